"""The water under her keel, squat, and what happens when the keel meets the bottom."""

import math

from simulator.arrays import Frames
from simulator.physics.banks import sound_the_banks
from simulator.physics.constants import GRAVITY
from simulator.physics.forces import clear, drag, on_chart
from simulator.physics.grid import look_up
from simulator.physics.harbour_state import KEEL_POINTS
from simulator.physics.jit import kernel
from simulator.physics.maths import add_force
from simulator.physics.state import Hull, Simulation

HIGHEST_FROUDE = 0.7  # the end of the formula's range
_BOTTOM_FRICTION = 0.6  # assumed
_STILL = 1e-5  # m/s


@kernel
def squat(hull: Hull, speed: float, depth: float) -> float:
    """Bow squat in m (ICORELS): S = Cs (∇/L²) Fh² / √(1 − Fh²), with Fh = V/√(gh)."""
    froude_squared = min(speed * speed / (GRAVITY * depth), HIGHEST_FROUDE**2)
    fullness = 1.7 if hull.block < 0.7 else 2.0 if hull.block < 0.8 else 2.4
    volume_per_area = hull.block * hull.beam * hull.draught / hull.length
    return fullness * volume_per_area * froude_squared / math.sqrt(1.0 - froude_squared)


@kernel
def _depth_at(sim: Simulation, depths: Frames, north: float, east: float) -> float:
    return look_up(sim.surroundings.depth_grid, depths, 0, north, east, sim.environment.depth)


@kernel
def sound_the_bed(sim: Simulation, depths: Frames) -> None:
    """Along each keel and both bilges; and under her anchors and tugs."""
    bed, deck, motion = sim.bed, sim.deck, sim.motion
    inverses = found = 0.0
    for index in range(sim.hull_count):
        hull, least = sim.hulls[index], math.inf
        cos, sin = math.cos(hull.angle), math.sin(hull.angle)
        for number in range(KEEL_POINTS):
            point, side, station = (
                bed.points[index * KEEL_POINTS + number],
                number % 3 - 1,
                number // 3 - 2,
            )
            x, y = hull.length * station * (0.17 if side else 0.24), 0.42 * hull.beam * side
            point.x, point.y = hull.x + cos * x - sin * y, hull.y + sin * x + cos * y
            north, east = on_chart(motion, point.x, point.y)
            point.depth = _depth_at(sim, depths, north, east)
            if math.isnan(point.depth):
                point.depth = math.inf  # at a quay's very face, where the wall takes her
            else:
                least = min(least, point.depth)
                # A deep hole beside a shoal must not hide it, so the mean is harmonic.
                wet = max(point.depth + sim.environment.tide, 0.5 * hull.draught)
                inverses, found = inverses + 1.0 / wet, found + 1.0
        bed.least[index] = least if least < math.inf else sim.environment.depth
    bed.mean_depth = found / inverses - sim.environment.tide if found else sim.environment.depth
    sound_the_banks(sim, depths)
    for index in range(len(deck.anchors)):
        anchor = deck.anchors[index]
        depth = (
            _depth_at(sim, depths, anchor.north, anchor.east) if anchor.chain else bed.mean_depth
        )
        anchor.depth = bed.mean_depth if math.isnan(depth) else depth
    for index in range(deck.tug_count):
        north, east = on_chart(motion, deck.tugs[index].place.x, deck.tugs[index].place.y)
        deck.tugs[index].room = 0.0 if math.isnan(_depth_at(sim, depths, north, east)) else 1.0


@kernel
def take_depth(sim: Simulation) -> None:
    """Sets the least water under any keel, and that hull's squat."""
    bed, water = sim.bed, sim.environment
    if sim.surroundings.depth_grid.rows == 0:
        bed.mean_depth = bed.least[0] = bed.least[1] = water.depth
    bed.depth, bed.clearance = max(bed.mean_depth + water.tide, 0.1), math.inf
    for index in range(sim.hull_count):
        hull = sim.hulls[index]
        sinkage = bed.channel_factor * squat(hull, sim.motion.u, bed.depth)
        clearance = bed.least[index] + water.tide - hull.draught - sinkage
        if clearance < bed.clearance:
            bed.clearance, bed.squat = clearance, sinkage


@kernel
def add_bottom_friction(sim: Simulation) -> None:
    """Each point bears the weight of the draught that it lacks, and drags like dry friction."""
    bed, motion = sim.bed, sim.motion
    clear(bed.friction)
    for index in range(sim.hull_count * KEEL_POINTS if bed.clearance < 0.0 else 0):
        hull, point = sim.hulls[index // KEEL_POINTS], bed.points[index]
        lacking = hull.draught + bed.squat - point.depth - sim.environment.tide
        if lacking > 0.0:
            borne = hull.mass * GRAVITY * min(lacking / hull.draught, 1.0) / KEEL_POINTS
            ahead, abeam = (
                motion.ground_u - motion.r * point.y,
                motion.ground_v + motion.r * point.x,
            )
            strength = _BOTTOM_FRICTION * borne / (math.hypot(ahead, abeam) + _STILL)
            drag(sim, bed.friction, strength, 1.0, 0.0, point.x, point.y)
            drag(sim, bed.friction, strength, 0.0, 1.0, point.x, point.y)
    add_force(sim.total_force, bed.friction)
