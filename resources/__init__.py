"""Example lines and icons."""

from pathlib import Path

_FOLDER = Path(__file__).parent

ICON = _FOLDER / "icons" / "linewright.svg"


def examples() -> list[Path]:
    return sorted((_FOLDER / "examples").glob("*.line"))
