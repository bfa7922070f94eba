"""The ways in which Linewright says no. Each message is written for the engineer."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager


class InputError(Exception):
    """A file or an edit is refused. The message names the place and the cause."""


class CycleError(InputError):
    """Tasks would have to wait for one another. `cycle` starts and ends with the same task."""

    def __init__(self, cycle: Sequence[str]) -> None:
        super().__init__(tuple(cycle))
        self.cycle = tuple(cycle)

    def __str__(self) -> str:
        return "tasks wait for one another in a cycle: " + " → ".join(self.cycle)


class InfeasibleError(Exception):
    """A search has no answer that keeps every rule."""


@contextmanager
def located(place: object) -> Iterator[None]:
    """Put `place` in front of any refusal raised inside, so that nested places read outside in."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from error
