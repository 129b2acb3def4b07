"""A seaway: its mean drift force, and the yaw moment of the waves as they pass."""

import math

from simulator.physics.basics.constants import GRAVITY
from simulator.physics.basics.maths import add_force, shortest_turn
from simulator.physics.basics.randomness import uniform
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.vessel import Vessel
from simulator.physics.layout.weather import WAVELETS
from simulator.physics.layout.world import World

_FOLLOWING_SHARE = 0.3  # assumed, of the force of a head sea


@kernel
def _drift(world: World, vessel: Vessel, off_bow: float) -> None:
    """X after STAWAVE-1, and Y and N after DNV-ST-0111, for waves at θ off the bow:

    X = −ρ g Hs² B √(B/Lbow) / 16 · cos θ
    Y = ½ ρ g Hs² L · 0.09 sin θ · f(Tz / (0.75 √B)),   N = Y L (0.05 − 0.14 θ/π)
    """
    waves, outline = vessel.waves, vessel.outline
    height, period = world.weather.wave_height, world.weather.wave_period
    pressure = vessel.hulls[0].density * GRAVITY * height * height
    ratio = period / 1.405 / (0.75 * math.sqrt(outline.beam))
    cube = 1.0 / max(ratio * ratio * ratio, 1.0)
    ahead = math.cos(off_bow) * (1.0 if abs(off_bow) < 0.5 * math.pi else _FOLLOWING_SHARE)
    # STAWAVE-1 is for waves that are short beside the ship. Over long ones she rides.
    length_ratio = GRAVITY * period * period / math.tau / outline.length
    ahead /= max(length_ratio * length_ratio, 1.0)
    waves.drift.x = (
        -pressure * outline.beam * math.sqrt(outline.beam / waves.entrance) / 16.0 * ahead
    )
    waves.drift.y = (
        -0.045 * pressure * outline.length * math.sin(off_bow) * cube * math.exp(1.0 - cube)
    )
    waves.drift.n = waves.drift.y * outline.length * (0.05 - 0.14 * abs(off_bow) / math.pi)


@kernel
def meet_waves(world: World, vessel: Vessel) -> None:
    """Six waves of equal energy from a Pierson-Moskowitz spectrum. Each accelerates the water
    along her side by a g k sin θ, and that acts on her mass and added mass, strip by strip.
    """
    waves, hull, period = vessel.waves, vessel.hulls[0], world.weather.wave_period
    if world.weather.wave_height == 0.0:
        return
    off_bow = shortest_turn(world.weather.wave_from - vessel.motion.true_heading)
    _drift(world, vessel, off_bow)
    cos, sin = math.cos(off_bow), math.sin(off_bow)
    amplitude = world.weather.wave_height / math.sqrt(8.0 * WAVELETS)
    for index in range(WAVELETS):
        share = (index + 0.1 + 0.8 * uniform(world.weather.seed, index, -5)) / WAVELETS
        frequency = math.tau / period * math.pow(-1.25 / math.log(share), 0.25)
        number = frequency * frequency / GRAVITY
        half = 0.5 * number * hull.length * cos + 1e-4
        lever = 0.5 * hull.length * (math.sin(half) - half * math.cos(half)) / (half * half)
        across = amplitude * GRAVITY * number * sin * math.exp(-0.5 * number * hull.draught)
        met = frequency + number * (vessel.motion.u * cos + vessel.motion.v * sin)
        # The added mass feels the water's acceleration as she meets it. Her ends are fine.
        mass = hull.block * (hull.mass + (hull.sway_mass - hull.mass) * met / frequency)
        athwart = 0.5 * number * hull.beam * sin + 1e-9
        waves.parts[index].moment = mass * across * lever * math.sin(athwart) / athwart
        waves.parts[index].frequency = met


@kernel
def add_wave_force(world: World, vessel: Vessel) -> None:
    waves, force = vessel.waves, vessel.wave_force
    if world.weather.wave_height == 0.0:
        force.x = force.y = force.n = 0.0
        return
    force.x, force.y, force.n = waves.drift.x, waves.drift.y, waves.drift.n
    for index in range(WAVELETS):
        force.n += waves.parts[index].moment * math.cos(waves.parts[index].phase)
    add_force(vessel.total_force, force)


@kernel
def roll_waves(world: World, vessel: Vessel) -> None:
    for index in range(WAVELETS if world.weather.wave_height else 0):
        vessel.waves.parts[index].phase += vessel.waves.parts[index].frequency * world.dt
