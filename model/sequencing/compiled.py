"""How the sequencing kernels are compiled. None of them allocates, which numba can be told."""

from collections.abc import Callable
from typing import Any, TypeVar

from ..search import kernels

_Function = TypeVar("_Function", bound=Callable[..., Any])


def kernel(function: _Function) -> _Function:
    """A kernel that Python calls. Counting references to its arrays would take longer than scoring a move."""
    return _with_options(kernels.kernel(function), _nrt=False, error_model="numpy", no_cfunc_wrapper=True)


def kernel_step(function: _Function) -> _Function:
    """A step that only kernels call. It becomes part of its caller, and has no way in from Python."""
    return _with_options(kernel(function), forceinline=True, no_cpython_wrapper=True)


def _with_options(dispatcher: _Function, **options: object) -> _Function:
    getattr(dispatcher, "targetoptions", {}).update(options)  # a plain function under NUMBA_DISABLE_JIT
    return dispatcher


@kernels.kernel
def load_compiler() -> None:
    """Does nothing. But the first kernel that a process calls makes numba load itself, which takes most of a second."""
