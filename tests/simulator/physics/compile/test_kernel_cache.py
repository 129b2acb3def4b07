"""No state of the kernel cache stops a start."""

import subprocess
import sys

import pytest

from simulator.physics.compile.compiler import compile_once, compile_progress
from simulator.physics.compile.kernel_cache import cache_folder
from tests.folders import ROOT

DAMAGE = {
    "empty": lambda _: b"",
    "cut": lambda data: data[: len(data) // 2],
    "garbage": lambda data: data[: len(data) // 3] + b"\xa5" * 40 + data[len(data) // 3 + 40 :],
}
START = """
import pathlib, sys
from tests.simulator.physics.compile.test_kernel_cache import compiles
compiles(pathlib.Path(sys.argv[1]))
"""


def _tiny(number):
    return 3 * number + 1


def compiles(folder):
    """Starts anew, and tells whether that needed the compiler."""
    reports = []
    with compile_progress(reports.append):
        assert compile_once(_tiny, folder)(7) == 22
    return bool(reports)


@pytest.mark.parametrize("kind", ["nbi", "nbc"])
@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_file_is_compiled_again_once(tmp_path, kind, damage):
    assert [compiles(tmp_path), compiles(tmp_path)] == [True, False]
    (path,) = tmp_path.rglob(f"*.{kind}")
    path.write_bytes(DAMAGE[damage](path.read_bytes()))
    assert [compiles(tmp_path), compiles(tmp_path)] == [True, False]


@pytest.mark.parametrize("room", [0, 2000], ids=["for nothing", "for the index"])
def test_a_full_disk_does_not_stop_the_start_or_spoil_the_next(tmp_path, fill_disk, room):
    with fill_disk(room):
        assert compiles(tmp_path)
    assert [compiles(tmp_path), compiles(tmp_path)] == [True, False]


def test_a_folder_that_cannot_be_made_is_done_without_and_no_other_is_used(tmp_path):
    (tmp_path / "file").touch()
    assert [compiles(tmp_path / "file" / "kernels") for _ in range(2)] == [True, True]


def test_damage_that_cannot_be_removed_is_done_without(tmp_path):
    compiles(tmp_path)
    (index,) = tmp_path.rglob("*.nbi")
    index.unlink()
    index.mkdir()
    assert compiles(tmp_path)


def test_two_starts_at_once_heal_it(tmp_path):
    compiles(tmp_path)
    next(tmp_path.rglob("*.nbc")).write_bytes(b"")
    command, root = [sys.executable, "-c", START, tmp_path], ROOT
    starts = [subprocess.Popen(command, cwd=root) for _ in range(2)]
    assert [start.wait() for start in starts] == [0, 0]
    compiles(tmp_path)
    assert not compiles(tmp_path)


def test_an_edit_in_any_subfolder_of_the_physics_gives_another_cache(tmp_path):
    source = tmp_path / "hull" / "ice" / "force.py"
    source.parent.mkdir(parents=True)
    folders = []
    for text in ("a = 1", "a = 2", "a = 1"):
        source.write_text(text)
        folders.append(cache_folder(tmp_path))
    assert folders[0] == folders[2] != folders[1]
