"""What holds for every ship."""

from random import Random

import numpy as np
import pytest
import tomlkit
from hypothesis import assume, given
from hypothesis import strategies as st

from simulator.basics import units
from simulator.files.document import Document
from simulator.files.errors import InputError
from simulator.files.library import find, shipped_ids
from simulator.scenarios.scenario import read_scenario
from simulator.studies.trials import voyage
from simulator.studies.trials.plan import Plan, load_ship
from simulator.studies.trials.running import run_trial
from tests.examples import examples
from tests.fleet import any_ship, own_ship, own_ships
from tests.sailing import Sailing

OWN_SHIPS = {
    "25 m tug": own_ship(25, 2.6, 2.6, 0.52, 0.35, "pods"),
    "400 m tanker": own_ship(400, 6, 2.8, 0.84, 0.13, "diesel"),
    "90 m coaster": own_ship(90, 6, 2.8, 0.75, 0.21, "combinator"),
}
bearings = st.floats(0, 360)
shares = st.floats(-1, 1)
weathers = st.fixed_dictionaries(
    {
        "wind_kn": st.floats(0, 120),
        "wind_from_deg": bearings,
        "current_kn": st.floats(0, 15),
        "current_to_deg": bearings,
        "wave_height_m": st.floats(0, 20),
        "wave_from_deg": bearings,
        "gusts": st.booleans(),
    }
)
ices = st.just({}) | st.fixed_dictionaries(
    {
        "thickness_m": st.floats(0, 10),
        "concentration_tenths": st.floats(0, 10),
        "variation_pct": st.floats(0, 60),
        "pressure_kn_per_m": st.floats(0, 1000),
        "ridge": st.sampled_from([[], [{"path_m": [[150, -900], [150, 900]], "keel_m": 20}]]),
    }
)
# Helm, telegraph and thruster, as shares of their travel.
manoeuvres = st.lists(st.tuples(shares, shares, shares), min_size=1, max_size=4)


def put_to_sea(ship, tables=None, **start):
    text = tomlkit.dumps({"ship": {"model": "given", **start}, **(tables or {})})
    return Sailing(read_scenario(Document("test.toml", text), [ship]))


def give_any_order(run, random):
    book = run.engine.scenario.wiring.book
    # The failures and lines outnumber the levers, so a group is chosen first.
    group = random.choice(sorted({name.split(".")[0] for name in book}))
    kind = random.choice([kind for name, kind in book.items() if name.split(".")[0] == group])
    if kind.limits:
        value = random.choice([*kind.limits, random.uniform(*kind.limits)])
    else:
        value = "Some words" if kind.is_text else random.choice(kind.choices or (0, 1))
    run.order(kind.name, value)


@examples(18)
@given(any_ship(), weathers, ices, st.sampled_from(shipped_ids("area")), st.integers(0, 2**32 - 1))
def test_any_orders_in_any_weather_give_finite_and_bounded_states(ship, weather, ice, area, seed):
    random = Random(seed)
    tables = {"weather": weather, "ice": ice, "area": area, "seed": seed}
    tables["tug"] = [{"station": each} for each in random.sample(["bow", "aft"], seed % 3)]
    tables["water"] = {"tide_m": random.choice([0, 20])}
    try:
        run = put_to_sea(ship, tables, telegraph=random.choice(["full-ahead", "stop"]))
    except InputError as refusal:
        assume("would lie on land" not in str(refusal) and "her draught" not in str(refusal))
        raise
    for _ in range(30):
        give_any_order(run, random)
        run.wait(random.choice([0.01, 2, 20]))
    run.wait(1)
    profile = run.engine.scenario.ship.profile
    assert all(np.isfinite(run.past(name)).all() for name in run.engine.catalogue.columns)
    # A current that turns at once adds twice its 15 kn to her speed through the water.
    assert run.past("speed_kn").max() < profile.service_speed_kn + 45
    bow_kn = np.radians(run.past("rot_deg_min") / 60) * profile.length_m / 2 / units.KNOT
    assert np.abs(bow_kn).max() < 45
    for unit in profile.units:
        assert np.abs(run.past(f"{unit.key}.rpm")).max() < 3 * unit.rpm
        assert np.abs(run.past(f"{unit.key}.torque_pct")).max() <= 180.01
    for unit in profile.controllables:
        assert run.past(f"{unit.key}.rpm").min() >= 0
        assert np.abs(run.past(unit.lever)).max() <= 100
    for unit in profile.drives:
        high = run.past(f"dc.{unit.id}.voltage_v") > 1.25 * unit.dc_voltage_v
        assert not (high & (run.past(f"{unit.key}.state") == 0))[1:][high[:-1]].any()
    assert run.past("bus.port.frequency_hz").max() < 70


def hard_over(profile):
    return profile.modes["sea"].helm_deg


def kinetic_energy(run):
    vessel = run.engine.state.vessel
    mass, u, v, r = vessel.inertia, vessel.motion.u, vessel.motion.v, vessel.motion.r
    own = mass.uu * u * u + mass.vv * v * v + mass.rr * r * r
    shafts = sum(unit.drive.inertia * unit.drive.speed**2 for unit in run.engine.state.units)
    return (own + shafts) / 2 + mass.uv * u * v + mass.ur * u * r + mass.vr * v * r


@examples(15)
@given(any_ship(), st.tuples(shares, shares, shares), shares, st.sampled_from([1.2, 2, 50]))
def test_an_unpowered_ship_in_calm_water_never_gains_energy(ship, motion, helm, draughts):
    profile = load_ship(ship).profile
    draught = max(profile.draught_m, profile.barge.draught_m if profile.barge else 0)
    run = put_to_sea(ship, {"water": {"depth_m": draughts * draught}}, mode="maneuvering")
    for unit in profile.units:
        run.order(f"{unit.key}.tripped", 1)
    run.order("helm_deg", hard_over(profile) * helm)
    moving, speed = run.engine.state.vessel.motion, profile.service_speed_kn * units.KNOT
    moving.u, moving.v, moving.r = speed * np.multiply(motion, (1, 0.5, 1 / profile.length_m))
    energies = np.array([kinetic_energy(run.wait(0.5)) for _ in range(150)])
    assert (np.diff(energies) <= 1e-9 * energies[:-1] + 1e-6).all()


def track(run, manoeuvre, side=1):
    """North + i east in her lengths, and her heading."""
    profile = run.engine.scenario.ship.profile
    for helm, engine, thruster in manoeuvre:
        run.order("helm_deg", side * hard_over(profile) * helm)
        for unit in profile.units:
            run.order(f"{unit.key}.rpm", engine * unit.rpm)
        for each in profile.thrusters:
            run.order(f"{each.key}.pitch_pct", side * 100 * thruster)
        run.wait(40)
    places = (run.past("north_m") + 1j * run.past("east_m")) / profile.length_m
    return places, run.past("heading_total_deg")


def turned(weather, side=1, by=0):
    """Waves and gusts are the same draws from the seed on any bearing."""
    return {k: (side * v + by) % 360 if k.endswith("_deg") else v for k, v in weather.items()}


@examples(10)
@given(st.just(find("ship", "arc7-lng")) | own_ships(handless=True), manoeuvres, weathers)
def test_mirrored_orders_give_a_mirrored_track(ship, manoeuvre, weather):
    weather |= {"gusts": False, "wave_height_m": 0}  # chance has no mirror
    start = {"telegraph": "half-ahead", "mode": "maneuvering"}
    (places, headings), (mirrored, mirrored_headings) = (
        track(put_to_sea(ship, {"weather": turned(weather, side)}, **start), manoeuvre, side)
        for side in (1, -1)
    )
    assert np.abs(mirrored.conj() - places).max() < 1e-3
    assert np.abs(mirrored_headings + headings).max() < 0.01


@examples(10)
@given(any_ship(), manoeuvres, weathers, st.sampled_from([0, 0.3]), bearings)
def test_her_heading_does_not_matter(ship, manoeuvre, weather, ice, heading):
    def sailed(by):
        tables = {"weather": turned(weather, by=by), "ice": {"thickness_m": ice}}
        return track(put_to_sea(ship, tables, telegraph="half-ahead", heading_deg=by), manoeuvre)

    (places, headings), (others, other_headings) = sailed(0), sailed(heading)
    assert np.abs(others * np.exp(-1j * np.radians(heading)) - places).max() < 1e-3
    assert np.abs(other_headings - other_headings[0] - headings).max() < 0.01


@pytest.mark.parametrize("kind", ["turning", "zigzag", "crash-stop"])
@pytest.mark.parametrize("name", [*shipped_ids("ship"), *OWN_SHIPS])
def test_halving_the_step_changes_trial_results_by_under_half_a_percent(name, kind, monkeypatch):
    ship = load_ship(OWN_SHIPS.get(name, name))
    usual = run_trial(kind, Plan(ship))
    ship.state.world.dt /= 2
    for module in (units, voyage):
        monkeypatch.setattr(module, "TICKS_PER_SECOND", 200)
    halved = run_trial(kind, Plan(ship))
    assert halved.measures != usual.measures
    for each in usual.measures:
        assert halved[each.key] == pytest.approx(each.value, rel=0.005), each.key
