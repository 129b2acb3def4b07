"""What the instruments show, worked out only when a frame is taken."""

import math

from simulator.physics.basics.globe import locate, to_chart, to_true
from simulator.physics.basics.maths import clamp
from simulator.physics.bridge.comfort import estimate_heel, estimate_vibration
from simulator.physics.compile.jit import kernel
from simulator.physics.harbour.nearby import measure_to_berth
from simulator.physics.hull.body import ground_velocity
from simulator.physics.ice.polaris import assess_risk
from simulator.physics.layout.harbour import BOTTOM, SHIP, SHORE
from simulator.physics.layout.traffic import NOBODY
from simulator.physics.layout.vessel import Vessel
from simulator.physics.layout.world import World
from simulator.physics.plant.meters import read_meters
from simulator.physics.weather.wind import apparent_wind

_LEAST_TURN = 1e-5  # rad/s: a ship that is not turning has no pivot point
_BESET_SPEED, _BESET_THRUST = 0.02, 0.08  # m/s, and the share of full thrust that the ice holds
_STILL_ASHORE = 2.0  # s since she last touched it
_STILL_AGROUND = 0.105  # s, so that the briefest touch shows in a frame
_LEAST_WAY = 1e-4  # m/s: a ship that is not moving has no course


@kernel
def _compass(angle: float) -> float:
    wrapped = angle % math.tau
    # Just short of north would round to 360.
    return 0.0 if wrapped > math.tau - 1e-6 else wrapped


@kernel
def _direction(vessel: Vessel, north: float, east: float) -> float:
    return _compass(to_true(vessel.motion.lean, math.atan2(east, north)))


@kernel
def _mean_helm(vessel: Vessel) -> float:
    sin = cos = 0.0
    for index in range(vessel.unit_count):
        unit = vessel.units[index]
        facing = -1.0 if vessel.bridge.aft else 1.0
        sin += unit.steering.helm_sense * unit.steering.sin * (1.0 if unit.is_pod else facing)
        cos += unit.steering.cos * (facing if unit.is_pod else 1.0)
    return math.atan2(sin, cos) if math.hypot(sin, cos) > 1e-9 else 0.0


@kernel
def _read_ice(vessel: Vessel) -> None:
    ice, motion, force = vessel.ice, vessel.motion, vessel.ice_force
    ice.resistance = -math.copysign(1.0, vessel.readings.ground_surge) * force.x
    still = vessel.readings.ground_speed + abs(motion.r) * ice.length < _BESET_SPEED
    held = (
        still and math.hypot(force.x, force.y) > _BESET_THRUST * ice.full_thrust * vessel.unit_count
    )
    ice.beset = 1.0 if held else 0.0
    assess_risk(ice)


@kernel
def take_readings(world: World, vessel: Vessel) -> None:
    readings, motion = vessel.readings, vessel.motion
    by_gyro = motion.true_heading + vessel.navigation.gyro_error
    readings.heading, readings.gyro_heading = _compass(motion.true_heading), _compass(by_gyro)
    readings.chart_heading = _compass(motion.heading)
    readings.reckoned_heading = _compass(to_chart(motion.lean, by_gyro))
    readings.reckoned_north = motion.north + vessel.navigation.north_error
    readings.reckoned_east = motion.east + vessel.navigation.east_error
    readings.helm = _mean_helm(vessel)
    readings.speed = math.hypot(motion.u, motion.v)

    north, east = ground_velocity(vessel)
    readings.ground_speed = math.hypot(north, east)
    moving = readings.ground_speed > _LEAST_WAY
    readings.course = _direction(vessel, north, east) if moving else readings.heading
    readings.ground_surge, sideways, length = (
        motion.ground_u,
        motion.ground_v,
        vessel.windage.length,
    )
    readings.bow_sway = sideways + 0.5 * length * motion.r
    readings.stern_sway = sideways - 0.5 * length * motion.r
    turning = abs(motion.r) > _LEAST_TURN
    readings.pivot = clamp(-motion.v / motion.r, -length, length) if turning else 0.0

    ahead, abeam = apparent_wind(world, vessel)
    readings.wind_speed = math.hypot(ahead, abeam)
    readings.wind_angle = math.atan2(abeam, ahead)

    read_meters(vessel)
    estimate_heel(vessel)
    estimate_vibration(vessel)
    _read_ice(vessel)
    grazed = vessel.contact.untouched_for[BOTTOM] < _STILL_AGROUND
    readings.clearance = 0.0 if grazed else max(vessel.bed.clearance, 0.0)
    readings.share_of_critical = abs(vessel.motion.u) / vessel.bed.critical_speed
    ashore = vessel.contact.untouched_for[SHORE] < _STILL_ASHORE
    readings.aground = 1.0 if readings.clearance == 0.0 or ashore else 0.0
    flow = vessel.flow
    readings.current_speed = math.hypot(flow.north, flow.east)
    readings.current_to = (
        _direction(vessel, flow.north, flow.east) if readings.current_speed else 0.0
    )
    readings.latitude, readings.longitude = locate(
        world.chart.globe, readings.reckoned_north, readings.reckoned_east
    )
    measure_to_berth(vessel)
    if vessel.contact.untouched_for[SHIP] < NOBODY:
        vessel.lookout.collided = 1.0


@kernel
def read_world(world: World) -> None:
    readings, weather = world.readings, world.weather
    readings.time = world.tick * world.dt
    readings.hour = (world.start_hour + world.clock / 3600.0) % 24.0
    readings.true_wind = math.hypot(weather.wind_speed + weather.gust_speed, weather.gust_across)
