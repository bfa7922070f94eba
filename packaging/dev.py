"""Set up a checkout and work in it. Needs only Python 3.11 or later.

python packaging/dev.py run [ARGUMENT...]    open the window, or run a command
python packaging/dev.py test [ARGUMENT...]   run the tests
python packaging/dev.py check                run ruff, mypy and import-linter
"""

import compileall
import ctypes
import hashlib
import os
import shlex
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv"
PROGRAMS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PACKAGES = ("cli", "gui", "model", "resources")

# What Qt loads on Linux, with the package that holds it for apt and for dnf.
LIBRARIES = {
    "libEGL.so.1": ("libegl1", "libglvnd-egl"),
    "libGL.so.1": ("libgl1", "libglvnd-glx"),
    "libX11-xcb.so.1": ("libx11-xcb1", "libX11-xcb"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus-libs"),
    "libfontconfig.so.1": ("libfontconfig1", "fontconfig"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2"),
    "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor"),
    "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm"),
    "libxcb-image.so.0": ("libxcb-image0", "xcb-util-image"),
    "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms"),
    "libxcb-randr.so.0": ("libxcb-randr0", "libxcb"),
    "libxcb-render-util.so.0": ("libxcb-render-util0", "xcb-util-renderutil"),
    "libxcb-shape.so.0": ("libxcb-shape0", "libxcb"),
    "libxcb-sync.so.1": ("libxcb-sync1", "libxcb"),
    "libxcb-xfixes.so.0": ("libxcb-xfixes0", "libxcb"),
    "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11"),
}
FONT = ("fonts-dejavu-core", "dejavu-sans-fonts")
VIRTUAL_SCREEN = ("xvfb", "xorg-x11-server-Xvfb")


def main() -> int:
    command, *arguments = sys.argv[1:] or [""]
    if command not in ("run", "test", "check"):
        print(__doc__, file=sys.stderr)
        return 2
    if sys.platform == "linux":
        install_system_packages(missing_system_packages(for_tests=command == "test"))
    make_environment()
    for package in PACKAGES:  # as an installer would; where Python may not cache bytecode, every start is slower
        compileall.compile_dir(ROOT / package, quiet=1)
    if command == "run":
        return subprocess.call([PROGRAMS / "linewright", *arguments])
    if command == "test":
        return subprocess.call([PROGRAMS / "pytest", *arguments], cwd=ROOT)
    return check()


def missing_system_packages(*, for_tests: bool) -> list[tuple[str, str]]:
    missing = [packages for library, packages in LIBRARIES.items() if not can_load(library)]
    if not any(Path("/usr/share/fonts").rglob("*.[ot]tf")):
        missing.append(FONT)
    if for_tests and not shutil.which("Xvfb"):
        missing.append(VIRTUAL_SCREEN)
    return missing


def can_load(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def install_system_packages(missing: list[tuple[str, str]]) -> None:
    """Install them where we have the rights; otherwise say exactly how, and carry on."""
    if not missing:
        return
    for_apt, for_dnf = zip(*missing, strict=True)
    if shutil.which("apt-get"):
        commands = [["apt-get", "update", "-qq"], ["apt-get", "install", "-y", "-qq", *for_apt]]
    elif shutil.which("dnf"):
        commands = [["dnf", "install", "-y", *dict.fromkeys(for_dnf)]]
    else:
        print("Qt needs your system's equivalents of:", *for_apt, file=sys.stderr)
        return
    sudo = ["sudo", "-n"] if os.geteuid() and shutil.which("sudo") else []
    if (os.geteuid() and not sudo) or any(subprocess.call([*sudo, *command]) for command in commands):
        by_hand = " && ".join(shlex.join(["sudo", *command]) for command in commands)
        print(f"Qt needs system packages. Install them with:\n\n    {by_hand}\n", file=sys.stderr)


def make_environment() -> None:
    """Install into `.venv`, and again whenever `pyproject.toml` changes or the checkout moves."""
    stamp = ENVIRONMENT / "installed"
    wanted = hashlib.sha256(bytes(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    if stamp.exists() and stamp.read_text() == wanted:
        return
    print("Installing Linewright into .venv; the first time takes a minute or two.", file=sys.stderr)
    if not (PROGRAMS / "pip").exists():
        venv.create(ENVIRONMENT, with_pip=True)
    install = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", f"{ROOT}[dev]"]
    if subprocess.call([PROGRAMS / "python", *install]):
        sys.exit("The installation failed; pip's message is above.")
    stamp.write_text(wanted)


def check() -> int:
    """mypy and import-linter need the folders under their import name, so they get a folder of links."""
    links = ENVIRONMENT / "links"
    (links / "linewright").mkdir(parents=True, exist_ok=True)
    for package in PACKAGES:
        if not (link := links / "linewright" / package).is_symlink():
            link.symlink_to(Path("..", "..", "..", package), target_is_directory=True)
    environment = os.environ | {"MYPYPATH": str(links), "PYTHONPATH": str(links)}
    commands = [
        ["ruff", "check", "."],
        ["ruff", "format", "--check", "."],
        ["mypy", "-p", "linewright"],
        ["mypy", "packaging"],
        ["lint-imports", "--no-cache"],
    ]
    return max([subprocess.call([PROGRAMS / name, *rest], cwd=ROOT, env=environment) for name, *rest in commands])


if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("Linewright needs Python 3.11 or later.")
    sys.exit(main())
