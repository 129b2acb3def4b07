"""Scoring a ship against a log, and what a fit makes of that."""

from contextlib import closing

import numpy as np
import pytest

from simulator.recording.reader import Recording
from simulator.recording.writer import RecordingWriter
from simulator.studies.fitting.logs import open_log
from simulator.studies.trials.plan import Plan
from simulator.studies.trials.running import run_trial
from tests.logged_runs import (
    COASTER,
    PODDED,
    circles,
    columns_of,
    fitted,
    known_ship,
    noisy,
    record,
    saved,
    ship_of,
    table,
)
from tests.real_files import real_file

WEATHER = {"wind_kn": 25, "wind_from_deg": 70, "current_kn": 1.5, "current_to_deg": 200}
THRUSTER = '[[thruster]]\nid = "bow"\nx_m = 50\npower_kw = 800\n'


def errors(evidence, text):
    found = {figure.key: figure.sailed for figure in evidence.figures(ship_of(text))}
    return np.array([found["window_heading_deg"], found["window_position_l"]])


def follows(evidence, text):
    return (errors(evidence, text) < [0.5, 0.02]).all()


def telegraph(at_s, order):
    return {"at_s": at_s, "set": {"telegraph": order}}


@pytest.fixture(scope="module")
def calm(tmp_path_factory):
    return columns_of(record(tmp_path_factory.mktemp("calm"), known_ship(COASTER)))


@pytest.fixture(scope="module")
def windy(tmp_path_factory):
    return record(tmp_path_factory.mktemp("windy"), known_ship(PODDED), weather=WEATHER)


@pytest.mark.parametrize("suffix", [".icehelm", ".csv", ".nmea"])
def test_a_ship_follows_our_own_files_of_her_in_wind_and_current_and_another_does_not(
    windy, suffix
):
    evidence = open_log(windy.with_suffix(suffix))
    assert follows(evidence, known_ship(PODDED))
    assert errors(evidence, PODDED)[0] > 3
    assert evidence.steering_deg_s == pytest.approx(3.2, rel=0.02)
    assert evidence.aspects >= {"turning-starboard", "turning-port", "checking"}
    assert not evidence.is_shallow(ship_of(PODDED))


@pytest.mark.parametrize(
    ("ship", "events", "start", "aspect"),
    [
        (COASTER, [telegraph(20, "full-astern")], {}, "stopping"),
        (COASTER + 'pitch = "controllable"\n', [telegraph(20, "full-astern")], {}, "stopping"),
        (COASTER, [telegraph(20, "stop")], {}, "coasting"),
        (COASTER, [telegraph(20, "full-sea-ahead")], {"telegraph": "stop"}, "acceleration"),
    ],
)
def test_a_log_shows_only_what_she_did_in_it(tmp_path, ship, events, start, aspect):
    evidence = open_log(record(tmp_path, ship, {}, 300, events, start).with_suffix(".nmea"))
    assert evidence.aspects - {"shallow-water"} == {aspect}
    assert follows(evidence, ship)


def test_the_logged_depth_is_replayed(tmp_path):
    run = record(
        tmp_path, COASTER, {10: 35}, 300, (), {"telegraph": "half-ahead"}, water={"depth_m": 9}
    )
    sounded = open_log(run.with_suffix(".nmea"))
    assert sounded.is_shallow(ship_of(COASTER))
    assert follows(sounded, COASTER)
    assert not follows(open_log(saved(tmp_path, table(columns_of(run)))), COASTER)


def test_a_thruster_is_replayed_or_else_its_stretch_is_left_out(tmp_path):
    pitch = [{"at_s": at, "set": {"thruster.bow.pitch_pct": to}} for at, to in ((9, 100), (150, 0))]
    start, plant = {"telegraph": "dead-slow-ahead"}, {"thrusters_running": True}
    run = record(tmp_path, COASTER + THRUSTER, {200: -20}, 500, pitch, start, plant=plant)
    evidence = open_log(run.with_suffix(".icehelm"))
    assert "thruster" in evidence.aspects
    assert follows(evidence, COASTER + THRUSTER.replace("bow", "fore"))
    assert not follows(evidence, COASTER + THRUSTER.replace("800", "300"))
    assert follows(evidence, COASTER)
    assert "a thruster that she does not have" in " ".join(evidence.findings(ship_of(COASTER)))


def test_a_current_a_compass_error_a_helm_error_and_an_aerial_are_found(tmp_path, calm):
    bow = np.exp(1j * np.radians(calm["heading_deg"]))
    place = calm["north_m"] + 1j * calm["east_m"] - 45 * bow + 1.029j * calm["time_s"]
    off = {"heading_deg": calm["heading_deg"] + 3, "helm_deg": calm["helm_deg"] + 2}
    log = saved(tmp_path, table(calm | off | {"north_m": place.real, "east_m": place.imag}))
    said = " ".join(open_log(log).findings(ship_of(known_ship(COASTER))))
    for words in ("2.0 kn toward 090°", "too far to starboard", "° high", "m aft of midship"):
        assert words in said
    assert follows(open_log(log), known_ship(COASTER))


def test_a_turn_in_a_log_is_measured_as_the_trial_measures_it(tmp_path, calm):
    ship = ship_of(known_ship(COASTER))
    trial = run_trial("turning", Plan(ship, helm_deg=35))
    figures = open_log(saved(tmp_path, table(calm))).figures(ship)[3:]
    # The second turn does not start from a steady course, so it is no trial.
    assert [each.key for each in figures] == ["advance_l", "transfer_l", "tactical_diameter_l"]
    for each in figures:
        assert each.measured == pytest.approx(trial[each.key], rel=0.01)


def test_the_misses_are_smooth_in_a_constant(tmp_path, calm):
    evidence = open_log(saved(tmp_path, table(noisy(calm))))
    ships = (ship_of(f"{COASTER}[hull.coefficients]\nn_r = {-0.05 - n * 1e-5}") for n in range(3))
    first, second = np.diff([evidence.misses(ship) for ship in ships], axis=0)
    assert np.linalg.norm(second - first) < 0.05 * np.linalg.norm(first)


def test_a_log_of_hours_has_no_more_misses_and_its_one_turn_is_among_them(tmp_path, calm):
    hours = np.arange(-3 * 3600.0, 0.0)
    course = np.exp(1j * np.radians(calm["heading_deg"][0]))
    run = hours * course * np.hypot(calm["north_m"][10], calm["east_m"][10]) / 10
    before = {key: 0 * hours + values[0] for key, values in calm.items()}
    before |= {"time_s": hours, "north_m": run.real, "east_m": run.imag}
    long = open_log(saved(tmp_path, table({k: np.append(before[k], calm[k]) for k in calm})))
    short, ship = open_log(saved(tmp_path, table(calm))), ship_of(COASTER)
    assert len(long.misses(ship)) == len(short.misses(ship))
    assert errors(long, COASTER)[0] > 0.6 * errors(short, COASTER)[0] > 1


def test_a_helm_that_is_only_an_order_is_remarked_on_and_gives_no_steering_rate(tmp_path, calm):
    steps = np.round(calm["helm_deg"] / 35) * 35
    evidence = open_log(saved(tmp_path, table(calm | {"helm_deg": steps})))
    assert evidence.steering_deg_s is None
    assert "like an order" in " ".join(evidence.remarks)


def noisy_recording(run):
    path, random = run.with_name("noisy.icehelm"), np.random.default_rng(2)
    with Recording(run.with_suffix(".icehelm")) as clean:
        frames, columns = clean.frames(0, clean.frame_count).copy(), clean.header.catalogue.columns
        for name, size in {"north_m": 2, "east_m": 2, "heading_deg": 0.2}.items():
            frames[:, columns[name]] += random.normal(0, size, len(frames))
        with closing(RecordingWriter(path, clean.header, True)) as writer:
            writer.write(frames, [])
    return path


def test_fitted_to_a_noisy_table_of_a_known_ship_she_turns_within_3_percent(tmp_path, calm):
    known, fit = circles(known_ship(COASTER)), fitted(COASTER, saved(tmp_path, table(noisy(calm))))
    assert circles(COASTER) != pytest.approx(known, rel=0.1)
    assert circles(fit.ship_text) == pytest.approx(known, rel=0.03)
    assert ship_of(fit.ship_text).profile.modes["sea"].steering_deg_s == pytest.approx(3.2, 0.02)
    assert "crash stops" in fit.not_fitted_to
    labels = [curve.label for curve in fit.graphs[0].curves if curve.label]
    assert labels == ["measured", "before", "after"]


def test_and_so_does_a_podded_ship_fitted_to_a_noisy_recording_in_wind(windy):
    known = circles(known_ship(PODDED))
    assert circles(PODDED) != pytest.approx(known, rel=0.1)
    assert circles(fitted(PODDED, noisy_recording(windy)).ship_text) == pytest.approx(known, 0.03)


def fitted_to(ship, *logs):
    text = real_file(f"ships/{ship}.toml").read_text()
    return ship_of(fitted(text, *(real_file(f"logs/{name}.csv") for name in logs)).ship_text)


def overshoots(ship, helm, switch):
    found = run_trial("zigzag", Plan(ship, helm_deg=helm, switch_deg=switch))
    return found["overshoot_1_deg"], found["overshoot_2_deg"]


def test_kvlcc2_from_two_zigzags_and_a_turn_predicts_her_other_logs():
    logs = ("hsva_z_10_10_s", "hsva_z_10_10_p", "marin_turn_35_stbd")
    ship = fitted_to("kvlcc2-particulars", *(f"kvlcc2/{name}" for name in logs))
    for name, helm, switch in (
        ("10_05", 10, 5),
        ("20_05", 20, 5),
        ("20_10_s", 20, 10),
        ("20_10_p", -20, 10),
        ("35_05", 35, 5),
    ):
        rows = np.loadtxt(real_file(f"logs/kvlcc2/hsva_z_{name}.csv"), delimiter=",", skiprows=1)
        turned = np.sign(helm) * ((rows[:150, 3] + 180) % 360 - 180)
        assert overshoots(ship, helm, switch)[0] == pytest.approx(turned.max() - switch, abs=2.5)
    turn = run_trial("turning", Plan(ship, helm_deg=-35))
    assert (turn["advance_l"], turn["tactical_diameter_l"]) == pytest.approx((3.03, 3.06), 0.08)


def test_wpcc_matches_a_turn_and_a_zigzag_and_predicts_another():
    ship = fitted_to("wpcc", "wpcc/turn-35-stbd-pull-out", "wpcc/zigzag-20-port")
    turn = run_trial("turning", Plan(ship, helm_deg=35))
    figures = [turn[f"{name}_l"] for name in ("advance", "tactical_diameter", "steady_diameter")]
    assert figures == pytest.approx([2.56, 2.94, 3.16], rel=0.08)
    assert overshoots(ship, -20, 20) == pytest.approx((7.1, 6.2), abs=2)
    assert overshoots(ship, -10, 10) == pytest.approx((2.4, 2.5), abs=5)


def test_an_aerial_a_fifth_of_her_length_aft_is_found(tmp_path, calm):
    aft = 0.2 * ship_of(COASTER).profile.length_m * np.exp(1j * np.radians(calm["heading_deg"]))
    moved = {"north_m": calm["north_m"] - aft.real, "east_m": calm["east_m"] - aft.imag}
    log = open_log(saved(tmp_path, table(calm | moved)))
    assert "m aft of midship" in " ".join(log.findings(ship_of(known_ship(COASTER))))
