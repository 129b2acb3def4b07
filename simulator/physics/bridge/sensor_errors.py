"""A gyro that drifts, and dead reckoning by gyro and log while the position is lost."""

import math

from simulator.physics.basics.maths import approach
from simulator.physics.compile.jit import kernel
from simulator.physics.hull.body import ground_velocity
from simulator.physics.layout.vessel import Vessel
from simulator.physics.layout.world import World

_SETTLING_RATE = math.radians(0.1)  # per second, assumed, once the gyro is mended


@kernel
def let_errors_grow(world: World, vessel: Vessel) -> None:
    errors, motion, dt = vessel.navigation, vessel.motion, world.dt
    if errors.gyro_drift:
        errors.gyro_error += errors.gyro_drift * dt
    else:
        errors.gyro_error = approach(errors.gyro_error, 0.0, _SETTLING_RATE * dt)
    if errors.position_lost:
        # The log feels neither the current nor her leeway.
        north, east = ground_velocity(vessel)
        heading = motion.heading + errors.gyro_error
        errors.north_error += (motion.u * math.cos(heading) - north) * dt
        errors.east_error += (motion.u * math.sin(heading) - east) * dt
    else:
        errors.north_error = errors.east_error = 0.0
