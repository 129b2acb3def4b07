"""Puts ship and plant in balance before a run, so that nothing lurches at the start.

The hull is held at a speed, as in a towing tank, while the real controllers settle. Every limit
of the mode and the plant therefore counts, without being worked out a second time here.
"""

import math

from simulator.basics.roots import root_between
from simulator.basics.units import KNOT
from simulator.catalogue.orders import BY_LEVER, TELEGRAPH_LABELS, Order
from simulator.control.controls import Controls
from simulator.control.power_law import steady_surge
from simulator.physics.state import State
from simulator.physics.step import run_unobserved
from simulator.run.plant_start import stand_spare_sets_down

_COARSE_STEP = 0.04  # s
_ROUND = 100  # steps between looks at the machinery
_MOST_ROUNDS = 150
_SETTLED = 1e-7
_UNNOTICED = 0.1 * KNOT
_UNFELT = 1e-3  # W/kg
_NEAR_CRITICAL = 0.7


def trim(
    state: State, controls: Controls, speed: float | None, telegraph: str | None
) -> str | None:
    """Returns the reason if she cannot hold the speed (m/s) that was asked for."""
    vessel, step = state.vessel, state.world.dt
    state.world.captive, state.world.dt = 1, _COARSE_STEP
    drift = _drift(state)
    if speed and not telegraph:
        reason = _find_rpm(state, controls, speed, drift)
    else:
        reason = controls.apply(Order("telegraph", telegraph or "stop"))
        if speed is None:
            speed = _find_speed(state, drift) if telegraph not in (None, "stop") else 0.0
        slowing = _settle(state, speed, drift) * speed < -_UNFELT * vessel.hulls[0].mass
        if slowing and abs(speed) > _NEAR_CRITICAL * vessel.bed.critical_speed:
            reason = f"She starts at {speed / KNOT:.1f} kn, and will slow down{_the_water(state)}"
    if stand_spare_sets_down(state):
        _settle(state, speed or 0.0, drift)
    state.world.dt = step
    run_unobserved(state, _ROUND)
    state.world.captive = 0
    return reason


def _drift(state: State) -> float:
    """The angle of least side force: none, unless a barge lies at an angle to her tug."""
    vessel = state.vessel
    if vessel.lashing.toe_in == 0.0:
        return 0.0

    def side_force(drift: float) -> float:
        _move(state, vessel.hulls[0].service_speed, drift)
        run_unobserved(state, 0)
        return vessel.hull_force.y

    return root_between(side_force, -1.0, 1.0)


def _move(state: State, speed: float, drift: float) -> None:
    state.vessel.motion.u, state.vessel.motion.v = speed * math.cos(drift), speed * math.sin(drift)


def _find_speed(state: State, drift: float) -> float:
    """Ice under pressure can hold a ship at rest that would keep going once she moves."""

    def net_force(speed: float) -> float:
        return _settle(state, speed, drift)

    found, service = steady_surge(state, net_force), state.vessel.hulls[0].service_speed
    for speed in (0.15 * service, -0.15 * service) if abs(found) < _UNNOTICED else ():
        if net_force(speed) * speed > 0.0:
            return root_between(net_force, speed, 20.0 * speed)
    return found


def _find_rpm(state: State, controls: Controls, speed: float, drift: float) -> str | None:
    state.vessel.bridge.telegraph = TELEGRAPH_LABELS.index(BY_LEVER)

    def net_force(share: float) -> float:
        controls.propulsion.order_all(share or 1e-9, controls.mode)
        return _settle(state, speed, drift)

    ahead, astern = net_force(1.0), net_force(-1.0)
    if astern * ahead < 0.0:
        # At her very top speed the force is all but nothing, and may change sign if found again.
        ends = {1.0: ahead, -1.0: astern}
        net_force(root_between(lambda at: ends.get(at) or net_force(at), -1.0, 1.0, tolerance=1e-7))
        return None
    net_force(1.0 if abs(ahead) <= abs(astern) else -1.0)
    best = _find_speed(state, drift)
    _settle(state, speed, drift)
    if abs(best - speed) < _UNNOTICED:
        return None
    return (
        f"She starts at {speed / KNOT:.1f} kn with all the power of {controls.mode.title}, "
        f"which holds only {best / KNOT:.1f} kn{_the_water(state)}"
    )


def _the_water(state: State) -> str:
    """Ends a sentence about her speed, if shallow water is what holds her back."""
    bed = state.vessel.bed
    if not state.vessel.hulls[0].return_flow:
        return ""
    return f" in {bed.depth:.1f} m of water{' between banks' if bed.channel_loss else ''}"


def _settle(state: State, speed: float, drift: float) -> float:
    """Returns the net force ahead once the machinery is steady at this speed."""
    _move(state, speed, drift)
    drives = [unit.drive for unit in state.units]
    generator = next(each for each in state.generators if each.online)
    for drive in drives:
        drive.speed = drive.speed_reference = drive.target_speed
        drive.power_reference, drive.torque_reference = drive.target_power, drive.torque_limit
    pitches = [unit.propeller.pitch for unit in state.units if unit.propeller.pitch.controllable]
    for pitch in pitches:
        pitch.actual = pitch.order
    before = [math.inf] * (len(drives) + len(pitches) + 1)
    for _ in range(_MOST_ROUNDS):
        run_unobserved(state, _ROUND)
        now = [generator.boost, *(drive.speed / drive.rated_speed for drive in drives)]
        now += [pitch.actual for pitch in pitches]
        if math.dist(now, before) < _SETTLED:
            break
        before = now
    return state.vessel.total_force.x
