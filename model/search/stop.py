"""When a search must end."""

import math
import time
from collections.abc import Callable

USUAL_SECONDS = 10


class Stop:
    """A stop rule: true once `seconds` have passed since it was made, or once `cancelled()` is."""

    def __init__(
        self,
        seconds: float = math.inf,
        cancelled: Callable[[], bool] = lambda: False,
        clock: Callable[[], float] = time.monotonic,
    ) -> None:
        self.seconds = seconds
        self.cancelled = cancelled
        self._clock, self._start = clock, clock()

    def __call__(self) -> bool:
        return self.elapsed >= self.seconds or self.cancelled()

    @property
    def elapsed(self) -> float:
        return self._clock() - self._start

    @property
    def remaining(self) -> float:
        return max(0.0, self.seconds - self.elapsed)

    def within(self, seconds: float) -> "Stop":
        """A rule for one stage of a search: it ends after `seconds`, or when this one does."""
        return Stop(min(seconds, self.remaining), self.cancelled, self._clock)
