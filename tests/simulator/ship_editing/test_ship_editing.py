import tomllib

import pytest

from simulator.files.document import Document
from simulator.files.errors import InputError
from simulator.files.library import find, shipped_ids
from simulator.ship_editing.draft import ShipDraft
from simulator.ship_editing.fields import AHEAD, FIELDS, ORDERS
from simulator.ship_editing.measurements import TypedTrial
from simulator.ship_editing.sketch import sketch
from simulator.ships.marks import marked_text, marks
from simulator.ships.own_ships import ship_types
from simulator.ships.provenance import provenance
from simulator.ships.schema import ShipType
from simulator.ships.ship import build_ship
from simulator.studies.calculators.pilot_card import pilot_card
from simulator.studies.fitting.trials_file import read_trials

TANKER = {
    "name": "Bitumen",
    "length": "99",
    "beam": "18",
    "draught": "5,7",
    "displacement": "7 684",
    "speed": "14,5 kn",
    "power": "3,800",
    "power_unit": "hp",
    "rpm": "183",
    "rudder_type": "schilling",
    "bow_power": "325",
}


BULKER = {"length": "172", "beam": "30", "draught": "10.1", "displacement": "44500"}
BULKER |= {"name": "B", "speed": "14", "power": "6480", "rpm": "127"}


def typed(draft, **texts):
    for name, text in texts.items():
        draft.type_in(name, text)
    return draft


def tanker(**texts):
    return typed(ShipDraft.new("tanker"), **TANKER | texts)


def bulker(**texts):
    return typed(ShipDraft.new("bulk-carrier"), **BULKER | texts)


def data(draft):
    return tomllib.loads(draft.review().document.text)


def fitted(draft):
    figures = {
        ("hull", "coefficients", "y_v"): (-0.31, "fitted"),
        ("hull", "coefficients", "cross_drag"): (0.9, "estimated"),
        ("thruster", 0, "diameter_m"): (1.2, "estimated"),
    }
    draft.try_fit(marked_text(draft.review().document, figures))
    return draft


def test_there_is_a_template_for_every_type():
    assert list(ship_types()) == list(ShipType.__args__)


@pytest.mark.parametrize("ship_type", ship_types())
def test_every_type_builds_without_doubts_at_any_usual_size_and_turns(ship_type):
    usual = ship_types()[ship_type]["length"]
    for texts in ({"length": f"{0.6 * usual}"}, {"length_overall": f"{1.4 * usual}"}, {}):
        found = typed(ShipDraft.new(ship_type), **texts).review()
        assert (found.problems, found.doubts, found.notices) == ({}, {}, [])
    drawn = sketch(found.first, [])
    assert [0.8 < c.figures["tactical_diameter_l"] < 5 for c in drawn.circles] == [True, True]
    assert drawn.speeds_kn["full_sea_ahead"] == pytest.approx(
        ship_types()[ship_type]["speed"], 0.03
    )


def test_a_type_sets_her_machinery_and_leaves_what_is_typed():
    draft = typed(ShipDraft.new("tug"), length="30", power="2000")
    assert [(p["propeller"], p["power_kw"]) for p in data(draft)["pod"]] == [("ka4-70", 2000)] * 2
    file = data(typed(draft, type="ro-pax"))
    assert [(s["pitch"], s["power_kw"]) for s in file["shaft"]] == [("controllable", 2000)] * 2
    assert (file["hull"]["length_m"], "pod" in file, len(file["thruster"])) == (30, False, 3)


def test_a_card_is_read_as_people_type_it():
    file = data(tanker(hard_over="0:28", bridge="80", length_overall="105", full_astern="130"))
    assert file["hull"]["block_coefficient"] == pytest.approx(7684 / (99 * 18 * 5.7 * 1.025), 1e-3)
    assert file["shaft"][0]["power_kw"] == pytest.approx(2795, abs=0.2)
    assert (file["steering"]["hard_over_s"], file["bridge"]["x_m"]) == (28, -27.5)
    assert file["telegraph"]["full_astern"] == -130
    fresh = data(tanker(water="fresh"))["hull"]["block_coefficient"]
    assert fresh == pytest.approx(7684 / (99 * 18 * 5.7), 1e-3)


def test_the_bridge_stands_where_it_is_typed_when_her_overall_length_is_estimated():
    ship = tanker(bridge="80").review().first.profile
    assert ship.length_overall_m / 2 - ship.topsides.bridge_x_m == pytest.approx(80, abs=0.01)


def test_the_telegraph_alone_gives_her_rpm_and_her_speed():
    orders = {"full_ahead": "120", "full_ahead_speed": "15", "slow_ahead": "60"}
    draft = typed(ShipDraft.new("tanker"), name="T", dead_slow_ahead_speed="5", **orders)
    file = data(draft)
    assert (file["shaft"][0]["rpm"], file["hull"]["service_speed_kn"]) == (120, 15)
    assert (file["telegraph"]["half_ahead"], file["telegraph"]["dead_slow_ahead"]) == (88, 40)
    assert ShipDraft.open(str(draft.save())).typed.items() >= draft.typed.items()


def test_a_controllable_pitch_has_a_telegraph_in_per_cent():
    draft = tanker(half_ahead="110", half_ahead_pitch="60 %", slow_astern_pitch="-40")
    draft.save()
    file = data(typed(draft, pitch="controllable", half_ahead_speed="9"))
    assert (file["telegraph_pitch"]["half_ahead"], file["telegraph_pitch"]["slow_astern"]) == (
        60,
        -40,
    )
    assert ShipDraft.open(str(draft.save())).typed["half_ahead_speed"] == "9"
    assert data(typed(draft, pitch="fixed"))["telegraph"]["half_ahead"] == 110


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("beam", "wide", "The beam must be a number, in m."),
        ("beam", "80", "The beam must be from 4.95 to 55"),
        ("length_overall", "90", "The length overall must be from 99"),
        ("displacement", "76840", "displaces from 3,123 to 10,411 t"),
        ("ballast_draught", "0,4", "The draught in ballast must be from 0.9"),
        ("half_ahead", "200", "cannot be more than 183"),
        ("rpm", "nan", "must be a number"),
        ("bridge", "120", "within her length"),
    ],
)
def test_a_wrong_figure_is_a_sentence_at_its_field(name, text, words):
    draft = tanker(**{name: text})
    assert words in draft.review().problems[name]
    assert "_" not in "".join(draft.review().problems.values())
    with pytest.raises(InputError):
        draft.save()
    assert (draft.typed[name], draft.path) == (text, None)


def test_a_reversing_time_from_full_speed_is_questioned():
    assert [list(tanker(reversing=s).review().doubts) for s in ("15", "115")] == [[], ["reversing"]]


def test_her_pilot_card_still_names_the_estimates_that_stand_in_her_file():
    document = tanker(air_draught="30", beam="", displacement="").review().document
    text = marked_text(document, {("anchors", "shackles"): (9.0, "estimated")})
    titles = [row[0] for row in pilot_card(build_ship(Document("a", text))).particulars.rows]
    assert {"Chain on each, estimated", "Air draught", "Breadth, estimated"} <= set(titles)


def test_every_choice_of_every_menu_builds():
    for name, field in FIELDS.items():
        for choice in field.choices or ():
            if not (name.endswith(("_count", "units")) and int(choice) > 3):
                assert typed(ShipDraft.new("ro-pax"), **{name: choice}).review().problems == {}


def test_a_double_ender_has_a_unit_at_each_end():
    draft = typed(ShipDraft.new("coaster"), name="D", propulsion="pod", double_ended="yes")
    assert [unit.x_m > 0 for unit in draft.review().first.profile.units] == [False, True]
    again = typed(ShipDraft.open(str(draft.save())), double_ended="no")
    assert all(unit.x_m < 0 for unit in again.review().first.profile.units)
    four = typed(again, double_ended="yes", units="4").review().first.profile.units
    assert [(unit.x_m > 0, unit.y_m > 0) for unit in four] == [(0, 0), (0, 1), (1, 0), (1, 1)]


def test_estimates_are_still_estimates_when_she_is_opened_again():
    draft = typed(ShipDraft.new("container-ship"), name="Box", length_overall="210")
    before = draft.review()
    again = ShipDraft.open(str(draft.save()))
    assert {"length", "beam", "power", "engine", "bow_count"}.isdisjoint(again.typed)
    assert (again.review().document.text, again.changed) == (before.document.text, False)
    estimates = {each.key: each.value for each in before.first.estimates}
    assert again.review().guesses["diameter"].value == estimates["shaft.main.diameter_m"]
    longer = data(typed(again, length_overall="315"))
    assert longer["hull"]["beam_m"] > 1.3 * before.first.profile.beam_m
    assert longer["thruster"][0]["x_m"] == pytest.approx(0.43 * 300, abs=0.2)


def test_ballast_comes_and_goes_with_its_figures():
    draft = tanker(ballast_draught="4", side="900")
    loaded, ballast = (ship.profile for ship in draft.review().ships.values())
    assert (loaded.loading, ballast.draught_m) == ("loaded", 4)
    assert 0.6 < ballast.displacement_t / loaded.displacement_t < 4 / 5.7
    assert draft.review().guesses["ballast_side"].value == pytest.approx(900 + 1.7 * 99, abs=1)
    draft.save()
    assert list(typed(draft, ballast_draught="").review().ships) == ["loaded"]


@pytest.mark.parametrize("name", shipped_ids("ship"))
def test_a_copy_keeps_every_key_and_comment(name):
    draft, original = ShipDraft.open(name), find("ship", name).text
    assert draft.review().document.text == original
    saved = typed(draft, name="Copy").save().read_text()
    assert [line for line in original.splitlines() if line not in saved.splitlines()] == [
        line for line in original.splitlines() if line.startswith("name = ")
    ]


def test_a_file_in_any_spelling_is_changed_in_place(tmp_path):
    (tmp_path / "odd.toml").write_text(
        "# Mine\nHull = { Length_m = 100, beam_m = 16, draft_m = 6, block_coefficient = 0.7, "
        "service_speed_kn = 14 }\nsteering.rate_deg_s = 3\n"
        'shaft = [{ id = "Main", power_kw = 3000, rpm = 150, machinery = "Diesel" }]\n'
        '[[thruster]]\nid = "T"\nx_m = 40 # by the drawing\npower_kw = 300 # new in 2020\n'
    )
    draft = ShipDraft.open(str(tmp_path / "odd.toml"))
    changes = {"draught": "5", "length": "110", "bow_power": "400", "hard_over": "20", "units": "2"}
    found = typed(draft, side="800", **changes).review()
    ship = found.first.profile
    assert (ship.draught_m, ship.thrusters[0].x_m, len(ship.units)) == (5, 44, 2)
    assert ship.modes["sea"].steering_deg_s == 3.5
    for kept in ("# Mine", "44 # by the drawing", "400 # new in 2020"):
        assert kept in found.document.text


def test_units_that_differ_go_on_differing(tmp_path):
    text = find("ship", "electric-ferry").text.replace("power_kw = 5250", "power_kw = 3500", 1)
    (tmp_path / "odd.toml").write_text(text)
    draft = typed(ShipDraft.open(str(tmp_path / "odd.toml")), power="4000")
    assert [shaft["power_kw"] for shaft in data(draft)["shaft"]] == [4000, 6000]


def test_a_changed_particular_takes_the_fit_out_and_says_so():
    draft = fitted(tanker())
    draft.save()
    found = typed(draft, beam="19").review()
    assert (marks(found.document), provenance(found.first)) == ({}, "estimated")
    assert "Fit her again" in found.notices[0]
    found = typed(draft, beam="18", name="Other", air_draught="30", bow_power="400").review()
    assert (found.notices, provenance(found.first)) == ([], "fitted")
    assert [path[0] for path in marks(found.document)] == ["hull", "hull"]


def test_constants_that_her_author_fitted_stay_but_no_longer_count_as_a_fit(tmp_path):
    constants = "".join(
        f"{key} = -0.1 # fitted to trials\n" for key in ("y_v", "y_r", "n_v", "n_r")
    )
    (tmp_path / "a.toml").write_text(
        f"{tanker().review().document.text}[hull.coefficients]\n{constants}"
    )
    draft = ShipDraft.open(str(tmp_path / "a.toml"))
    assert provenance(draft.review().first) == "fitted"
    found = typed(draft, beam="20").review()
    assert (provenance(found.first), data(draft)["hull"]["coefficients"]["y_v"]) == ("stated", -0.1)
    assert "may not suit" in found.notices[0]


def test_a_fit_can_be_discarded_without_losing_what_was_typed_since():
    draft = typed(fitted(tanker()), shackles="9")
    assert provenance(draft.review().first) == "fitted"
    draft.discard_fit()
    assert (provenance(draft.review().first), data(draft)["anchors"]) == (
        "estimated",
        {"shackles": 9},
    )


def test_a_fit_to_one_loading_is_no_fit_to_another():
    document = tanker(ballast_draught="4").review().document
    figure = {("loading", "ballast", "coefficients", "y_v"): (-0.3, "fitted")}
    document = Document("fitted", marked_text(document, figure))
    found = [provenance(build_ship(document, each)) for each in ("loaded", "ballast")]
    assert found == ["estimated", "fitted"]


def test_poster_figures_in_any_unit_are_one_trial():
    ship = tanker().review().first
    for unit, text in {"l": "2,5", "m": "247,5", "cables": "1.3364", "nm": "247.5 m"}.items():
        row = TypedTrial("turning", "port", unit, typed={"helm_deg": "35", "advance_l": text})
        trial, _ = row.read(ship)
        assert trial.helm_deg == -35
        assert trial.figures_for(99)["advance_l"] == pytest.approx(2.5, 1e-4)
    row = TypedTrial("turning", typed={"helm_deg": "35", "advance_l": "273"})
    assert row.read(ship) == (
        None,
        {"advance_l": "The advance is too large to be true. Check its unit."},
    )


def test_her_measurements_are_kept_with_her(tmp_path):
    text = (
        '[[trial]]\nkind = "turning"\nhelm_deg = -35\nadvance_m = 280\ntransfer_l = 1.6\n'
        '[[trial]]\nkind = "pull-out"\nhelm_deg = 20\nresidual_pct = 12\ndepth_m = 30\n'
        '[[trial]]\nkind = "turning"\nhelm_deg = 0\nthruster_pct = -100\ntime_90_s = 251\n'
    )
    draft, trials = tanker(), read_trials(Document("trials", text))
    draft.add_trials(trials)
    draft.add_trials(trials)
    for folder in ("a", "b"):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "run.csv").write_text(folder)
        draft.logs.append(tmp_path / folder / "run.csv")
    again = ShipDraft.open(str(draft.save()))
    assert again.measured() == trials
    assert sorted(log.read_text() for log in again.logs) == ["a", "b"]
    again.logs.pop()
    assert again.changed
    assert len(ShipDraft.open(str(again.save())).logs) == 1
    assert len(list(tmp_path.glob("?/run.csv"))) == 2


def test_trials_that_cannot_be_read_are_not_written_over():
    draft = tanker()
    draft.trials[0].typed["advance_l"] = "3"
    folder = draft.save().with_suffix(".measurements")
    (folder / "trials.toml").write_text("damaged [")
    again = ShipDraft.open("bitumen")
    assert "trials.toml" in again.unread
    again.trials[0].typed["advance_l"] = "2"
    again.save()
    assert sorted(path.read_text() == "damaged [" for path in folder.rglob("*.toml")) == [
        False,
        True,
    ]


def test_a_full_disk_leaves_the_saved_ship_whole(fill_disk):
    draft = tanker()
    path = draft.save()
    before = path.read_text()
    with fill_disk(100), pytest.raises(InputError, match="cannot be written"):
        typed(draft, beam="19").save()
    assert (path.read_text(), draft.changed) == (before, True)


@pytest.mark.parametrize("control", ["", "combinator", "constant-rpm"])
def test_she_makes_the_speeds_of_her_card_with_any_propeller(control):
    speeds = dict(zip(AHEAD[1:], (11.2, 9.5, 6.9, 4.9), strict=True))
    draft = bulker(pitch="controllable" if control else "fixed", pitch_control=control)
    typed(draft, **{f"{order}_speed": str(speed) for order, speed in speeds.items()})
    again = ShipDraft.open(str(draft.save()))
    assert typed(again, shackles="9").review().first.profile.telegraph_pitch_pct == (
        draft.review().first.profile.telegraph_pitch_pct
    )
    ours = sketch(ShipDraft.open("b").review().first, []).speeds_kn
    assert {order: ours[order] for order in speeds} == pytest.approx(speeds, abs=0.07)


@pytest.mark.parametrize(("pitch", "suffix"), [("fixed", ""), ("controllable", "_pitch")])
def test_typing_an_order_as_it_is_estimated_leaves_the_others(pitch, suffix):
    def shown(**texts):
        guesses = bulker(pitch=pitch, **texts).review().guesses
        return {order + suffix: round(guesses[order + suffix].value) for order in ORDERS}

    before = shown()
    for name, value in before.items():
        assert shown(**{name: str(value)}) == before


def test_she_remembers_that_she_was_fitted_to_other_figures():
    draft = tanker()
    draft.trials[0].typed["advance_l"] = "3"
    draft.try_fit(fitted(tanker()).origin.document.text, draft.measured())
    for advance, differs in (("3", False), ("2.5", True), ("3,0", False)):
        next(row for row in draft.trials if not row.is_empty).typed["advance_l"] = advance
        assert draft.fitted_to_other_trials == differs
        draft = ShipDraft.open(str(draft.save()))
        assert draft.fitted_to_other_trials == differs


@pytest.mark.parametrize(("ship_type", "shares"), [("tug", (1, 1)), ("tanker", (0.7, 0.85))])
def test_only_a_tug_has_all_her_power_in_maneuvering_mode(ship_type, shares):
    ship = ShipDraft.new(ship_type).review().first.profile
    mode, unit = ship.modes["maneuvering"], ship.units[0]
    assert (mode.power_kw / unit.power_kw, mode.rpm / unit.rpm) == pytest.approx(shares)


def test_an_engines_rpm_and_a_deadweight_are_doubted():
    coaster = {"length": "85", "draught": "5.3", "power": "1520"}
    for ship_type, texts, name, slip, right in (
        ("coaster", coaster, "rpm", "750", "250"),
        ("tug", {"length": "32"}, "rpm", "2100", "270"),
        ("bulk-carrier", BULKER, "displacement", "35000", "44500"),
    ):
        draft = typed(ShipDraft.new(ship_type), **texts)
        assert typed(draft, **{name: right}).review().doubts == {}
        found = typed(draft, **{name: slip}).review()
        assert ("engine's" if name == "rpm" else "deadweight") in found.doubts[name]
        assert found.ships
    by_telegraph = typed(ShipDraft.new("coaster"), pitch="fixed", full_ahead="750")
    assert "engine's" in by_telegraph.review().doubts["rpm"]


@pytest.mark.parametrize("name", shipped_ids("ship"))
def test_the_size_and_rpm_of_a_shipped_ship_are_not_doubted(name):
    doubts = " ".join(ShipDraft.open(name).review().doubts.values())
    assert "engine's" not in doubts
    assert "deadweight" not in doubts


def card_rows(draft, loading="loaded"):
    card = pilot_card(draft.review().ships[loading])
    return dict([*card.particulars.rows, *card.engine.rows, *card.steering.rows])


def test_her_pilot_card_tells_what_was_typed_from_what_was_not():
    guessed = card_rows(typed(ShipDraft.new("container-ship"), length="200"))
    titles = ["Displacement", "Length overall", "Bridge to bow", "Greatest power"]
    titles += ["Hand of the propeller", "Bow thruster"]
    assert {f"{title}, estimated" for title in [*titles, "Generators"]} <= guessed.keys()
    draft = tanker(length_overall="105", bridge="80", hand="left", ballast_draught="4")
    given = card_rows(draft)
    assert set(titles) <= given.keys()
    assert (given["Bridge to bow"], given["Hand of the propeller"]) == ("80.0 m", "Left-handed")
    assert given["Astern, the bow cants"] == "To port"
    assert "Displacement, estimated" in card_rows(draft, "ballast")


def test_the_form_and_the_poster_give_one_time_from_hard_over_to_hard_over():
    draft, times = bulker(), "28 s; 56 s on one pump"
    assert draft.review().guesses["hard_over"].value == 28
    assert card_rows(draft)["Hard over to over, Sea mode, estimated"] == times
    assert card_rows(bulker(hard_over="28"))["Hard over to hard over"] == times
    rate = {("mode", "sea", "steering_deg_s"): (2.0, "fitted")}
    draft.try_fit(marked_text(draft.review().document, rate))
    guess = draft.review().guesses["hard_over"]
    assert (guess.value, guess.fitted) == (35, True)
    assert card_rows(draft)["Hard over to over, Sea mode"].startswith("35 s")


def test_a_double_enders_thrusters_are_alike_at_both_ends():
    for texts, count in (({}, 2), ({"bow_count": "2", "bow_power": "444"}, 4)):
        draft = typed(ShipDraft.new("ro-pax"), double_ended="yes", **texts)
        found = {(each.x_m, each.power_kw) for each in draft.review().first.profile.thrusters}
        assert (len(found), found) == (count, {(-x, power) for x, power in found})


@pytest.mark.parametrize("ship_type", ["podded-cruise-ship", "tug", "ro-pax"])
def test_a_fast_ship_makes_the_speed_of_her_card(ship_type):
    ship = typed(ShipDraft.new(ship_type), half_ahead_speed="9").review().first
    assert sketch(ship, []).speeds_kn["half_ahead"] == pytest.approx(9, abs=0.1)
