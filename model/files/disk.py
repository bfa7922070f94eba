"""Bytes to and from the disk, with refusals that say why."""

import codecs
import os
import shutil
import time
import uuid
from contextlib import suppress
from pathlib import Path

from ..errors import InputError

_LARGEST_FILE = 30_000_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path) -> bytes:
    try:
        if path.stat().st_size > _LARGEST_FILE:
            raise InputError(f"the file is larger than {_LARGEST_FILE // 10**6} MB")
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from error


def decode(data: bytes, *, guess: bool = True) -> str:
    """Text with plain line ends. A byte-order mark decides; then UTF-8; then, with `guess`, a code page."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        if not guess or encoding != "utf-8-sig":
            line = data.count(b"\n", 0, error.start) + 1
            raise InputError(f"line {line}: the text is not UTF-8; save the file as UTF-8") from error
        text = _decode_code_page(data)
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _unmarked(data: bytes) -> str:
    """UTF-16 with no mark shows itself by a zero in every other byte."""
    even, odd = data[:200:2].count(0), data[1:200:2].count(0)
    if max(even, odd) > len(data[:200]) / 4 and min(even, odd) < max(even, odd) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8-sig"


def _decode_code_page(data: bytes) -> str:
    from charset_normalizer import from_bytes

    matches = from_bytes(data)
    if (best := matches.best()) is None:
        raise InputError("the file is not text in any known encoding")
    # A few accents fit many code pages equally well. The Western one is then by far the likeliest.
    western = (match for match in matches if "cp1252" in match.could_be_from_charset)
    return str(next((match for match in western if match.chaos <= best.chaos + 0.02), best))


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
