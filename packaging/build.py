"""Build the standalone program into `dist/`. Needs only Python 3.11 or later.

python packaging/build.py
"""

import shutil
import subprocess
import sys
import venv
from pathlib import Path

from dev import PROGRAMS, ROOT, install_system_packages, missing_system_packages

HERE = ROOT / "packaging"
WORK = ROOT / "build" / "standalone"
PROGRAM = ROOT / "dist" / "linewright"


def main() -> None:
    if sys.platform == "linux":
        # PyInstaller only warns about a missing X11 library, and the program then opens no window.
        install_system_packages(missing_system_packages(for_tests=False))
        if missing_system_packages(for_tests=False):
            sys.exit("Install Qt's system packages first; they are copied into the program.")
    python = make_environment()
    subprocess.run([python, HERE / "assets.py", WORK], check=True)
    options: list[str | Path] = ["--noconfirm", "--workpath", WORK / "work", "--distpath", PROGRAM.parent]
    subprocess.run([python, "-m", "PyInstaller", *options, HERE / "linewright.spec"], check=True)
    shutil.copy(WORK / "LICENCES.txt", PROGRAM)
    if sys.platform == "linux":
        shutil.copytree(HERE / "linux", PROGRAM, dirs_exist_ok=True)
        shutil.copy(ROOT / "resources" / "icons" / "linewright.svg", PROGRAM)
    print(f"The program is in {PROGRAM}")


def make_environment() -> Path:
    """An environment of its own, so that the program holds the installed package and no developer's tools."""
    python = WORK / "environment" / PROGRAMS.name / "python"
    if not python.parent.exists():
        venv.create(WORK / "environment", with_pip=True)
    shutil.rmtree(ROOT / "build" / "lib", ignore_errors=True)  # setuptools would pack files deleted since
    subprocess.run([python, "-m", "pip", "install", "--quiet", f"{ROOT}[packaging]"], check=True)
    return python


if __name__ == "__main__":
    main()
