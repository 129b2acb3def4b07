"""The servo that turns a propeller's blades, and its load control. Every setting is assumed.

The governor holds the rpm, and the load control gives up pitch to keep the engine within its
torque, its power and what the switchboard can spare.
"""

import math

from simulator.physics.basics.maths import clamp, smoothstep
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.bridge import Bridge
from simulator.physics.layout.plant import RESTARTING, RUNNING, SECTIONS, Drive, Plant
from simulator.physics.layout.propulsion import Unit
from simulator.physics.plant.switchboard import island_of

_SETTLING_TIME = 0.5  # s
_HIGHEST_LOAD = 0.98  # of what the engine can give, so that the governor is never at its stop
_LOAD_GAIN = 0.5  # pitch per second, for a rated torque to spare
_RUN_UP_RESERVE = 0.15  # the most of the torque that is kept for raising the rpm
_OVERSPEED_BEGINS, _OVERSPEED_ENDS = 1.02, 1.06  # of the rated speed
_NOTICED = 0.02  # of the pitch


@kernel
def _torque_on_offer(drive: Drive, plant: Plant) -> float:
    torque = min(
        drive.power_reference / max(drive.speed, 0.05 * drive.rated_speed),
        drive.torque_reference * drive.fed,
    )
    if drive.is_diesel or plant.reduction_disabled or drive.wanted_torque <= 0.0:
        return torque
    for number in range(SECTIONS):
        island = island_of(plant, number)
        if drive.feed[number] * plant.sections[number].live * island.demand > 0.0:
            torque = min(torque, drive.wanted_torque * island.allowance / island.demand)
    return torque


@kernel
def _growth_allowed(unit: Unit, plant: Plant) -> float:
    """How fast the pitch may move away from zero. It is negative when pitch must be shed."""
    drive = unit.drive
    lag = clamp((drive.target_speed - drive.speed) / drive.rated_speed, 0.0, _RUN_UP_RESERVE)
    allowed = (_HIGHEST_LOAD - lag) * _torque_on_offer(drive, plant)
    return _LOAD_GAIN * (allowed - unit.propeller.torque - unit.milling.torque) / drive.rated_torque


@kernel
def work_pitch(unit: Unit, plant: Plant, bridge: Bridge, dt: float) -> None:
    pitch, drive = unit.propeller.pitch, unit.drive
    pitch.held_back = 0.0
    if pitch.jammed or drive.fed == 0.0:  # its pumps are electric
        return
    order = 0.0 if drive.state == RESTARTING else pitch.order  # an engine starts with no load
    side = math.copysign(1.0, pitch.actual if pitch.actual else order)
    size, remaining = abs(pitch.actual), side * (order - pitch.actual)
    growth = clamp(remaining * min(1.0 / _SETTLING_TIME, 1.0 / dt), -pitch.rate, pitch.rate)
    # A combinator's load programme acts on the rpm.
    if bridge.load_programme and pitch.constant_rpm and pitch.actual > bridge.programme_from:
        growth = min(growth, bridge.programme_up)
        if order > 0.0:
            growth = max(growth, -bridge.programme_down)
    if drive.state == RUNNING and drive.target_power > 0.0:
        allowed = max(_growth_allowed(unit, plant), -pitch.rate, -size / dt)
        if allowed < growth:
            growth, pitch.held_back = allowed, 1.0 if remaining > _NOTICED else 0.0
    if growth < 0.0:
        # With way on, the water drives the shaft at a fine pitch, and could make it race.
        overspeed = drive.speed / drive.rated_speed
        growth *= 1.0 - smoothstep(overspeed, _OVERSPEED_BEGINS, _OVERSPEED_ENDS)
    pitch.actual += side * growth * dt
    if abs(order - pitch.actual) < 1e-6:
        pitch.actual = order
