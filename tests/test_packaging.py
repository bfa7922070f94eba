"""A wheel works outside the checkout."""

import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).parents[1]
PACKAGES = ("cli", "docs", "gui", "model", "resources")


def test_the_wheel_holds_every_file_under_the_import_name_and_runs(tmp_path):
    source, site = tmp_path / "source", tmp_path / "site"
    for package in PACKAGES:
        shutil.copytree(ROOT / package, source / package, ignore=shutil.ignore_patterns("__pycache__"))
    wanted = {f"linewright/{path.relative_to(source).as_posix()}" for path in source.rglob("*") if path.is_file()}
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, source)
    build = "import sys, setuptools.build_meta as backend; backend.build_wheel(sys.argv[1])"
    subprocess.run([sys.executable, "-c", build, tmp_path], cwd=source, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        assert {name for name in wheel.namelist() if ".dist-info" not in name} == wanted
        wheel.extractall(site)
    use = "from linewright import model, resources as r; print(r.__file__, len(model.load(r.EXAMPLES[0].path).tasks))"
    result = subprocess.run([sys.executable, "-c", use], cwd=site, check=True, capture_output=True, text=True)
    assert result.stdout.split() == [str(site / "linewright" / "resources" / "__init__.py"), "12"]
