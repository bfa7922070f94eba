"""Run a search with a status line. Ctrl-C ends it and keeps its best result."""

import signal
import sys
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import nullcontext
from typing import TypeVar

from rich.console import Console
from rich.live import Live
from rich.spinner import Spinner
from rich.text import Text

from ..model import Stop
from ..model.search.clock import searching_time
from ..model.search.stop import USUAL_SECONDS

_Result = TypeVar("_Result")


def run_search(job: Callable[..., _Result], seconds: float | None, describe: Callable[[_Result], str]) -> _Result:
    """`job` takes `stop=` and `progress=`. It runs on a thread, as only the main one can hear Ctrl-C.

    A time limit that the user gave holds whatever happens. The usual one does not count a first run's compiling.
    """
    interrupted = threading.Event()
    previous = signal.signal(signal.SIGINT, lambda *_: interrupted.set())
    try:
        status = Spinner("dots", "Searching")
        display = Live(
            status, console=Console(stderr=True), transient=True, redirect_stdout=False, redirect_stderr=False
        )
        with display if sys.stderr.isatty() else nullcontext(), ThreadPoolExecutor(1) as pool:
            future = pool.submit(
                job,
                stop=Stop(seconds, interrupted.is_set)
                if seconds
                else Stop(USUAL_SECONDS, interrupted.is_set, searching_time),
                progress=lambda best: status.update(text=Text(f"{describe(best)}  (Ctrl-C keeps this)")),
            )
            while not future.done():
                wait([future], timeout=0.05)
            return future.result()
    finally:
        signal.signal(signal.SIGINT, previous)
