"""The running search, as seen from the window."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from ..model import InfeasibleError, InputError
from ..model.balancing import prepare
from ..model.search.process import Failed, Finished, Job, Progress, SearchProcess

_POLL_MS = 25
_PATIENCE_MS = 300  # how long a stopped search may take to answer before its last progress stands in


@dataclass(frozen=True)
class Search:
    """`describe` words a result so far. `finish` gets the last result, unless there never was one.

    `explain` gets the reason for a refusal. Any other failure is raised.
    """

    title: str
    job: Job
    seconds: float
    describe: Callable[[Any], str]
    finish: Callable[[Any], None]
    explain: Callable[[str], object]
    watch: Callable[[Any], None] = lambda _: None


class Searches(QObject):
    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.running: Search | None = None
        self.best: Any = None
        self._started = 0.0
        self._process = SearchProcess()
        self._poll = QTimer(self, interval=_POLL_MS)
        self._poll.timeout.connect(self._listen)
        self._patience = QTimer(self, interval=_PATIENCE_MS, singleShot=True)
        self._patience.timeout.connect(self._finish)

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._started

    def warm_up(self) -> None:
        """Start the process and have it compile, so that the first search loses no time to either."""
        if self.running is None:
            self._process.start(prepare, math.inf)

    def start(self, search: Search) -> None:
        self.abandon()
        self.running, self._started = search, time.monotonic()
        self._process.start(search.job, search.seconds)
        self._poll.start()
        self.changed.emit()

    def stop(self) -> None:
        """End the search and keep its best result."""
        if self.running and not self._patience.isActive():
            self._process.cancel()
            self._patience.start()

    def abandon(self) -> None:
        self._process.cancel()
        self._poll.stop()
        self._patience.stop()
        self.running = self.best = None
        self.changed.emit()

    def close(self) -> None:
        self.abandon()
        self._process.close()

    def _listen(self) -> None:
        for message in self._process.messages():
            if (search := self.running) is None:
                return
            match message:
                case Progress(value):
                    self.best = value
                    search.watch(value)
                case Finished(value):
                    self.best = value
                    self._finish()
                case Failed(error):
                    self.abandon()
                    if not isinstance(error, InputError | InfeasibleError):
                        raise error
                    search.explain(str(error))
        self.changed.emit()

    def _finish(self) -> None:
        search, best = self.running, self.best
        self.abandon()
        if search and best is not None:
            search.finish(best)
