import json
import sys

import pytest

from icehelm.cli import main
from simulator.studies.fitting import fit
from tests.sailing import OWN_SHIP

POSTER = '[[trial]]\nkind = "crash-stop"\nspeed_kn = 8\ntime_s = 200\n'
FIT = "fit ship.toml --trials poster.toml"


@pytest.fixture
def icehelm(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "ship.toml").write_text(OWN_SHIP)
    (tmp_path / "poster.toml").write_text(POSTER)

    def run(line, status=0):
        monkeypatch.setattr(sys, "argv", ["icehelm", *line.split()])
        with pytest.raises(SystemExit) as ended:
            main()
        printed = capsys.readouterr()
        assert ended.value.code == status, printed.err
        return printed.err if status else printed.out

    return run


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def test_the_report_is_what_a_trial_of_the_written_file_gives(icehelm):
    (figure,) = json.loads(icehelm(f"{FIT} --out fitted.toml --json"))["figures"]
    trial = "crash-stop --speed 8 --json"
    assert figure["before"] == json.loads(icehelm(f"trial ship.toml {trial}"))["time_s"]
    assert figure["after"] == json.loads(icehelm(f"trial fitted.toml {trial}"))["time_s"]
    assert figure["after"] == pytest.approx(200, rel=0.08)
    assert "NOT fitted to: turning circles" in icehelm(f"{FIT} --out fitted.toml")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("fit ship.toml --out new.toml", "Give --trials FILE, --log FILE"),
        (f"{FIT} --out ./ship.toml", "add --overwrite"),
        (f"{FIT} --out other.toml", "is another ship"),
        (f"{FIT} --out poster.toml --overwrite", "is not a ship file"),
        (f"{FIT} --out ship.toml/new.toml", "ship.toml/new.toml"),
        (f"{FIT} --out .", "is a folder"),
        ("fit ship.toml --trials lost.toml --out new.toml", "lost.toml"),
    ],
)
def test_bad_input_is_named_and_nothing_is_lost(icehelm, tmp_path, line, words):
    (tmp_path / "other.toml").write_text(OWN_SHIP)
    before = contents(tmp_path)
    assert words in icehelm(line, status=2)
    assert contents(tmp_path) == before


def test_an_interrupted_fit_leaves_no_file(icehelm, tmp_path, monkeypatch):
    def interrupted(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(fit, "pinned_text", interrupted)
    before = contents(tmp_path)
    icehelm(f"{FIT} --out new.toml", status=130)
    assert contents(tmp_path) == before


def test_the_fit_of_another_ship_is_not_replaced_unasked(icehelm, tmp_path):
    icehelm(f"{FIT} --out fitted.toml")
    fitted = tmp_path / "fitted.toml"
    hers = fitted.read_text().replace("My ship", "Another")
    fitted.write_text(hers)
    assert "is another ship" in icehelm(f"{FIT} --out fitted.toml", status=2)
    assert fitted.read_text() == hers
