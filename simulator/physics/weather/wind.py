"""Wind on the ship's side and front."""

import math

from simulator.physics.basics.constants import AIR_DENSITY
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.basic import Force
from simulator.physics.layout.hull import Windage
from simulator.physics.layout.vessel import Vessel
from simulator.physics.layout.world import World


@kernel
def apparent_wind(world: World, vessel: Vessel) -> tuple[float, float]:
    """The wind felt on board, as its parts from ahead and from starboard, in m/s."""
    weather, motion = world.weather, vessel.motion
    if weather.wind_speed == 0.0:
        return motion.u, motion.v
    bearing, speed = (
        weather.wind_from - motion.true_heading,
        weather.wind_speed + weather.gust_speed,
    )
    cos, sin = math.cos(bearing), math.sin(bearing)
    return (
        motion.u + speed * cos - weather.gust_across * sin,
        motion.v + speed * sin + weather.gust_across * cos,
    )


@kernel
def wind_force(windage: Windage, ahead: float, abeam: float, force: Force) -> None:
    """Blendermann (1994), for an apparent wind at γ off the bow with pressure q:

    X = −q AF CDl cos γ / den,   Y = q AL CDt sin γ / den to leeward
    N = Y (sL − 0.18 Loa (γ − π/2)),   den = 1 − (δ/2)(1 − CDl AF / (CDt AL)) sin² 2γ
    """
    squared = ahead * ahead + abeam * abeam
    if squared < 1e-12:
        force.x = force.y = force.n = 0.0
        return
    front = windage.front_area * (windage.head_drag if ahead >= 0.0 else windage.stern_drag)
    side = windage.side_area * windage.side_drag
    sin_double = 2.0 * ahead * abeam / squared
    den = 1.0 - 0.5 * windage.cross_force * (1.0 - front / side) * sin_double * sin_double
    pressure_per_speed = 0.5 * AIR_DENSITY * math.sqrt(squared) / den
    off_beam = math.atan2(abs(abeam), ahead) - 0.5 * math.pi
    force.x = -pressure_per_speed * front * ahead
    force.y = -pressure_per_speed * side * abeam
    force.n = force.y * (windage.centroid - 0.18 * windage.length * off_beam)
