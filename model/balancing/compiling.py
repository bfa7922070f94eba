"""Load or compile the kernels on a thread of their own, so that the time limit and Stop hold meanwhile."""

import atexit
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import suppress
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Literal, get_args

from ..search import Stop
from .anytime import Found, Steps, until

Kernel = Literal["station_beam", "cost_beam", "annealing"]

_PATIENCE = 0.02  # seconds between looks at the stop rule
_HELPER_SECONDS = 120
_leaving = threading.Event()


def prepare(*, stop: Stop | None = None, progress: object = None) -> None:
    """Have every kernel ready, so that later searches lose no time to it. This can run as a search job."""
    for kernel in get_args(Kernel):
        for _ in until(stop or Stop(), compiled(kernel)):
            pass


def compiled(kernel: Kernel) -> Iterator[Found]:
    """Yield no news until the kernel is ready."""
    loading = _start_loading(kernel)
    while not wait([loading], _PATIENCE).done:
        yield Found()
    loading.result()


def imported(module: str) -> Steps:
    """Yield until one of this package's modules is imported. OR-Tools takes longer than Stop may."""
    pool = ThreadPoolExecutor(1)
    importing = pool.submit(import_module, f".{module}", __package__)
    pool.shutdown(wait=False)
    while not wait([importing], _PATIENCE).done:
        yield None


@cache
def _start_loading(kernel: Kernel) -> Future[None]:
    loading: Future[None] = Future()
    thread = threading.Thread(target=_load, args=(kernel, loading), name=f"compile {kernel}", daemon=True)
    thread.start()
    atexit.register(_abandon, thread)
    return loading


def _load(kernel: Kernel, loading: Future[None]) -> None:
    def before_each_pass() -> None:
        _fill_cache(last=kernel)
        if _leaving.is_set():
            raise SystemExit

    try:
        from .warm_up import warm_up

        warm_up(kernel, before_each_pass)
        loading.set_result(None)
    except BaseException as error:  # the search that waits raises it
        loading.set_exception(error)


@cache
def _fill_cache(last: Kernel) -> object:
    """The cache is cold. Compile the other kernels on the idle core, in a process that may outlive this one."""
    import numba

    started = Path(numba.config.CACHE_DIR, "helper-started")  # type: ignore[attr-defined]
    kernels = sorted(get_args(Kernel), key=lambda kernel: (kernel == last, kernel != "annealing"))
    command, nowhere = [sys.executable, "-P", "-m", f"{__package__}.warm_up", *kernels], subprocess.DEVNULL
    with suppress(OSError):
        is_running = started.exists() and time.time() - started.stat().st_mtime < _HELPER_SECONDS
        if not is_running and not getattr(sys, "frozen", False):
            started.touch()
            return subprocess.Popen(command, stdin=nowhere, stdout=nowhere, stderr=nowhere)
    return None


def _abandon(thread: threading.Thread) -> None:
    """LLVM must not be running while Python exits."""
    _leaving.set()
    thread.join()
