"""One long-lived process for searches, so that compiling cannot stall the caller and Stop always works."""

import multiprocessing
import os
import signal
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from typing import Any

from ..errors import InfeasibleError, InputError
from .clock import searching_time
from .stop import Stop

Job = Callable[..., Any]
"""Anything picklable that takes `stop=` and `progress=`, such as `partial(balance, line)`."""


class SearchCrashedError(Exception):
    """The search failed through no fault of its input."""


@dataclass(frozen=True)
class Progress:
    value: Any


@dataclass(frozen=True)
class Finished:
    value: Any


@dataclass(frozen=True)
class Failed:
    error: Exception


Message = Progress | Finished | Failed


class SearchProcess:
    """Runs the latest job that was started. Whatever an earlier job still has to say is dropped."""

    def __init__(self) -> None:
        self._context = multiprocessing.get_context("spawn")
        self._cancelled_up_to = self._context.RawValue("q", 0)
        self._latest = 0
        self._link: tuple[BaseProcess, Connection] | None = None

    def _connection(self) -> Connection:
        """The process starts when it is first needed, and again after it has died."""
        if self._link and not self._link[0].is_alive():
            self.close()
        if self._link is None:
            ours, theirs = self._context.Pipe()
            process = self._context.Process(target=_serve, args=(theirs, self._cancelled_up_to), daemon=True)
            process.start()
            theirs.close()
            self._link = process, ours
        return self._link[1]

    def start(self, job: Job, seconds: float) -> None:
        self.cancel()
        self._latest += 1
        # A full pipe blocks the sender until the process is ready to read.
        threading.Thread(target=_send, args=(self._connection(), (self._latest, job, seconds)), daemon=True).start()

    def cancel(self) -> None:
        """Ask the job to finish with its best result."""
        self._cancelled_up_to.value = self._latest

    def messages(self, wait: float = 0.0) -> Iterator[Message]:
        """What the latest job has said since the last call, waiting up to `wait` seconds for a first word."""
        try:
            while self._link and self._link[1].poll(wait):
                number, message = self._link[1].recv()
                wait = 0.0
                if number == self._latest:
                    yield message
        except (EOFError, OSError):
            self.close()
            yield Failed(SearchCrashedError("the search process ended unexpectedly"))

    def close(self) -> None:
        if self._link:
            (process, connection), self._link = self._link, None
            process.kill()
            process.join()
            connection.close()


_sending = threading.Lock()


def _send(connection: Connection, message: object) -> None:
    """A closed pipe is no fault here: the reading side notices it."""
    with _sending, suppress(OSError):
        connection.send(message)


def _serve(connection: Connection, cancelled_up_to: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to answer
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):  # the parent has gone
        while True:
            _run(connection, cancelled_up_to, *connection.recv())


def _run(connection: Connection, cancelled_up_to: Any, number: int, job: Job, seconds: float) -> None:
    def say(message: Message) -> None:
        _send(connection, (number, message))

    stop = Stop(seconds, lambda: cancelled_up_to.value >= number, searching_time)
    try:
        say(Finished(job(stop=stop, progress=lambda value: say(Progress(value)))))
    except (InputError, InfeasibleError) as error:
        say(Failed(error))
    except Exception:
        say(Failed(SearchCrashedError(traceback.format_exc())))


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)
