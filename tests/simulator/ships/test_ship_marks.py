"""A fitted file keeps its author's text, and states all that she handles by."""

from dataclasses import astuple

import numpy as np
import pytest

from simulator.files import library
from simulator.files.document import Document
from simulator.files.errors import InputError
from simulator.ships import hull_builder
from simulator.ships.marks import marked_text, marks, published, unmarked_text
from simulator.ships.ship import build_ship, read_ship_file
from simulator.studies.fitting.freedom import Freedom
from simulator.studies.fitting.pinning import pinned_text

HULL = (
    "length_m = 100\nbeam_m = 17\ndraught_m = 6\nblock_coefficient = 0.7\nservice_speed_kn = 14\n"
)
SHAFT = 'id = "main"\npower_kw = 3000\nrpm = 170\n'
PLAIN = f"# Ours.\n[hull]\n{HULL}\n# The engine\n[[shaft]]\n{SHAFT}"
OWN = {
    "plain": PLAIN,
    "capitals": PLAIN.replace("hull", "Hull").replace("shaft", "SHAFT") + "[Mode.Manoeuvring]\n",
    "dotted": "".join(f"hull.{line}\n" for line in HULL.splitlines()) + f"[[shaft]]\n{SHAFT}",
    "text": f'description = """\n[hull]\nx = 1 # fitted by Icehelm\n# """\n{PLAIN}',
    "loadings": PLAIN
    + "[loading.loaded]\n[loading.ballast]\ndraft_m = 4\nblock_coefficient = 0.62\n",
    "pitch": PLAIN + 'pitch = "controllable"\nmachinery = "diesel"\nrudder_type = "flap"\n',
    "off the series": PLAIN + "diameter_m = 5\n",
    "double-ender": f"{PLAIN}[[shaft]]\n{SHAFT.replace('main', 'fwd')}x_m = 44\n",
    "tug": f'type = "tug"\n[hull]\n{HULL}skeg_area_m2 = 30\n[[pod]]\n{SHAFT}propeller = "ka4-70"\n',
    "gear": PLAIN + "[steering]\nhard_over_s = 20 # estimated\n",
}
BRACES = {
    "braces": f'shaft = [\n  {{ id = "main", power_kw = 3000, rpm = 170 }},\n]\n[hull]\n{HULL}'
    "coefficients = { y_v = -0.3 }\n[loading]\nloaded = {}\nballast = { draught_m = 4 }",
    "windows": PLAIN.replace("\n", "\r\n"),
}
SHIPPED = {name: library.find("ship", name).text for name in library.shipped_ids("ship")}


def pinned(text):
    return Document("pinned", pinned_text(Freedom(Document("own", text), (), {}), {}))


@pytest.mark.parametrize("name", OWN | BRACES | SHIPPED)
def test_pinning_leaves_no_estimate_and_changes_nothing(name):
    own = Document("own", (OWN | BRACES | SHIPPED)[name])
    stated = pinned(own.text)
    assert read_ship_file(stated).loadings == read_ship_file(own).loadings
    for loading in read_ship_file(own).loadings:
        before, after = build_ship(own, loading), build_ship(stated, loading)
        assert [each.key for each in after.estimates if not each.key.startswith("bridge.")] == []
        np.testing.assert_allclose(after.state.words, before.state.words, rtol=5e-4, atol=2e-4)
        assert after.profile.topsides.kind == before.profile.topsides.kind
        assert after.profile.telegraph_rpm == pytest.approx(before.profile.telegraph_rpm, rel=1e-4)
        for mode, limits in before.profile.modes.items():
            figures = astuple(after.profile.modes[mode])[1:]
            np.testing.assert_allclose(figures, astuple(limits)[1:], rtol=1e-4)


@pytest.mark.parametrize("name", OWN | SHIPPED)
def test_without_its_marks_the_file_is_her_authors_again(name):
    text = (OWN | SHIPPED)[name]
    assert set(marks(pinned(text)).values()) == {"estimated"}
    assert unmarked_text(pinned(text)) == text


def test_a_later_estimate_does_not_move_her(monkeypatch):
    stated, loose = pinned(PLAIN), Document("own", PLAIN)
    before = [build_ship(each).state.vessel.hulls[0].resistance for each in (stated, loose)]
    monkeypatch.setattr(hull_builder, "viscous_resistance", lambda hull: 0.004)
    after = [build_ship(each).state.vessel.hulls[0].resistance for each in (stated, loose)]
    assert after[0] == before[0]
    assert after[1] != pytest.approx(before[1], rel=0.01)


def test_a_figure_that_replaces_her_own_keeps_it_on_record():
    text = PLAIN + "walk_astern = 0.1 # from the master\n"
    path = ("shaft", 0, "walk_astern")
    fitted = Document("a", marked_text(Document("a", text), {path: (0.15, "fitted")}))
    assert fitted.data["shaft"][0]["walk_astern"] == 0.15
    assert marks(fitted) == {path: "fitted"}
    assert unmarked_text(fitted) == text


def test_published_is_read_from_the_figure_or_from_its_table():
    text = "[a] # Published\nb = 1\nc = 2 # assumed\n[d]\ne = 1 # not published\nf = 1 # measured\n"
    assert published(Document("a", text)) == {("a",), ("a", "b"), ("d", "f")}


def test_a_loading_states_a_constant_for_itself():
    text = OWN["loadings"] + '[loading.ballast.constants]\n"shaft.main.rudder.lift_slope" = 1.5\n'
    ships = [build_ship(Document("a", text), each) for each in ("loaded", "ballast")]
    assert [ship.state.units[0].rudder.lift_slope == 1.5 for ship in ships] == [False, True]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ('"shaft.port.hand" = "left"', "none of her figures"),
        ('"hull.length_m.x" = 1', "none of her figures"),
        ('"shaft" = 1', "none of her figures"),
        ('"shaft.main.hnad" = "left"', "unknown key"),
        ('"shaft.main.rudder.lift_slope" = 99', "from 0.5 to 7"),
    ],
)
def test_a_wrong_constant_of_a_loading_is_refused_at_its_line(line, words):
    text = f"{OWN['loadings']}[loading.ballast.constants]\n{line}\n"
    with pytest.raises(InputError, match=f"line {text.count(chr(10))}: .*{words}"):
        build_ship(Document("a", text), "ballast")
