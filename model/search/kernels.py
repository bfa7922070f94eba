"""The one way to compile a search kernel. Importing this loads numba, so keep it off the start-up path."""

import hashlib
import os
from collections.abc import Callable
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event
from platformdirs import user_cache_path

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


def lean_kernel(function: _Function) -> _Function:
    """A kernel that allocates nothing. Counting references to its arrays would take longer than its work."""
    return _with_options(kernel(function), _nrt=False, error_model="numpy", no_cfunc_wrapper=True)


def kernel_step(function: _Function) -> _Function:
    """A lean step that only kernels call. It becomes part of its caller, and has no way in from Python."""
    return _with_options(lean_kernel(function), forceinline=True, no_cpython_wrapper=True)


def _with_options(dispatcher: _Function, **options: object) -> _Function:
    getattr(dispatcher, "targetoptions", {}).update(options)  # a plain function under NUMBA_DISABLE_JIT
    return dispatcher


@cache
def _cache_folder(package: Path) -> str:
    """numba overlooks edits to a callee in another file, so the folder is named after all the package's kernels."""
    digest = hashlib.sha256(version("linewright").encode())
    for source in map(Path.read_bytes, sorted(package.glob("*.py"))):
        digest.update(source if b"search.kernels import" in source or b"numba.extending" in source else b"")
    root = os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("linewright", appauthor=False)
    return str(Path(root, digest.hexdigest()[:16]))


@kernel
def load_compiler() -> None:
    """Does nothing. But the first kernel that a process calls makes numba load itself, which takes most of a second."""
