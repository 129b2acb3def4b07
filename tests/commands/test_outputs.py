"""What a command's result may replace."""

import os
import sys

import pytest

from icehelm.cli import main
from simulator.files.errors import InputError
from simulator.files.output import replacing

SCENARIO = b'duration_s = 2\n[ship]\nmodel = "kvlcc2"\n'
INPUTS = {
    "s.toml": SCENARIO,
    "scenario.txt": SCENARIO,
    "scenario.csv": SCENARIO,
    "port.geojson": b'{"type": "FeatureCollection", "features": []}',
    "CELL.000": b"015823LE1 0900201 ! 3404",
    "CELL.001": b"017903LE1 0900234 ! 3404",
}
OPTIONS = [
    "simulate s.toml --csv",
    "simulate s.toml --nmea-file",
    "export run.icehelm --csv",
    "report run.icehelm --pdf",
    "booklet kvlcc2 --pdf",
]


@pytest.fixture
def status(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, content in INPUTS.items():
        (tmp_path / name).write_bytes(content)

    def run(line):
        monkeypatch.setattr(sys, "argv", ["icehelm", *line.split()])
        with pytest.raises(SystemExit) as ended:
            main()
        return ended.value.code

    assert run("simulate s.toml --record run.icehelm") == 0
    return run


@pytest.mark.parametrize("option", [*OPTIONS, "simulate s.toml --overwrite --record"])
def test_no_result_replaces_an_input(status, tmp_path, option):
    (tmp_path / "link").symlink_to("s.toml")
    assert {status(f"{option} {name}") for name in (*INPUTS, "link")} == {2}
    assert {name: (tmp_path / name).read_bytes() for name in INPUTS} == INPUTS


@pytest.mark.parametrize("option", OPTIONS)
def test_no_result_replaces_other_work(status, tmp_path, option):
    (tmp_path / "notes.txt").write_text("For Monday")
    recorded = (tmp_path / "run.icehelm").read_bytes()
    assert status(f"{option} notes.txt") == status(f"{option} run.icehelm") == 2
    assert (tmp_path / "notes.txt").read_text() == "For Monday"
    assert (tmp_path / "run.icehelm").read_bytes() == recorded


def test_a_script_can_be_run_again_with_any_names(status, tmp_path):
    (tmp_path / "a").touch()
    (tmp_path / "a.csv").write_text("mine")
    for _ in range(2):
        assert status("simulate s.toml --csv a --nmea-file b.json") == 0
    assert (tmp_path / "a.csv").read_text() == "mine"
    assert status("simulate s.toml --csv b.json") == 2
    assert status("simulate s.toml --csv a.csv") == 0
    assert (tmp_path / "a.csv").read_bytes() == (tmp_path / "a").read_bytes()


def test_validate_spares_a_page_that_it_did_not_write(status, tmp_path):
    (tmp_path / "validation.md").write_text("Our own trials")
    assert status("validate --docs .") == 2
    assert (tmp_path / "validation.md").read_text() == "Our own trials"


def test_a_chart_is_not_replaced_even_by_an_area(status, tmp_path):
    for name in ("CELL.000", "port.geojson"):
        with pytest.raises(InputError, match="stays as it is"), replacing(tmp_path / name, True):
            pass


@pytest.mark.skipif(os.name == "nt", reason="needs links and modes")
def test_a_save_through_a_link_is_whole_or_nothing_and_keeps_the_mode(tmp_path, fill_disk):
    path, link = tmp_path / "a.toml", tmp_path / "link.toml"
    path.write_text("old")
    path.chmod(0o600)
    link.symlink_to(path)
    with pytest.raises(InputError), fill_disk(2), replacing(link, True) as draft:
        draft.write_text("newer")
    assert path.read_text() == "old"
    with replacing(link, True) as draft:
        draft.write_text("newer")
    assert (link.is_symlink(), path.read_text()) == (True, "newer")
    assert path.stat().st_mode & 0o777 == 0o600
