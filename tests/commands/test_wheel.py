import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).parents[2]
PACKAGES = {
    "icehelm": "icehelm",
    "simulator": "simulator",
    "ui": "ui",
    "assets": "icehelm_assets",
    "docs": "icehelm_manual",
}


def test_the_wheel_holds_every_file_and_sails_outside_the_checkout(tmp_path):
    source, site = tmp_path / "source", tmp_path / "site"
    for folder in PACKAGES:
        shutil.copytree(
            ROOT / folder, source / folder, ignore=shutil.ignore_patterns("__pycache__")
        )
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, source)
    expected = {
        f"{package}/{path.relative_to(source / folder).as_posix()}"
        for folder, package in PACKAGES.items()
        for path in (source / folder).rglob("*.*")
    }
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation"]
    subprocess.run(build, cwd=source, check=True, capture_output=True)
    with zipfile.ZipFile(next(source.glob("dist/*.whl"))) as wheel:
        assert expected <= set(wheel.namelist())
        wheel.extractall(site)

    code = (
        "import icehelm_assets; from icehelm.cli import app; print(icehelm_assets.__file__); "
        "from ui.help.manual import manual_folder; print(manual_folder()); "
        "app(['simulate', 'crash-stop-reversing'])"
    )
    environment = os.environ | {"PYTHONPATH": str(site)}
    printed = subprocess.check_output(
        [sys.executable, "-c", code], cwd=tmp_path, env=environment, text=True
    )
    assert printed.startswith(str(site))
    assert printed.splitlines()[1] == str(site / "icehelm_manual")
    assert "Passed: Stopped in the water" in printed
