"""The limits that docs/scenarios.md states."""

import pytest

from simulator.checking.any_file import check_file
from simulator.files import limits
from simulator.files.errors import InputError
from tests.sailing import OWN_SHIP, scenario
from tests.samples import GEOJSON

SHIP = '[ship]\nmodel = "arc7-lng"\n'
EVENT = "[[event]]\nat_s = 045\nset = { helm_deg = 1, pod.port.rpm = 2, pod.stbd.rpm = 3 }\n"
WHEN = '[[event]]\nwhen = "aground"\nmessage = "x"\n'
TRIANGLE = "outline_m = [[0, 0], [0, 900], [900, 0]]\n"
STREAM = f"[[current]]\nspeed_kn = 1\nto_deg = 0\n{TRIANGLE}"
BEYOND = {
    "size": (lambda: "#" * (limits.LARGEST_FILE + 1), "most is 20 MB"),
    "lists": (lambda: "a = " + "[" * 41 + "]" * 41, "nested more than 40"),
    "endless lists": (lambda: "a = " + "[" * 100_000, "nested more than 40"),
    "dotted key": (lambda: "\n" + "a." * 100_000 + "a = 1", "line 2: is nested more than 40"),
    "decimal": (lambda: "seed = " + "9" * 5000, "number too large"),
    "hexadecimal": (lambda: "seed = 0x" + "f" * 5000, "number too large"),
    "text": (lambda: f'title = "{"a" * 20_001}"\n{SHIP}', "20,001 letters.*20,000"),
    "duration": (lambda: f"duration_s = 604801\n{SHIP}", "to 604800"),
    "condition": (lambda: SHIP + WHEN.replace("aground", "aground " * 251), "line 4.*is 2,000"),
    "events": (lambda: SHIP + "[[event]]\n" * 10_001, "10,001 entries.*10,000"),
    "conditional events": (lambda: SHIP + WHEN * 1001, "1,001 have a condition"),
    "criteria": (lambda: SHIP + "[[criterion]]\n" * 501, "most is 500"),
    "traffic": (lambda: SHIP + "[[traffic]]\n" * 999, "traffic: has 999 entries"),
    "zones": (lambda: SHIP + "[[zone]]\n" * 999, "zone: has 999 entries"),
    "ice": (lambda: SHIP + "[[ice.lead]]\n" * 2001, "most is 2,000"),
    "loadings": (lambda: OWN_SHIP + "".join(f"[loading.a{n}]\n" for n in range(51)), "most is 50"),
    "points": (lambda: "[[land]]\noutline_m = [" + "[]," * 100_001 + "]", "most is 100,000"),
    "features": (lambda: "[[land]]\n" * 50_001, "most is 50,000"),
    "currents": (lambda: STREAM * 201, "most is 200"),
    "current points": (lambda: STREAM.replace("[0, 0],", "[0, 0]," * 5000), "5,002 points"),
    "light": (lambda: f'[[light]]\nat_m = [0, 0]\nlight = "{"Q" * 501}"', "most is 500"),
    "extent": (lambda: "piles_m = [[0, 1000001]]", "to 1000000"),
    "quays": (lambda: "[[quay]]\npath_m = [[0, 0], [0, 9e5]]\n" * 3, "2,700 km.*2,000"),
    "scribble": (lambda: "[[land]]\noutline_m = [" + "[0, 0], [9, 9]," * 51 + "]", "100 times"),
    "overlap": (lambda: f"[[depth]]\ndepth_m = 5\n{TRIANGLE}" * 1001, "more than 1,000 deep"),
}


@pytest.mark.parametrize("name", BEYOND)
def test_a_file_beyond_a_limit_is_refused(tmp_path, name):
    make, words = BEYOND[name]
    (tmp_path / "big.toml").write_text(make())
    with pytest.raises(InputError, match=rf"big.toml.*{words}"):
        list(check_file(str(tmp_path / "big.toml")))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[" * 100_000, "nested more than 40"),
        ('{"features": [' + "{}," * 100_000 + "{}]}", "100,001 features"),
        (GEOJSON.replace("[[19.6, 57.2], ", "[" + "[]," * 100_000), "line 7.*100,000 positions"),
    ],
    ids=["nesting", "features", "points"],
)
def test_geojson_beyond_a_limit_is_refused(tmp_path, text, words):
    (tmp_path / "big.geojson").write_text(text)
    with pytest.raises(InputError, match=rf"big.geojson.*{words}"):
        list(check_file(str(tmp_path / "big.geojson")))


def test_a_script_at_the_limit_loads_though_every_event_needs_mending():
    events = scenario(SHIP + EVENT * limits.MOST_EVENTS).events
    assert (len(events), events[-1].tick) == (10_000, 4500)
