import shutil
import sys
from pathlib import Path, PureWindowsPath

import pytest

from simulator.recording.locks import is_being_recorded, locked
from simulator.recording.notes import add_note
from simulator.recording.reader import Recording
from simulator.recording.sqlite_uri import sqlite_uri
from tests.folders import STORED

RELEASED = STORED / "format-1/run.icehelm"


@pytest.mark.parametrize(
    ("path", "uri"),
    [
        (r"\\server\share\run.icehelm", "file:////server/share/run.icehelm"),
        (
            r"\\server\class 2\#1 at 50%.icehelm",
            "file:////server/class%202/%231%20at%2050%25.icehelm",
        ),
        (r"\\?\UNC\server\share\run.icehelm", "file:////server/share/run.icehelm"),
        (r"C:\Runs\why?.icehelm", "file:///C:/Runs/why%3F.icehelm"),
        (r"\\?\C:\Runs\Юг.icehelm", "file:///C:/Runs/%D0%AE%D0%B3.icehelm"),
    ],
)
def test_a_windows_path_names_no_host(path, uri):
    assert sqlite_uri(PureWindowsPath(path), "mode=ro") == f"{uri}?mode=ro"


@pytest.mark.skipif(sys.platform == "win32", reason="Windows allows no ? in a name")
@pytest.mark.parametrize("prefix", ["", "/"])  # two slashes, as a share has
def test_awkward_names_open_take_notes_and_are_claimed(tmp_path, monkeypatch, prefix):
    folder = Path(f"{prefix}{tmp_path}/a #1 ?mode=rw %41 é")
    folder.mkdir()
    monkeypatch.setenv("ICEHELM_DATA_DIR", str(folder))
    path = shutil.copyfile(RELEASED, folder / "100% #2?.icehelm")
    add_note(path, 1.0, "Here")
    with Recording(path) as recording:
        assert recording.notes()[0].text == "Here"
    with locked(path):
        assert is_being_recorded(path)
