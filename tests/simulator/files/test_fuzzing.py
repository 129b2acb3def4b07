"""Whatever a file holds, it gives a valid result or a clear error."""

import tomllib
from contextlib import suppress

import numpy as np
import pytest
import tomlkit
from hypothesis import given
from hypothesis import strategies as st

from simulator.areas.lights import read_light
from simulator.areas.reading import load_area
from simulator.areas.schema import AreaFile
from simulator.files.errors import InputError
from simulator.files.library import asset_path, find, shipped_ids
from simulator.files.positions import positions
from simulator.run.engine import Engine
from simulator.scenarios.scenario import load_scenario
from simulator.scenarios.schema import ScenarioFile
from simulator.ships.schema import ShipFile
from tests.examples import examples
from tests.mangling import mangled, seeds
from tests.sailing import OWN_SHIP
from tests.samples import AREA, GEOJSON, SCENARIO


def sails_or_is_refused(path, text):
    path.write_bytes(text if isinstance(text, bytes) else text.encode())
    try:
        loaded = load_scenario(str(path))
    except InputError as refusal:
        message = str(refusal)
        assert message.startswith(str(path.parent))
        assert len(message) < 20_000
        return
    with suppress(InputError):  # coefficients can be absurd, and she is then said to run away
        assert np.isfinite(Engine(loaded).advance(50)).all()


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("fuzzed")


@examples(40)
@given(seeds)
def test_any_scenario(folder, random):
    sails_or_is_refused(folder / "run.toml", mangled(SCENARIO, random, ScenarioFile))


@examples(40)
@given(seeds)
def test_any_ship(folder, random):
    text = random.choice([OWN_SHIP, *(find("ship", name).text for name in shipped_ids("ship"))])
    (folder / "ship.toml").write_bytes(mangled(text, random, ShipFile))
    start = random.choice(["", "speed_kn = 2", 'telegraph = "full-ahead"'])
    sails_or_is_refused(folder / "run.toml", f'[ship]\nmodel = "ship.toml"\n{start}')


@examples(25)
@given(seeds)
def test_any_area(folder, random):
    (folder / "area.toml").write_bytes(mangled(AREA, random, AreaFile))
    sails_or_is_refused(folder / "run.toml", 'area = "area.toml"\n[ship]\nmodel = "river-cargo"')


@examples(40)
@given(seeds)
def test_any_geojson(folder, random):
    (folder / "a.geojson").write_bytes(mangled(GEOJSON, random))
    sails_or_is_refused(folder / "run.toml", 'area = "a.geojson"\n[ship]\nmodel = "river-cargo"')
    with suppress(InputError):
        assert AreaFile.model_validate_json(load_area("a.geojson", folder).model_dump_json())


@examples(8)
@given(seeds)
def test_any_bundle(folder, random):
    bundle = {"ship": OWN_SHIP, "area": AREA}
    key, schema = random.choice([("ship", ShipFile), ("area", AreaFile)])
    bundle[key] = mangled(bundle[key], random, schema).decode(errors="replace")
    text = tomlkit.dumps({"ship": {"model": "bundled"}, "bundle": bundle})
    sails_or_is_refused(folder / "run.toml", text)


RHYTHMS = ["F", "Fl", "LFl", "Q", "VQ", "Iso", "Oc", "Mo", "Bu", "IQ", "Al"]
LIGHT_WORDS = [*RHYTHMS, "999", ".5", ",5", *"()+02smMWRA-٣² "]
light_texts = st.lists(st.sampled_from(LIGHT_WORDS)).map("".join)


@examples(150)
@given(light_texts, light_texts)
def test_any_light(character, sectors):
    light = read_light(character, sectors)
    assert light.period_s > 0
    assert all(0 <= start <= end <= light.period_s for start, end in light.lit)
    assert light.colour_on(10) in (None, "W", "R", "G", "Y", "Bu", "Or", "Am", "Vi")


AWKWARD = '''\
a = """x\\""" = [ # ""\\
  """"
'b.c' . "d\\u0041" = { e = [1, [2, 3], { f = '}' }], g.h = 1979-05-27 07:32:00 } # ]
[[ i . j ]]
k = [ # one
  \'\'\'it''s\'\'\'\',
]
[[i.j.l]]
[[i.j]]
[[i.j.l]]
[i.j.m]
n = true'''


@pytest.mark.parametrize("kind", ["awkward", "ships", "areas", "scenarios"])
def test_the_place_of_every_key_and_item_is_found(kind):
    def paths(value, path=()):
        if isinstance(value, dict | list):
            for key in value if isinstance(value, dict) else range(len(value)):
                yield (*path, key)
                yield from paths(value[key], (*path, key))

    files = asset_path(kind).glob("*.toml")
    for text in [path.read_text(encoding="utf-8") for path in files] or [AWKWARD]:
        assert {path for path, _ in positions(text, str)} == set(paths(tomllib.loads(text)))
