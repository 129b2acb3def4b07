"""A propulsion motor and its controller:   I ω̇ = Qmotor − Qpropeller.

Speed control holds the rpm until the load reaches its set point, and holds the load from there.
Power control holds the load throughout. Every reference and limit moves on a ramp, so no order
and no change of mode can jerk the shaft.
"""

import math

from simulator.physics.basics.constants import DC_TO_SHAFT
from simulator.physics.basics.maths import approach, clamp
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.bridge import Bridge
from simulator.physics.layout.plant import Drive

# All assumed.
_SPEED_RESPONSE = 0.4  # s
_SENSING = 0.4  # s
_HEATING_TIME = 1800.0  # s
_COOL, _RATED_RISE = 45.0, 60.0  # °C with no load, and the rise at rated torque
_INTEGRAL_TIME = 1.6  # s
_TORQUE_RISE = 1.5  # s from none to rated torque
_TRACKING_BAND = 0.03  # of the rated speed: how far the reference may run ahead of the shaft
_GOVERNING_BAND = 0.15  # the same behind a controllable pitch, which can drop its load in seconds
_CRAWL = 0.05  # of the rated speed: below it, a power limit acts as a torque limit
_POWER_RAMP = 3.0  # power goes with rpm³, so near full load it moves three times as fast
_OVERSPEED_BAND = 0.01  # of the rated speed, over which Power control gives way to the rpm limit


@kernel
def _programme_rate(bridge: Bridge, level: float, rising: bool) -> float:
    """The rate that the load programme allows at `level`, a share of the rated speed."""
    if not bridge.load_programme or level <= bridge.programme_from:
        return math.inf
    return bridge.programme_up if rising else bridge.programme_down


@kernel
def _ramp_references(drive: Drive, bridge: Bridge, extra_power: float, dt: float) -> None:
    rated = drive.rated_speed
    # An order to stop or reverse overrides the load programme.
    routine = drive.target_power > 0.0 and drive.target_speed * drive.speed > 0.0
    rate = drive.ramp
    if routine:
        rising = abs(drive.target_speed) > abs(drive.speed_reference)
        level = abs(drive.speed_reference) / rated
        if drive.holds_power:
            rising = drive.target_power > drive.power_reference
        rate = min(rate, _programme_rate(bridge, level, rising))

    band = (_GOVERNING_BAND if drive.holds_rpm else _TRACKING_BAND) * rated
    if drive.holds_power or drive.target_power == 0.0:
        drive.speed_reference = drive.speed
    else:
        ramped = approach(drive.speed_reference, drive.target_speed, rate * rated * dt)
        drive.speed_reference = clamp(ramped, drive.speed - band, drive.speed + band)

    target = drive.target_power
    if target > 0.0:
        target = min(target + extra_power, drive.power_limit)
    if drive.power_reference > target:
        # Skip the part of the way down that the motor is not using.
        drive.power_reference = min(drive.power_reference, max(abs(drive.power), target))
    power_rate = _POWER_RAMP * (rate if drive.holds_power else drive.ramp)
    drive.power_reference = approach(
        drive.power_reference, target, power_rate * drive.rated_power * dt
    )
    drive.torque_reference = approach(
        drive.torque_reference, drive.torque_limit, drive.ramp * drive.rated_torque * dt
    )


@kernel
def control_drive(
    drive: Drive, bridge: Bridge, extra_power: float, braking_power: float, dt: float
) -> None:
    """Sets the torque that the drive wants, before the plant has its say."""
    _ramp_references(drive, bridge, extra_power, dt)
    turning = max(abs(drive.speed), _CRAWL * drive.rated_speed)
    # Power control is a little late to see the shaft slow down, so ice dents the power too.
    late = drive.sensed_speed + (turning - drive.sensed_speed) * dt / _SENSING
    drive.sensed_speed = max(turning, late) if drive.holds_power else turning
    at_power = drive.power_reference / drive.sensed_speed
    most = min(at_power, drive.torque_reference * drive.fed)
    drive.shortfall = 0.0

    if drive.holds_power:
        direction = math.copysign(1.0, drive.target_speed)
        headroom = (drive.speed_limit - direction * drive.speed) / drive.rated_speed
        wanted = direction * most * clamp(headroom / _OVERSPEED_BAND, 0.0, 1.0)
        drive.integral = drive.torque
        drive.on_power = 1.0
        if at_power > most:
            drive.shortfall = max(drive.target_power - most * turning, 0.0)
    else:
        push = drive.inertia / _SPEED_RESPONSE * (drive.speed_reference - drive.speed)
        asked = drive.integral + push
        wanted = clamp(asked, -most, most)
        # The integral follows the torque delivered, so no limit can wind it up.
        drive.integral += (drive.torque - drive.integral) * min(dt / _INTEGRAL_TIME, 1.0)
        drive.on_power = 1.0 if abs(asked) > at_power and at_power <= most else 0.0

    if wanted * drive.speed < 0.0:
        wanted = approach(0.0, wanted, braking_power / turning)
    drive.wanted_torque = approach(drive.torque, wanted, drive.rated_torque * dt / _TORQUE_RISE)


@kernel
def cut_off(drive: Drive) -> None:
    """No torque, and references from which a restart will be smooth."""
    drive.wanted_torque = drive.integral = drive.power_reference = drive.shortfall = 0.0
    drive.speed_reference = drive.speed


@kernel
def heat_motor(drive: Drive, dt: float) -> None:
    """The windings' loss goes with the square of the torque."""
    drive.heat += ((drive.torque / drive.rated_torque) ** 2 - drive.heat) * min(
        dt / _HEATING_TIME, 1.0
    )
    drive.temperature = _COOL + _RATED_RISE * drive.heat


@kernel
def turn_shaft(drive: Drive, granted: float, load_torque: float, dt: float) -> float:
    """Applies the `granted` share of the wanted torque. Returns the power drawn from the DC bus."""
    motoring = drive.wanted_torque * drive.speed >= 0.0
    drive.torque = drive.wanted_torque * (granted if motoring else 1.0)
    drive.speed += (drive.torque - load_torque) / drive.inertia * dt
    drive.power = drive.torque * drive.speed
    return drive.power / DC_TO_SHAFT if drive.power > 0.0 else drive.power * DC_TO_SHAFT
