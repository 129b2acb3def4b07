"""The KVLCC2's turn, by Icehelm and by shipmmg, in the same run."""

import math
import statistics
import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np

from benchmarks.engine import busy_arc7
from simulator.basics.arrays import Floats
from simulator.basics.units import KNOT, TICKS_PER_SECOND
from simulator.files import library
from simulator.files.document import Document
from simulator.run.engine import Engine
from simulator.run.predictor import predict
from simulator.scenarios.scenario import read_scenario

_TURN_S, _HELM_DEG, _SPEED_KN = 1350, 35.0, 15.5
_PEER_STEPS, _REPEATS = 1000, 9
_DENSITY = 1025.0
_TURN = f"""
[ship]
model = "kvlcc2"
loading = "model-test"
speed_kn = {_SPEED_KN}
[water]
depth_m = 5000
[[event]]
at_s = 0
set = {{ helm_deg = {_HELM_DEG} }}
"""


def _peer_turn() -> Callable[..., Any]:
    """With the figures of our own ship file."""
    from shipmmg import mmg_3dof as mmg

    ship = library.find("ship", "kvlcc2").data
    hull, shaft, model = ship["hull"], ship["shaft"][0], ship["loading"]["model-test"]
    c, rudder, length = hull["coefficients"], shaft["rudder"], hull["length_m"]
    mass, unit = 1000 * hull["displacement_t"], 0.5 * _DENSITY * length**2 * hull["draught_m"]
    basic = mmg.Mmg3DofBasicParams(
        *(length, hull["beam_m"], hull["draught_m"], hull["gravity_x_m"], shaft["diameter_m"]),
        *(mass, mass * (0.25 * length) ** 2, shaft["rudder_area_m2"]),
        shaft["diameter_m"] / rudder["height_m"],
        *(unit * c["surge_added_mass"], unit * c["sway_added_mass"]),
        unit * length**2 * c["yaw_added_inertia"],
        *(
            rudder[key]
            for key in ("lift_slope", "wake_ratio", "drag_deduction", "x_m", "hull_share")
        ),
        length * rudder["hull_x"],
        *(
            rudder[key]
            for key in ("straightening_port", "straightening_stbd", "flow_x", "race_growth")
        ),
        *(hull["thrust_deduction"], model["wake_fraction"], shaft["x_m"] / length),
    )
    derivatives = {key: value for key, value in (c | hull["mmg"]).items() if key[1] == "_"}
    manoeuvring = mmg.Mmg3DofManeuveringParams(
        *shaft["thrust_curve"].values(),
        model["coefficients"]["resistance"],
        **{f"{key.capitalize()}_dash": value for key, value in derivatives.items()},
    )

    def turn(seconds: int, **solver: float) -> Any:
        times = np.arange(seconds + 1.0)
        helm = np.radians(np.minimum(ship["mode"]["sea"]["steering_deg_s"] * times, _HELM_DEG))
        speeds = np.full(len(times), model["machinery"]["rpm"] / 60)
        return mmg.simulate_mmg_3dof(
            basic, manoeuvring, times, helm, speeds, u0=_SPEED_KN * KNOT, **solver
        )

    return turn


def _seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def _advance_and_diameter(poses: Floats) -> Floats:
    north, east, heading = poses.T
    heading = np.unwrap(heading, period=360.0)
    return np.array([np.interp(90.0, heading, north), np.interp(180.0, heading, east)])


def measure() -> Iterator[tuple[str, str]]:
    try:
        peer = _peer_turn()
    except ImportError:
        yield "shipmmg is not installed", 'python -m pip install ".[benchmarks]"'
        return
    tanker, arc7 = read_scenario(Document("benchmark", _TURN)), busy_arc7()
    steps, dt = _TURN_S * TICKS_PER_SECOND, 1.0 / TICKS_PER_SECOND
    rounds = []
    for _ in range(_REPEATS):
        ours, flagship, state = Engine(tanker), Engine(arc7), Engine(tanker).state
        works: tuple[tuple[Callable[[], object], int], ...] = (
            (
                lambda: peer(_PEER_STEPS // TICKS_PER_SECOND, first_step=dt, max_step=dt),
                _PEER_STEPS,
            ),
            (partial(ours.advance, steps), steps),
            (partial(flagship.advance, steps), steps),
            (lambda: peer(_TURN_S), 1),
            (partial(predict, state, _TURN_S), 1),
        )
        rounds.append([_seconds(work) / count for work, count in works])
    fixed, step, arc7_step, adaptive, long = map(statistics.median, zip(*rounds, strict=True))
    yield "shipmmg, KVLCC2: a fixed step", f"{1e6 * fixed:.0f} µs"
    yield "Our KVLCC2 step", f"{1e6 * step:.2f} µs, {fixed / step:.0f} × cheaper"
    yield "Our Arc7 step, beside it", f"{1e6 * arc7_step:.2f} µs, {fixed / arc7_step:.0f} × cheaper"
    yield (
        "The whole turn: shipmmg adaptive; our long step",
        f"{1e3 * adaptive:.1f} ms; {1e3 * long:.1f} ms",
    )

    engine = Engine(tanker)
    columns = [engine.catalogue.columns[name] for name in ("north_m", "east_m", "heading_deg")]
    quick = predict(engine.state.copy(), _TURN_S)
    exact = engine.advance(steps + 1)[::10, columns].astype(float)
    measures = _advance_and_diameter(exact)
    misses = np.abs(_advance_and_diameter(quick) / measures - 1.0).max()
    gap = np.hypot(*(quick - exact)[:, :2].T).max() / measures[1]
    yield (
        "Its miss in advance and diameter; its track's, in diameters",
        f"{100 * misses:.2f} %; {100 * gap:.2f} %",
    )
    _, _, _, north, east, heading, *_ = peer(_TURN_S).sol(np.arange(_TURN_S + 1.0))
    theirs = _advance_and_diameter(np.column_stack([north, east, heading * 180 / math.pi]))
    yield "Tactical diameter: shipmmg's; ours", f"{theirs[1]:.0f} m; {measures[1]:.0f} m"
