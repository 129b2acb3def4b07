import json
import shutil
import tomllib
from pathlib import Path

import pytest

from simulator.files.errors import InputError
from simulator.files.library import shipped_ids
from simulator.run.engine import Engine
from simulator.scenarios.editing import Editing
from simulator.scenarios.scenario import load_scenario
from tests.sailing import OWN_SHIP

BY_HAND = """\
# For the second year.
Title = "Mine"  # keep it short
area = "charts/bay.toml"
seed = 42
duration_s = 60

[ship]
model = "mine.toml"
speed_kn = 8  # not more

[weather]
wind_kn = 20
gusts = true

# The surprise.
[[event]]
at_s = 5
set = { helm_deg = 20, telegraph = "half-ahead" }

[[event]]
at_s = 30  # late
message = "Steady"
"""
SHOAL = [[19.59, 57.19], [19.61, 57.19], [19.61, 57.21], [19.59, 57.21], [19.59, 57.19]]
AWKWARD = ['<b>"Север"</b>', 'a\\b\n"""\n\'\'\'\nend"', "\nfirst line empty\n", "tab\t\\\n  next"]


@pytest.fixture
def path(tmp_path):
    folder = tmp_path / "home"
    (folder / "charts").mkdir(parents=True)
    geometry = {"type": "Polygon", "coordinates": [SHOAL]}
    feature = {"type": "Feature", "geometry": geometry, "properties": {"depth_m": 13}}
    collection = {"type": "FeatureCollection", "features": [feature]}
    (folder / "charts/bay.geojson").write_text(json.dumps(collection))
    (folder / "charts/bay.toml").write_text('depth_m = 40\ngeojson = "bay.geojson"\n')
    (folder / "mine.toml").write_text(f'# C:\\new """Север"""\n{OWN_SHIP}', encoding="utf-8")
    (folder / "exercise.toml").write_text(BY_HAND)
    return folder / "exercise.toml"


def sailed(path):
    engine = Engine(load_scenario(str(path)))
    assert engine.frame()["ukc_m"] < 3.5  # over the shoal
    return engine.advance(6000).tobytes()


def test_only_what_was_changed_differs_in_the_file(path):
    editing = Editing.open(str(path))
    editing.set({("title",): "Yours", ("ship", "speed_kn"): 9.0, ("weather", "wind_kn"): None})
    editing.save(path)
    expected = BY_HAND.replace("Mine", "Yours").replace("= 8", "= 9").replace("wind_kn = 20\n", "")
    assert path.read_text() == expected
    assert not editing.changed


def test_tables_are_added_changed_and_taken_out(path):
    editing = Editing.open(str(path))
    assert editing.append(("event",), {"at_s": 40.0}) == 2
    assert editing.append(("ice", "ridge"), {"path_m": [[900, 0], [900, 9]], "keel_m": 2}) == 0
    editing.set_orders(2, [("shaft.main.rpm", 20.0), ("message", 'Say "when"\nnow')])
    editing.set({("event", 0): None, ("pass_mark",): 70})
    editing.save(path)
    assert editing.orders_of(1) == [("shaft.main.rpm", 20), ("message", 'Say "when"\nnow')]
    file = load_scenario(str(path)).file
    assert ([event.at_s for event in file.event], file.pass_mark) == ([30, 40], 70)
    assert file.ice.ridge[0].keel_m == 2
    assert "at_s = 30  # late" in path.read_text()


@pytest.mark.parametrize("text", AWKWARD)
def test_any_briefing_comes_back_as_it_was_typed(path, text):
    editing = Editing.open(str(path))
    editing.set({("briefing",): text})
    editing.save(path)
    assert tomllib.loads(path.read_text(encoding="utf-8"))["briefing"] == text


def test_undo_and_redo_take_a_drag_as_one_step(path):
    editing = Editing.open(str(path))
    editing.set({("seed",): 42})
    assert not editing.can_undo
    for north in (10, 20, 30):
        editing.set({("ship", "north_m"): north}, gesture="drag")
    editing.set({("seed",): 1})
    editing.undo()
    assert (editing.get(["seed"]), editing.get(["ship", "north_m"])) == (42, 30)
    editing.undo()
    assert (editing.document.text, editing.changed, editing.can_undo) == (BY_HAND, False, False)
    editing.redo()
    assert (editing.get(["ship", "north_m"]), editing.can_redo) == (30, True)
    editing.set({("seed",): 2})
    assert not editing.can_redo


def test_a_save_that_fails_half_way_leaves_the_old_file(path, monkeypatch):
    def fill_the_disk(file, text, **_):
        file.write_bytes(text[:20].encode())
        raise OSError(28, "No space left on device")

    editing, before = Editing.open(str(path)), set(path.parent.iterdir())
    editing.set({("seed",): 1})
    monkeypatch.setattr(Path, "write_text", fill_the_disk)
    with pytest.raises(InputError, match="cannot be written"):
        editing.save(path)
    assert (path.read_text(), set(path.parent.iterdir())) == (BY_HAND, before)
    assert editing.changed


@pytest.mark.parametrize("area", ["charts/bay.toml", "charts\\\\bay.toml", "charts/bay"])
def test_saved_in_another_folder_it_still_finds_its_ship_and_area(path, tmp_path, area):
    path.write_text(BY_HAND.replace("charts/bay.toml", area))
    for copy in (tmp_path / "far/away/copy.toml", path.parent / "charts/copy.toml"):
        Editing.open(str(path)).save(copy)
        assert sailed(copy) == sailed(path)


@pytest.mark.parametrize("name", ["mine.toml", "charts/bay.toml"])
@pytest.mark.parametrize("write", [Editing.save, Editing.export])
def test_it_is_never_written_over_its_own_ship_or_area(path, write, name):
    before = (path.parent / name).read_bytes()
    with pytest.raises(InputError, match="Choose another name"):
        write(Editing.open(str(path)), path.parent / name)
    assert (path.parent / name).read_bytes() == before


def test_the_bundle_sails_the_same_in_an_empty_folder(path, tmp_path):
    expected, bundle = sailed(path), tmp_path / "post/bundle.toml"
    Editing.open(str(path)).export(bundle)
    assert path.read_text() == BY_HAND
    shutil.rmtree(path.parent)
    assert sailed(bundle) == expected
    Editing.open(str(bundle)).export(tmp_path / "again.toml")
    assert sailed(tmp_path / "again.toml") == expected


@pytest.mark.parametrize("name", shipped_ids("scenario"))
def test_a_shipped_exercise_is_edited_as_a_copy(name, tmp_path):
    editing = Editing.open(name)
    assert editing.path is None
    editing.set({("title",): "Copy"})
    editing.save(tmp_path / "copy.toml")
    copy = Editing.open(str(tmp_path / "copy.toml")).document.data
    assert copy == {**Editing.open(name).document.data, "title": "Copy"}
