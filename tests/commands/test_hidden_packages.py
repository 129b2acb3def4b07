"""A user's own `simulator` or `ui` comes before Icehelm's on Python's path."""

import os
import subprocess
import sys

import pytest

USE_API = "from icehelm import Simulation\nprint(Simulation.__name__)\n"
NOT_TO_BE_RUN = "raise SystemExit('the file was run')\n"


def python(folder, *arguments):
    return subprocess.run(
        [sys.executable, *arguments],
        cwd=folder,
        env=os.environ | {"QT_QPA_PLATFORM": "offscreen"},
        capture_output=True,
        text=True,
        timeout=60,
        check=False,
    )


def own(folder, name):
    path = folder.resolve() / name
    if path.suffix:
        path.write_text(NOT_TO_BE_RUN)
    else:
        path.mkdir()
        (path / "__init__.py").write_text(NOT_TO_BE_RUN)
    return path


def says_to_rename(line, path):
    return line.startswith(f"{path}: ") and "Rename it" in line


@pytest.mark.parametrize("name", ["simulator.py", "simulator"])
def test_the_api_and_the_command_name_what_hides_the_simulator(tmp_path, name):
    path = own(tmp_path, name)
    (tmp_path / "study.py").write_text(USE_API)
    last = python(tmp_path, "study.py").stderr.splitlines()[-1]
    assert says_to_rename(last.removeprefix("ImportError: "), path)
    ended = python(tmp_path, "-m", "icehelm", "list")
    assert (ended.returncode, ended.stderr.count("\n")) == (2, 1)
    assert says_to_rename(ended.stderr, path)


@pytest.mark.parametrize("arguments", [["simulator.py"], ["-c", "import simulator"]])
def test_a_script_named_simulator_is_told_so_and_not_run_twice(tmp_path, arguments):
    path = tmp_path.resolve() / "simulator.py"
    path.write_text(f"print('begun')\n{USE_API}")
    ended = python(tmp_path, *arguments)
    assert ended.stdout == "begun\n"
    assert says_to_rename(ended.stderr.splitlines()[-1].removeprefix("ImportError: "), path)


def test_the_api_works_from_a_script_named_ui_beside_a_folder_of_data(tmp_path):
    (tmp_path / "simulator").mkdir()
    (tmp_path / "ui.py").write_text(USE_API)
    assert python(tmp_path, "ui.py").stdout == "Simulation\n"


@pytest.mark.parametrize("name", ["ui.py", "ui"])
def test_only_the_commands_that_need_the_ui_mind_that_it_is_hidden(tmp_path, name):
    path = own(tmp_path, name)
    assert python(tmp_path, "-m", "icehelm", "list").returncode == 0
    for arguments in ([], ["booklet", "electric-ferry", "--pdf", "booklet.pdf"]):
        ended = python(tmp_path, "-m", "icehelm", *arguments)
        assert (ended.returncode, ended.stderr.count("\n")) == (2, 1)
        assert says_to_rename(ended.stderr, path)
