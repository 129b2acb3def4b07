"""Forces at a point of the ship, and the way between her axes and the chart's."""

from simulator.physics.compile.jit import kernel
from simulator.physics.layout.basic import Force
from simulator.physics.layout.hull import Motion
from simulator.physics.layout.vessel import Vessel


@kernel
def clear(force: Force) -> None:
    force.x = force.y = force.n = 0.0


@kernel
def push(force: Force, size: float, along_x: float, along_y: float, x: float, y: float) -> None:
    force.x += size * along_x
    force.y += size * along_y
    force.n += size * (x * along_y - y * along_x)


@kernel
def speed_along(motion: Motion, along_x: float, along_y: float, x: float, y: float) -> float:
    """Of the point (x, y), over the ground."""
    return (motion.ground_u - motion.r * y) * along_x + (motion.ground_v + motion.r * x) * along_y


@kernel
def drag(
    vessel: Vessel,
    force: Force,
    strength: float,
    along_x: float,
    along_y: float,
    x: float,
    y: float,
) -> None:
    """A damper to the ground, in N for each m/s. However strong, it cannot make her chatter."""
    push(
        force,
        -strength * speed_along(vessel.motion, along_x, along_y, x, y),
        along_x,
        along_y,
        x,
        y,
    )
    damping, lever = vessel.damping, x * along_y - y * along_x
    damping.uu += strength * along_x * along_x
    damping.uv += strength * along_x * along_y
    damping.ur += strength * along_x * lever
    damping.vv += strength * along_y * along_y
    damping.vr += strength * along_y * lever
    damping.rr += strength * lever * lever


@kernel
def on_chart(motion: Motion, x: float, y: float) -> tuple[float, float]:
    return (
        motion.north + motion.cos * x - motion.sin * y,
        motion.east + motion.sin * x + motion.cos * y,
    )


@kernel
def on_board(motion: Motion, north: float, east: float) -> tuple[float, float]:
    north, east = north - motion.north, east - motion.east
    return motion.cos * north + motion.sin * east, motion.cos * east - motion.sin * north


@kernel
def turned_into(target: Motion, source: Motion, x: float, y: float) -> tuple[float, float]:
    """A direction in one ship's axes, in those of another."""
    north, east = source.cos * x - source.sin * y, source.sin * x + source.cos * y
    return target.cos * north + target.sin * east, target.cos * east - target.sin * north


@kernel
def moved_into(target: Motion, source: Motion, x: float, y: float) -> tuple[float, float]:
    """A point, likewise."""
    north, east = on_chart(source, x, y)
    return on_board(target, north, east)
