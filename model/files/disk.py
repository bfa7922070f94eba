"""Bytes to and from the disk, with refusals that say why."""

import os
import shutil
import time
import uuid
from contextlib import suppress
from pathlib import Path

from ..errors import InputError

_LARGEST_FILE = 30_000_000


def read_bytes(path: Path) -> bytes:
    try:
        if path.stat().st_size > _LARGEST_FILE:
            raise InputError(f"the file is larger than {_LARGEST_FILE // 10**6} MB")
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from error


def write_atomically(path: Path, data: bytes) -> None:
    """Write beside the target and then swap, so that a failure leaves the old file whole."""
    target = path.resolve()
    draft = target.with_name(f".{uuid.uuid4().hex}.tmp")
    try:
        if target.exists() and not os.access(target, os.W_OK):
            raise InputError(f"{path}: cannot be written: the file is read-only")
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.is_file():
            shutil.copymode(target, draft)
        elif target.exists():
            raise InputError(f"{path}: cannot be written: it is not a plain file")
        _replace(draft, target)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from error
    finally:
        with suppress(OSError):
            draft.unlink()


def _replace(draft: Path, target: Path) -> None:
    """On Windows a sync client or a virus scanner can hold the target for a moment."""
    for pause in (0.05, 0.1, 0.2, 0.4):
        with suppress(PermissionError):
            draft.replace(target)
            return
        time.sleep(pause)
    draft.replace(target)
