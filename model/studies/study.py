"""What a study is: a few settings, and a function from a line to findings."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

from ..report.blocks import Block


@dataclass(frozen=True)
class Findings:
    """What a study has found so far. `done` is the share of its work that is finished."""

    blocks: Sequence[Block]
    done: float = 1.0


Progress = Callable[[Findings], None]


@dataclass(frozen=True)
class Setting:
    """One keyword of a study's `run`. With a default of None, the study takes a value from the line."""

    name: str
    label: str
    kind: Literal["count", "number", "numbers"]
    default: float | tuple[float, ...] | None = None


@dataclass(frozen=True)
class Study:
    """`run(line, stop=, progress=, **settings)` returns `Findings`: those so far, when it is stopped.

    A study that generates its own lines has `needs_line` false, and is given an empty one.
    """

    name: str
    title: str
    purpose: str
    run: Callable[..., Findings]
    settings: tuple[Setting, ...] = ()
    needs_line: bool = True
