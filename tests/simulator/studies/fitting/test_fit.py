"""The fit, on figures that are sailed by a ship whose constants are known."""

import json
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from simulator.files import library
from simulator.files.document import Document
from simulator.files.errors import InputError
from simulator.physics.step import run_unobserved
from simulator.ships.constants import with_constants
from simulator.ships.marks import marks, unmarked_text
from simulator.ships.provenance import handling_title
from simulator.ships.ship import build_ship
from simulator.studies.fitting import contradictions
from simulator.studies.fitting.fit import fit_ship
from simulator.studies.fitting.freedom import Freedom
from simulator.studies.fitting.priors import KNOBS
from simulator.studies.fitting.seaworthiness import energy_shortfall, energy_taken, steers_like
from simulator.studies.fitting.trial_evidence import TrialEvidence
from simulator.studies.fitting.trials_file import MeasuredTrial
from simulator.studies.trials.plan import Plan
from simulator.studies.trials.running import run_trial
from simulator.studies.trials.voyage import Voyage
from simulator.studies.validation.measured_fleet import measured_fleet

COASTER = """# Our coaster.
[hull]
length_m = 60
beam_m = 11
draught_m = 4
block_coefficient = 0.66
service_speed_kn = 13

[[thruster]]
id = "bow"
x_m = 25
power_kw = 150

[[shaft]]
id = "main"
machinery = "diesel"
power_kw = 1400 # from the pilot card
rpm = 240
rudder_area_m2 = 5
"""
BALLAST = "[loading.loaded]\n[loading.ballast]\ndraught_m = 3\n"
CIRCLE = ("advance_l", "tactical_diameter_l")
OVERSHOOTS = ("overshoot_1_deg", "overshoot_2_deg")


def document(text=COASTER):
    return Document("ship.toml", text)


def altered(text, factors, loading="loaded"):
    estimates = {each.key: each.value for each in build_ship(document(text), loading).estimates}
    changes = {key: estimates[key] * factor for key, factor in factors.items()}
    return build_ship(with_constants(document(text), loading, changes), loading)


def sailed(ship, kind, keys, **conditions):
    trial = MeasuredTrial(kind, **conditions)
    result = run_trial(kind, TrialEvidence(trial).plan(ship))
    return replace(trial, figures={key: result[key] for key in keys})


def scaled(trial, factor):
    return replace(trial, figures={key: factor * value for key, value in trial.figures.items()})


def fit(trials, text=COASTER, progress=lambda share: None):
    return fit_ship(document(text), [TrialEvidence(each) for each in trials], progress)


def fitted_keys(found):
    return {each.key.rpartition(".")[2] for each in found.constants}


@cache
def true_ship():
    return altered(
        COASTER,
        {
            "hull.coefficients.n_r": 1.2,
            "hull.coefficients.cross_n": 1.2,
            "shaft.main.rudder.lift_slope": 0.8,
        },
    )


@cache
def poster():
    return (
        sailed(true_ship(), "turning", CIRCLE, helm_deg=35),
        sailed(true_ship(), "zigzag", OVERSHOOTS, helm_deg=10),
    )


@cache
def fitted():
    return fit(poster())


@cache
def stop():
    return scaled(sailed(build_ship(document()), "crash-stop", ("time_s", "track_reach_l")), 1.4)


@pytest.mark.parametrize(
    ("name", "kind", "conditions"),
    [
        ("kvlcc2", "zigzag", {"helm_deg": 20, "speed_kn": 7, "depth_m": 31}),
        ("electric-ferry", "turning", {"helm_deg": -35}),
        ("river-cargo", "coasting", {"end_kn": 6}),
        ("river-cargo", "acceleration", {}),
        ("arc7-lng", "compare-stops", {"speed_kn": 8}),
        ("tug-barge", "crash-stop", {}),
    ],
)
def test_a_sketch_gives_the_figures_of_the_full_trial(name, kind, conditions):
    plan = Plan(build_ship(library.find("ship", name)), **conditions)
    full = {m.key: m.value for m in run_trial(kind, plan).measures if m.unit in ("L", "s", "°")}
    sketch = run_trial(kind, replace(plan, sketched=frozenset(full)))
    assert {key: sketch[key] for key in full} == pytest.approx(full, rel=0.01, abs=0.02)


@pytest.mark.parametrize("key", ["hull.coefficients.n_r", "shaft.main.pitch_ratio"])
def test_a_sketch_is_smooth_and_does_not_depend_on_the_ship_before(key):
    def advance(factor, **how):
        plan = Plan(altered(COASTER, {key: factor}), 9, **how)
        return run_trial("turning", plan)["time_90_s"]

    quick = {"sketched": frozenset(["time_90_s"])}
    steps = np.diff([advance(1 - 0.02 * n, **quick) for n in range(4)])
    assert np.ptp(steps) < 0.003 + 0.1 * np.abs(steps).max()
    assert advance(0.7, **quick) == pytest.approx(advance(0.7), rel=0.005)


def test_she_matches_her_trials_and_predicts_the_others():
    found = fitted()
    assert max(abs(each.before / each.measured - 1) for each in found.figures[:2]) > 0.1
    assert [each.after for each in found.figures[:2]] == pytest.approx(
        list(poster()[0].figures.values()), rel=0.03
    )
    ship = build_ship(document(found.ship_text))
    for kind, keys, helm, within in (
        ("turning", CIRCLE, -35, {"rel": 0.06}),
        ("zigzag", OVERSHOOTS, -20, {"abs": 2.5}),
    ):
        ours, true = (sailed(each, kind, keys, helm_deg=helm) for each in (ship, true_ship()))
        assert ours.figures == pytest.approx(true.figures, **within)


def test_the_report_is_true_to_the_file_and_says_what_she_has_not_seen():
    found = fitted()
    turn = run_trial("turning", Plan(build_ship(document(found.ship_text))))
    assert [each.after for each in found.figures[:2]] == [turn[key] for key in CIRCLE]
    assert {"turning circles to port", "crash stops", "her thrusters"} <= set(found.not_fitted_to)
    assert {"turning circles to starboard", "zigzags"}.isdisjoint(found.not_fitted_to)
    assert json.loads(json.dumps(found.as_json(), allow_nan=False))["matched"]
    assert found.contradictions == []
    assert [len(graph.curves) for graph in found.graphs] == [2, 2]


def test_what_the_figures_say_nothing_of_stays_estimated():
    stated = document(fitted().ship_text)
    marked = marks(stated)
    assert marked["hull", "coefficients", "n_r"] == "fitted"
    assert marked["shaft", 0, "reversing_s"] == marked["thruster", 0, "diameter_m"] == "estimated"
    assert len(fitted().constants) == list(marked.values()).count("fitted")
    assert unmarked_text(stated) == COASTER


def test_a_refit_does_not_drift():
    assert fit(poster(), fitted().ship_text).ship_text == fitted().ship_text


def test_a_fit_to_a_stop_keeps_her_turns_and_her_speed():
    found = fit([stop()], fitted().ship_text)
    assert all(each.matched for each in found.figures)
    ship = build_ship(document(found.ship_text))
    turn = sailed(ship, "turning", CIRCLE, helm_deg=35)
    assert turn.figures == pytest.approx(poster()[0].figures, rel=0.04)
    full = Voyage(Plan(ship, start={"telegraph": "full-sea-ahead"})).start["speed_kn"]
    assert full == pytest.approx(13, abs=0.02)


def test_her_particulars_and_published_figures_are_not_moved():
    own = "reversing_s = 9\nwalk_astern = 0.1 # published\nbacking_factor = 0.9 # a guess\n"
    found = fit([stop()], f"{COASTER}{own}[telegraph]\nfull_astern = -200\n")
    assert {"reversing_s", "walk_astern", "full_astern"}.isdisjoint(fitted_keys(found))
    assert "fitted by Icehelm, was 0.9 # a guess" in found.ship_text
    assert any("shaft.main.reversing_s" in note for note in found.notes)


@pytest.mark.parametrize(
    ("kind", "keys", "conditions", "moved"),
    [
        (
            "turning",
            ["time_90_s"],
            {"helm_deg": 0, "thruster_pct": 100, "speed_kn": 0},
            "diameter_m",
        ),
        ("coasting", ["time_s"], {"end_speed_kn": 4}, "surge_added_mass"),
        ("acceleration", ["time_s"], {}, "ramp_s"),
    ],
)
def test_each_kind_of_trial_moves_its_own_constants(kind, keys, conditions, moved):
    found = fit([scaled(sailed(build_ship(document()), kind, keys, **conditions), 1.15)])
    assert all(each.matched for each in found.figures)
    assert moved in fitted_keys(found)
    assert "lift_slope" not in fitted_keys(found)


@pytest.mark.parametrize(
    ("name", "free", "held"),
    [
        ("arc7-lng", "pod.centre.strut_lift", "hull.coefficients.resistance"),
        ("river-cargo", "shaft.port.rudder.race_deflection", "shaft.port.walk_ahead"),
        ("tug-barge", "barge.coefficients.n_r", "shaft.main.rudder_area_m2"),
        ("kvlcc2", "hull.coefficients.cross_drag", "hull.mmg.n_vvr"),
    ],
)
def test_the_constants_are_chosen_by_her_kind(name, free, held):
    freedom = Freedom(library.find("ship", name), KNOBS, {"loaded": {"turning-port"}})
    assert ("loaded", free) in freedom.places
    assert ("loaded", held) not in freedom.places


def test_unequal_circles_are_matched_to_each_side():
    turn = sailed(build_ship(document()), "turning", ["tactical_diameter_l"], helm_deg=35)
    found = fit([scaled(turn, 0.9), replace(scaled(turn, 1.1), helm_deg=-35)])
    assert all(each.matched for each in found.figures)
    assert found.figures[1].after > 1.1 * found.figures[0].after


def test_a_shallow_trial_moves_her_in_shallow_water_more_than_in_deep():
    deep = sailed(build_ship(document()), "turning", CIRCLE[1:], helm_deg=35, speed_kn=6)
    shallow = sailed(
        build_ship(document()), "turning", CIRCLE[1:], helm_deg=35, speed_kn=6, depth_m=5.5
    )
    found = fit([deep, scaled(shallow, 0.8)])
    assert all(each.matched for each in found.figures)
    assert "shallow_damping" in fitted_keys(found)
    assert "shallow water" not in found.not_fitted_to


def test_a_ballast_trial_is_fitted_in_ballast_or_refused():
    ship = build_ship(document(COASTER + BALLAST), "ballast")
    trial = scaled(sailed(ship, "turning", ["advance_l"], helm_deg=35, loading="ballast"), 1.15)
    with pytest.raises(InputError, match=r"Add \[loading.ballast\]"):
        fit([trial])
    found = fit([trial], COASTER + BALLAST)
    marked = marks(document(found.ship_text))
    assert found.figures[0].matched
    assert marked["loading", "ballast", "coefficients", "n_r"] == "fitted"
    assert marked["loading", "loaded", "coefficients", "n_r"] == "estimated"
    assert "anything in the loading loaded" in found.not_fitted_to


def test_a_fit_in_one_loading_leaves_her_steering_in_the_other_and_the_poster_says_so():
    text = COASTER + BALLAST + "[steering]\nhard_over_s = 24\n"
    ballast = build_ship(document(text), "ballast")
    wide = scaled(sailed(ballast, "turning", CIRCLE, helm_deg=35, loading="ballast"), 1.25)
    once = fit([wide], text).ship_text
    before, after = (build_ship(document(each)) for each in (text, once))
    swings = [sailed(each, "zigzag", OVERSHOOTS, helm_deg=10).figures for each in (before, after)]
    assert swings[1] == pytest.approx(swings[0], abs=0.05)
    assert handling_title(after) == "Only estimated, not fitted"

    twice = fit([scaled(sailed(before, "turning", CIRCLE, helm_deg=35), 0.85)], once)
    circles = [
        sailed(build_ship(document(each), "ballast"), "turning", CIRCLE, helm_deg=35).figures
        for each in (once, twice.ship_text)
    ]
    assert circles[1] == pytest.approx(circles[0], rel=0.002)
    for loading in ("loaded", "ballast"):
        ship = build_ship(document(twice.ship_text), loading)
        assert handling_title(ship) == "Fitted to: turns"
    assert not any("anything" in each for each in twice.not_fitted_to)


def test_her_anchors_and_ropes_are_the_same_in_ballast():
    loaded, ballast = (
        {e.key: e.value for e in build_ship(document(COASTER + BALLAST), loading).estimates}
        for loading in ("loaded", "ballast")
    )
    for key in ("anchors.mass_t", "anchors.shackles", "mooring.breaking_load_tf"):
        assert ballast[key] == loaded[key]


def test_a_long_stop_does_not_leave_her_engine_slow_to_start_from_rest():
    tanker = measured("bitumen-tanker")
    found = fit_ship(
        tanker.particulars, [TrialEvidence(scaled(tanker.trials[6].trial, 1.6))], lambda _: None
    )
    voyage = Voyage(Plan(build_ship(document(found.ship_text)), start={"mode": "maneuvering"}))
    voyage.order("telegraph", "full-astern")
    voyage.sail(40)
    assert voyage.now["shaft.main.rpm"] < -20
    assert any("her machinery was changed" in note for note in found.notes)


def test_a_refit_to_a_stop_keeps_her_steering_rate_which_is_never_below_the_rule():
    tanker = measured("bitumen-tanker")
    slow = [scaled(tanker.trials[n].trial, factor) for n, factor in ((0, 1.25), (4, 1.3))]
    first = fit([tanker.trials[2].trial, *slow], tanker.particulars.text)
    second = fit([tanker.trials[6].trial], first.ship_text)
    rates = [
        build_ship(document(each)).profile.modes["sea"].steering_deg_s
        for each in (tanker.particulars.text, first.ship_text, second.ship_text)
    ]
    assert rates[0] > rates[1] == rates[2] >= 2.32
    assert "zigzags" not in second.not_fitted_to


def test_a_trial_that_no_ship_could_sail_moves_nothing():
    found = fit([MeasuredTrial("crash-stop", figures={"time_s": 3, "track_reach_l": 1.2})])
    assert found.constants == []
    assert "no part in the fit" in found.contradictions[0]
    assert "anything in the loading loaded" in found.not_fitted_to


def test_the_poster_names_a_trial_that_she_does_not_match():
    found = fit([*poster(), scaled(stop(), 0.15)])
    title = handling_title(build_ship(document(found.ship_text)))
    assert title == "Fitted to: turns, zigzags. NOT matched: stops"


def test_she_can_be_fitted_again_after_her_draught_was_changed_by_hand():
    draught = document().data["hull"]["draught_m"]
    text = fitted().ship_text.replace(f"draught_m = {draught}", f"draught_m = {0.6 * draught}")
    with pytest.raises(InputError, match="displacement"):
        build_ship(document(text))
    ship = build_ship(document(fit(poster()[:1], text).ship_text))
    assert ship.profile.draught_m == pytest.approx(0.6 * draught)


@pytest.mark.parametrize("lengths", [0.4, 30])
def test_absurd_figures_give_a_ship_and_a_plain_report(lengths):
    found = fit([MeasuredTrial("turning", 35, figures=dict.fromkeys(CIRCLE, lengths))])
    assert not any(each.matched for each in found.figures)
    assert found.contradictions
    state = build_ship(document(found.ship_text)).state.copy()
    vessel = state.vessel
    vessel.unit_count = vessel.thruster_count = 0
    state.world.water.depth, vessel.windage.side_area, vessel.windage.front_area = 1000, 1e-9, 1e-9
    for u, v, r in np.random.default_rng(1).normal(size=(500, 3)) * (4, 2, 0.05):
        vessel.motion.u, vessel.motion.v, vessel.motion.r = u, v, r
        run_unobserved(state, 0)
        assert vessel.total_force.x * u + vessel.total_force.y * v + vessel.total_force.n * r < 0
    for helm in (35, -35):
        turn = sailed(build_ship(document(found.ship_text)), "turning", CIRCLE, helm_deg=helm)
        assert 0.8 < turn.figures["tactical_diameter_l"] < 15


def test_a_hull_that_feeds_its_own_motion_or_ignores_the_helm_is_known():
    sound = build_ship(document())
    feeding = altered(COASTER, {"hull.coefficients.y_r": -30})
    wild = altered(COASTER, {"hull.coefficients.n_v": 6, "shaft.main.rudder.lift_slope": 0.3})
    assert energy_shortfall(sound, energy_taken(sound)) == 0
    assert energy_shortfall(feeding, energy_taken(sound)) > 1
    assert (steers_like(true_ship(), sound), steers_like(wild, sound)) == (True, False)


def test_figures_that_cannot_be_matched_together_are_named():
    turn = sailed(build_ship(document()), "turning", ["tactical_diameter_l"], helm_deg=35)
    found = fit([scaled(turn, 0.75), scaled(turn, 1.3), replace(scaled(turn, 1.3), helm_deg=34)])
    twice, together = found.contradictions[:2]
    assert "35° to starboard is given twice" in twice
    assert "cannot be matched together with" in together


@pytest.mark.parametrize(
    ("kind", "figures", "words"),
    [
        ("turning", {"transfer_l": 3, "tactical_diameter_l": 2.5}, "transfer must be less"),
        ("turning", {"time_90_s": 80, "time_180_s": 70}, "must grow"),
        ("turning", {"steady_speed_kn": 14}, "above the 13 kn"),
        ("crash-stop", {"track_reach_l": 8, "time_s": 60}, "cannot run 8 L in 60 s"),
        ("crash-stop", {"track_reach_l": 5, "head_reach_m": 400}, "further than the track reach"),
    ],
)
def test_figures_that_no_track_could_give_are_named(kind, figures, words):
    evidence = TrialEvidence(MeasuredTrial(kind, figures=figures))
    (problem,) = contradictions.impossible(evidence, build_ship(document()))
    assert words in problem


def test_a_trial_that_she_cannot_be_set_names_its_key():
    trial = MeasuredTrial("turning", 60, figures={"advance_l": 3}, place="poster.toml, line 3")
    with pytest.raises(InputError, match=r"poster.toml, line 3: helm_deg = 60: must be from -35"):
        fit([trial])


def test_progress_grows_and_can_cancel():
    shares = []

    def progress(share):
        shares.append(share)
        if len(shares) > 12:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        fit(poster(), progress=progress)
    assert shares == sorted(shares)
    assert 0 < shares[-1] < 1


def measured(name):
    return next(ship for ship in measured_fleet() if ship.id == name)


@pytest.mark.parametrize(
    ("name", "given", "others"),
    [("bitumen-tanker", (1, 2, 5), (3, 4, 6)), ("kvlcc2", (1, 3, 4), (2, 5, 6))],
)
def test_a_measured_ship_matches_some_of_her_trials_and_predicts_others(name, given, others):
    ship = measured(name)
    found = fit_ship(ship.particulars, [ship.trials[n - 1] for n in given], lambda share: None)
    assert all(each.matched for each in found.figures)
    for number in others:
        for each in ship.trials[number - 1].figures(build_ship(document(found.ship_text))):
            allowed = 5 if "overshoot" in each.key else 0.15 * each.measured
            assert each.sailed == pytest.approx(each.measured, abs=allowed), each.label


def test_a_turn_to_one_side_leaves_her_tighter_to_the_other():
    tanker = measured("bitumen-tanker")
    found = fit_ship(tanker.particulars, [tanker.trials[n] for n in (0, 2, 3)], lambda share: None)
    ship = build_ship(document(found.ship_text))
    port, starboard = (run_trial("turning", Plan(ship, helm_deg=helm)) for helm in (-35, 35))
    assert port["tactical_diameter_l"] < 0.98 * starboard["tactical_diameter_l"]
