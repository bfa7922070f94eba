"""Write the program's icons and the licences of what it contains. `build.py` runs this in the build environment."""

import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from importlib import metadata
from pathlib import Path

from PySide6.QtCore import QSize
from PySide6.QtGui import QImageReader

ICON = Path(__file__).resolve().parent.parent / "resources" / "icons" / "linewright.svg"


def write_icons(folder: Path) -> None:
    reader = QImageReader(str(ICON))
    reader.setScaledSize(QSize(256, 256))
    suffix = {"win32": "ico", "darwin": "icns"}.get(sys.platform, "png")
    if not reader.read().save(str(folder / f"linewright.{suffix}")):
        sys.exit(f"Qt could not write the .{suffix} icon.")


def dependencies(name: str, found: dict[str, metadata.Distribution]) -> dict[str, metadata.Distribution]:
    for requirement in metadata.requires(name) or ():
        with suppress(metadata.PackageNotFoundError):  # one for another platform
            needed = metadata.distribution(re.split(r"[^\w.-]", requirement)[0])
            if "extra ==" not in requirement and needed.name not in found:
                found[needed.name] = needed
                dependencies(needed.name, found)
    return found


def licence_texts(package: metadata.Distribution) -> Iterator[str]:
    fields = package.metadata
    stated = [*fields.get_all("License-Expression", []), *fields.get_all("License", [])]
    classes = [each.split(" :: ")[-1] for each in fields.get_all("Classifier", []) if each.startswith("License")]
    yield f"{'=' * 78}\n{package.name} {package.version}: {', '.join(stated[:1] or classes)}\n{'=' * 78}"
    for file in package.files or ():
        if re.match(r"licen[cs]e|copying|notice", file.name, re.IGNORECASE) and ".py" not in file.name:
            yield file.read_binary().decode(errors="replace")


if __name__ == "__main__":
    target = Path(sys.argv[1])
    write_icons(target)
    packages = sorted(dependencies("linewright", {}).values(), key=lambda package: package.name.lower())
    texts = (text for package in packages for text in licence_texts(package))
    (target / "LICENCES.txt").write_text("\n\n".join(texts), encoding="utf-8")
