"""A large file is counted before it is parsed, and its bulk is read by a quicker way."""

import json
import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from simulator.areas.schema import AreaFile
from simulator.checking.any_file import check_file
from simulator.files.document import Document
from simulator.files.errors import InputError
from simulator.files.json_file import parse_json
from simulator.files.limits import MOST_ENTRIES, MOST_FEATURES, MOST_POINTS
from simulator.files.positions import positions
from simulator.files.syntax import parse_toml
from simulator.scenarios.editing import Editing
from simulator.scenarios.schema import ScenarioFile
from simulator.ships.schema import ShipFile
from tests.sailing import scenario

SHIP = '[ship]\nmodel = "kvlcc2"\n'
LARGE = f"# {'-' * 60_000}\n"
BROKEN = "\n= this is never reached"
SPELLINGS = {
    "tables": (10_000, "event", lambda n: '[[event]]\nat_s = 1\nmessage = "]"\n' * n),
    "quoted": (500, "criterion", lambda n: '  [[ "Criterion" ]] # [[x]]\nfatal = true\n' * n),
    "inline": (128, "traffic", lambda n: "traffic = [" + '{id = "a,", b = [1, 2]},\n' * n + "]"),
    "dotted": (2000, "ice.lead", lambda n: "ice . lead = [" + "{}, " * n + "]"),
    "in a table": (2000, "ice.zone", lambda n: "[ice]\nzone = [" + "{}, " * n + "]"),
    "nested": (2000, "ice.ridge", lambda n: "ice = {ridge = [" + "{}, " * n + "]}"),
    "slips": (16, "gate", lambda n: "[[gate]]\nid = “a [b”\nx = 045\n" * n),
    "keys": (50, "loading", lambda n: "".join(f"loading.a{i}.x = 1\n" for i in range(n))),
    "steps": (
        50,
        r"procedure\[2\].step",
        lambda n: "".join("[[procedure]]\n" + "[[procedure.step]]\n" * k for k in (50, n)),
    ),
    "features": (50_000, "buoy", lambda n: "[[buoy]]\n" * n),
    "points": (100_000, "piles_m", lambda n: "piles_m = [" + "[1,2]," * n + "]"),
    "hole": (
        100_000,
        r"land\[1\].holes_m\[2\]",
        lambda n: "[[land]]\nholes_m = [[], # one\n[" + "[1,2]," * n + "]]",
    ),
}


@pytest.mark.parametrize("name", SPELLINGS)
def test_one_too_many_is_refused_before_the_end_is_parsed_and_the_most_is_not(name):
    most, key, make = SPELLINGS[name]
    with pytest.raises(InputError, match=rf"big, line \d+: {key}: .*the most is {most:,}"):
        Document("big", LARGE + make(most + 1) + BROKEN)
    assert Document("big", LARGE + make(most)).data


def test_nesting_is_refused_before_the_end_is_parsed():
    with pytest.raises(InputError, match="nested more than 40"):
        Document("big", LARGE + "a = " + "[{a=" * 30 + BROKEN)


@pytest.mark.parametrize("quotes", ['"""', "'''"])
def test_comments_and_texts_are_not_counted(quotes):
    zones = "[[zone]]\n" * 20
    text = f"{LARGE}briefing = {quotes}\n{zones}{quotes}\n{SHIP}" + zones.replace("[[", "# [[")
    assert scenario(text).file.briefing == zones


def test_a_bundled_area_is_counted_by_itself():
    def bundled(count):
        return f'{SHIP}[bundle]\narea = """\n' + "[[buoy]]\nat_m = [900, 0]\n" * count

    assert len(scenario(bundled(3000) + '"""').area.buoy) == 3000
    with pytest.raises(InputError, match=r"bundle.area.*most is 50,000"):
        scenario(bundled(50_001) + BROKEN + '"""')


def test_the_editor_can_hold_one_too_many_until_it_is_undone():
    editing = Editing(Document("big", LARGE + "[[zone]]\n" * 16))
    assert editing.append(["zone"], {"id": "a"}) == 16


@pytest.mark.parametrize("schema", [ScenarioFile, ShipFile, AreaFile])
def test_the_counts_are_those_of_the_schemas(schema):
    root = schema.model_json_schema()

    def check(node, names):
        for each in node.get("anyOf", [node]):
            each = root["$defs"][each["$ref"].split("/")[-1]] if "$ref" in each else each
            most = each.get("maxItems") or each.get("maxProperties")
            if names in MOST_ENTRIES and most:
                assert most == MOST_ENTRIES[names], names
            elif "$ref" in each.get("items", {}):
                assert most <= MOST_FEATURES, names
            elif most:
                assert most <= MOST_POINTS, names
            for key, inner in each.get("properties", {}).items():
                check(inner, (*names, key))
            if "items" in each:
                check(each["items"], names)

    check(root, ())


NUMBERS = ["1", "-0", "2.50", "1e3", "-1E-02", "+1", "01", "1.", "1_0", "1979-05-27", "", "# ]\n"]
LISTS = st.recursive(
    st.sampled_from(NUMBERS[:5]) | st.sampled_from(NUMBERS),
    lambda inner: st.builds(
        lambda items, comma: f"[{comma.join(items)}]",
        st.lists(inner, max_size=4),
        st.sampled_from([",", ", ", ",\n", " ,", " "]),
    ),
    max_leaves=8,
)
LETTERS = ["é", "Ж", "🚢", '"', "\n", "\t", "\x01", "x = [1]", "#", "'", "\\\\", '\\"', "\\n", "\\"]
TEXTS = st.builds(
    lambda quotes, letters: quotes[0] + "".join(letters) + quotes[1],
    st.sampled_from([('"""', '"""'), ('"' + "a" * 2000, '"'), ("'''", "'''")]),
    st.lists(st.sampled_from([*LETTERS, "\\u0416", "\\ud800", "\\/", "u0041"]), max_size=5),
)


@given(st.lists(LISTS | TEXTS, min_size=1, max_size=2), st.sampled_from(["{}", "{{ a = {} }}"]))
def test_the_quick_way_reads_what_tomllib_reads(values, frame):
    text = "".join(f"k{n} = {frame.format(value)} # = [2]\n" for n, value in enumerate(values))
    try:
        document = Document("quick", text)
    except InputError:
        with pytest.raises(tomllib.TOMLDecodeError):
            tomllib.loads(text)
        return
    assert repr(document.data) == repr(tomllib.loads(document.text))
    for path, offset in reversed(dict(reversed(list(positions(document.text, str)))).items()):
        assert document.offset_of(path) == offset


def test_a_number_that_looks_like_a_stand_in_is_a_number():
    assert parse_toml("a", "a = [1]\nb = 0.0e-0_0_0")[1] == {"a": [1], "b": 0.0}


def test_a_bad_point_is_found_on_its_line(tmp_path):
    (tmp_path / "a.toml").write_text("piles_m = [\n[0, 0],\n[1,\n2e6],\n]")
    with pytest.raises(InputError, match=r"line 4: piles_m\[2\]\[2\]"):
        list(check_file(str(tmp_path / "a.toml")))


@pytest.mark.parametrize(
    ("frame", "item", "words"),
    [
        ('{"features": [%s]}', '{"a": "\\\\", "b": "\\",["}', "100,001 features"),
        ('{"geometry": {\n"coordinates": [[[0, 0]], [%s]]}}', "[1, 2]", "line 2: coordinates"),
    ],
    ids=["features", "points"],
)
def test_json_is_counted_before_it_is_parsed(frame, item, words):
    most = frame % ",".join([item] * 100_000)
    assert parse_json("big", most) == json.loads(most)
    with pytest.raises(InputError, match=words):
        parse_json("big", frame % ",".join([item] * 100_001) + BROKEN)


def test_json_may_hold_other_long_lists_and_texts():
    content = {"properties": {"times": [1] * 100_001, "text": "[," * 100_001}}
    assert parse_json("big", json.dumps(content)) == content
