import tomllib

import pytest

from simulator.checking.any_file import check_file
from simulator.files import library
from simulator.files.errors import InputError
from simulator.files.user_folders import ships_folder
from simulator.scenarios.editing import Editing
from simulator.scenarios.scenario import load_scenario
from simulator.ship_editing.draft import ShipDraft
from simulator.ships.own_ships import listed_ships, remove_ship
from simulator.studies.trials.plan import load_ship


def saved(name, ship_type="coaster"):
    draft = ShipDraft.new(ship_type)
    draft.type_in("name", name)
    return draft.save()


@pytest.mark.parametrize(
    ("name", "id_"),
    [
        ("Волга 5", "volga-5"),
        ("../../M/V <b>A</b>", "m-v-b-a-b"),
        ('"\\', "ship"),
        ("KVLCC2", "kvlcc2-2"),
        ("CON", "con-2"),
        ("x" * 500, "x" * 40),
    ],
)
def test_any_name_is_text_and_gives_an_id_of_her_own(name, id_):
    assert saved(name) == ships_folder() / f"{id_}.toml"
    assert load_ship(id_.upper()).profile.name == name
    assert next(check_file(id_)).endswith("a valid ship.")


def test_a_second_ship_of_one_name_does_not_replace_the_first():
    first, second = saved("Anna", "tug"), saved("anna", "tanker")
    assert [tomllib.loads(path.read_text())["type"] for path in (first, second)] == [
        "tug",
        "tanker",
    ]


def test_a_file_beside_an_exercise_comes_before_the_library(tmp_path):
    text = saved("Anna").read_text()
    for name in ("exercise", "anna"):
        (tmp_path / f"{name}.toml").write_text('[ship]\nmodel = "anna"\n')
        assert load_scenario(str(tmp_path / f"{name}.toml")).ship.profile.name == "Anna"
    (tmp_path / "anna.toml").write_text(text.replace('"Anna"', '"Beside"'))
    assert load_scenario(str(tmp_path / "exercise.toml")).ship.profile.name == "Beside"


def test_an_exercise_names_her_by_id_and_takes_her_along_when_it_is_shared(tmp_path):
    path, editing = saved("Anna"), Editing.open(None)
    editing.link("ship", str(path))
    editing.save(tmp_path / "exercise.toml")
    editing.export(tmp_path / "shared.toml")
    assert editing.get(("ship", "model")) == "anna"
    (tmp_path / "other").mkdir()
    (tmp_path / "other/anna.toml").write_text(path.read_text().replace('"Anna"', '"Another"'))
    editing.save(tmp_path / "other/exercise.toml")
    assert load_scenario(str(tmp_path / "other/exercise.toml")).ship.profile.name == "Anna"
    assert (remove_ship(path) / "anna.toml").is_file()
    assert load_scenario(str(tmp_path / "shared.toml")).ship.profile.name == "Anna"
    with pytest.raises(InputError, match="no shipped ship"):
        load_scenario(str(tmp_path / "exercise.toml"))


def test_damaged_files_are_listed_with_their_problem():
    saved("Anna")
    for name, content in {"b": b"[hull", "c": b"\0\1\2" * 9, "d": b"name = 5\nhull = 3"}.items():
        (ships_folder() / f"{name}.toml").write_bytes(content)
    (ships_folder() / "folder.toml").mkdir()
    found = [(ship.name, bool(ship.problem)) for ship in listed_ships()]
    assert found == [("Anna", False), ("b", True), ("c", True), ("d", True)]
    with pytest.raises(InputError, match="Did you mean anna"):
        library.open_document("ship", "anne")
