"""Run a search with a status line. Ctrl-C ends it and keeps its best result."""

import signal
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

from rich.console import Console
from rich.text import Text

from ..model import Stop

_Result = TypeVar("_Result")


def run_search(job: Callable[..., _Result], seconds: float, describe: Callable[[_Result], str]) -> _Result:
    """`job` takes `stop=` and `progress=`. It runs on a thread, as only the main one can hear Ctrl-C."""
    interrupted = threading.Event()
    previous = signal.signal(signal.SIGINT, lambda *_: interrupted.set())
    try:
        with Console(stderr=True).status("Searching") as status, ThreadPoolExecutor(1) as pool:
            future = pool.submit(
                job,
                stop=Stop(seconds, interrupted.is_set),
                progress=lambda best: status.update(Text(f"{describe(best)}  (Ctrl-C keeps this)")),
            )
            while not future.done():
                wait([future], timeout=0.05)
            return future.result()
    finally:
        signal.signal(signal.SIGINT, previous)
