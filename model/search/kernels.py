"""The one way to compile a search kernel. Importing this loads numba, so keep it off the start-up path."""

import hashlib
import os
import sys
from collections.abc import Callable
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any, TypeVar, cast

from platformdirs import user_cache_path

# To colour its messages numba swaps sys.stdout, from whichever thread is compiling, and output then goes astray.
os.environ.setdefault("NUMBA_DISABLE_ERROR_MESSAGE_HIGHLIGHTING", "1")

import numba
from numba.core import event
from numba.extending import register_jitable

from .clock import compiling

_Function = TypeVar("_Function", bound=Callable[..., Any])


class _CompileListener(event.Listener):
    def on_start(self, _: event.Event) -> None:
        compiling.begin()

    def on_end(self, _: event.Event) -> None:
        compiling.end()


event.register("numba:compile", _CompileListener())


def kernel(function: _Function) -> _Function:
    """Compile on first use, release the GIL, and cache the result on disk where there is room."""
    numba.config.CACHE_DIR = _cache_folder(Path(function.__code__.co_filename).parent)  # type: ignore[attr-defined]
    try:
        return cast(_Function, numba.njit(nogil=True, cache=True)(function))
    except RuntimeError:  # no folder can be written
        return cast(_Function, numba.njit(nogil=True)(function))


def inlined(function: _Function) -> _Function:
    """A function that only kernels call. It counts no references, so passing it tuples of arrays costs nothing."""
    return register_jitable(forceinline=True, error_model="numpy", _nrt=False)(function)


@cache
def _cache_folder(package: Path) -> str:
    """numba overlooks edits to a callee in another file, so the folder is named after all the package's kernels."""
    digest = hashlib.sha256(version("linewright").encode())
    if not getattr(sys, "frozen", False):
        for source in map(Path.read_bytes, sorted(package.glob("*.py"))):
            digest.update(source if b"@kernel" in source or b"@inlined" in source else b"")
    root = os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("linewright", appauthor=False)
    return str(Path(root, digest.hexdigest()[:16]))
