"""A clock that stands still while kernels compile, so that a first search gets its whole time."""

import threading
import time


class _Pauses:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._depth, self._since, self._total = 0, 0.0, 0.0

    def begin(self) -> None:
        with self._lock:
            self._since = self._since if self._depth else time.monotonic()
            self._depth += 1

    def end(self) -> None:
        with self._lock:
            self._depth -= 1
            self._total += 0.0 if self._depth else time.monotonic() - self._since

    def now(self) -> float:
        with self._lock:
            return (self._since if self._depth else time.monotonic()) - self._total


compiling = _Pauses()
searching_time = compiling.now
