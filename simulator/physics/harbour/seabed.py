"""The water under her keel, squat, and what happens when the keel meets the bottom."""

import math

from simulator.basics.arrays import Frames, Records
from simulator.physics.basics.constants import GRAVITY
from simulator.physics.basics.forces import clear, drag, on_chart
from simulator.physics.basics.grid import look_up
from simulator.physics.basics.maths import add_force, clamp
from simulator.physics.compile.jit import kernel
from simulator.physics.harbour.banks import sound_the_banks
from simulator.physics.harbour.contours import depth_at, sound_the_edges, sound_the_middle
from simulator.physics.harbour.nearby import reach_until_the_next_survey
from simulator.physics.layout.harbour import KEEL_POINTS
from simulator.physics.layout.hull import Hull
from simulator.physics.layout.vessel import Vessel
from simulator.physics.layout.world import World

HIGHEST_FROUDE, _LAST_SLOPE = 0.7, 2.9  # the end of the squat formula's range, and its slope there
_BOTTOM_FRICTION = 0.6  # assumed
_STILL = 1e-5  # m/s


@kernel
def squat(hull: Hull, speed: float, depth: float) -> float:
    """Bow squat in m (ICORELS): S = Cs (∇/L²) Fh² / √(1 − Fh²), with Fh = V/√(gh).

    The published Cs steps from 1.7 to 2.0 at a block of 0.7, and to 2.4 at 0.8. Ours climbs to each
    step, so it is never the less. The formula has no bound at Fh = 1, so beyond its range we go on
    along its tangent, and level off.
    """
    froude = abs(speed) / math.sqrt(GRAVITY * depth)
    within = min(froude, HIGHEST_FROUDE)
    beyond = _LAST_SLOPE * (froude - within)
    growth = within * within / math.sqrt(1.0 - within * within) + beyond / (1.0 + 0.5 * beyond)
    block = hull.block
    fullness = 1.7 + 3.0 * clamp(block - 0.6, 0.0, 0.1) + 4.0 * clamp(block - 0.7, 0.0, 0.1)
    return fullness * block * hull.beam * hull.draught / hull.length * growth


@kernel
def sound_under_her(world: World, vessel: Vessel, branches: Records, afresh: bool) -> None:
    """The least depth under each hull. Between surveys it can only lessen."""
    bed = vessel.bed
    margin, near = reach_until_the_next_survey(world, vessel), False
    for index in range(vessel.hull_count if world.chart.contours.stop else 0):
        under = bed.under[index]
        if afresh:
            sound_the_middle(
                vessel, world.chart.contours, branches, index, world.water.depth, under
            )
        near |= sound_the_edges(vessel, world.chart.contours, branches, index, margin, under)
        if under.least == math.inf:  # wholly on land, where no wall has let her come
            under.least = 0.0
    bed.shoal_near = 1 if near else 0


@kernel
def _watch_the_coverage(world: World, vessel: Vessel, branches: Records) -> None:
    bed, tree = vessel.bed, world.chart.coverage
    bed.uncharted = 0.0
    for index in range(vessel.hull_count if tree.stop > tree.first else 0):
        sound_the_middle(vessel, tree, branches, index, 0.0, bed.cover)
        sound_the_edges(vessel, tree, branches, index, 0.0, bed.cover)
        bed.uncharted = max(bed.uncharted, 1.0 - bed.cover.least)


@kernel
def _smooth_depth(world: World, vessel: Vessel, depths: Frames, north: float, east: float) -> float:
    return look_up(world.chart.depth_grid, depths, 0, north, east, vessel.bed.off_the_grid)


@kernel
def sound_the_bed(world: World, vessel: Vessel, depths: Frames, branches: Records) -> None:
    """Under her; then, for the flow, along each keel and both bilges; and at anchors and tugs."""
    bed, deck, motion, tree = vessel.bed, vessel.deck, vessel.motion, world.chart.contours
    sound_under_her(world, vessel, branches, True)
    _watch_the_coverage(world, vessel, branches)
    bed.off_the_grid = bed.under[0].least if bed.uncharted else world.water.depth
    inverses = found = 0.0
    for index in range(vessel.hull_count):
        hull = vessel.hulls[index]
        least = bed.under[index].least if tree.stop else world.water.depth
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
            # The grid blurs into her outline what lies beside it, such as a quay.
            smooth = _smooth_depth(world, vessel, depths, north, east)
            point.depth = math.inf if math.isnan(smooth) else max(smooth, least)
            if point.depth < math.inf:
                # A deep hole beside a shoal must not hide it, so the mean is harmonic.
                wet = max(point.depth + world.water.tide, 0.5 * hull.draught)
                inverses, found = inverses + 1.0 / wet, found + 1.0
    bed.mean_depth = found / inverses - world.water.tide if found else bed.under[0].least
    sound_the_banks(world, vessel, depths)
    for index in range(len(deck.anchors)):
        anchor = deck.anchors[index]
        depth = (
            _smooth_depth(world, vessel, depths, anchor.north, anchor.east)
            if anchor.chain
            else bed.mean_depth
        )
        anchor.depth = bed.mean_depth if math.isnan(depth) else depth
    for index in range(deck.tug_count):
        north, east = on_chart(motion, deck.tugs[index].place.x, deck.tugs[index].place.y)
        ashore = depth_at(tree, branches, north, east, 0.0) == math.inf
        deck.tugs[index].room = 0.0 if ashore else 1.0


@kernel
def take_depth(world: World, vessel: Vessel) -> None:
    """Sets the least water under any keel, and that hull's squat."""
    bed, water = vessel.bed, world.water
    if world.chart.contours.stop == 0:
        bed.mean_depth = bed.under[0].least = bed.under[1].least = water.depth
    bed.depth, bed.clearance = max(bed.mean_depth + water.tide, 0.1), math.inf
    bed.critical_speed = (1.0 - bed.channel_loss) * math.sqrt(GRAVITY * bed.depth)
    for index in range(vessel.hull_count):
        hull = vessel.hulls[index]
        sinkage = bed.channel_factor * squat(hull, vessel.motion.u, bed.depth)
        clearance = bed.under[index].least + water.tide - hull.draught - sinkage
        if clearance < bed.clearance:
            bed.clearance, bed.squat, bed.nearest_hull = clearance, sinkage, index


@kernel
def _rub(vessel: Vessel, borne: float, x: float, y: float) -> None:
    motion = vessel.motion
    ahead, abeam = motion.ground_u - motion.r * y, motion.ground_v + motion.r * x
    strength = _BOTTOM_FRICTION * borne / (math.hypot(ahead, abeam) + _STILL)
    drag(vessel, vessel.bed.friction, strength, 1.0, 0.0, x, y)
    drag(vessel, vessel.bed.friction, strength, 0.0, 1.0, x, y)


@kernel
def add_bottom_friction(world: World, vessel: Vessel) -> None:
    """The ground bears the weight of the draught that she lacks, and drags like dry friction.

    A bank bears her at the points along her keel. A rock between them bears what they do not:
    lifting a box by δ at x from her middle takes W (δ/d) / (1 + 12 x²/L²), since she trims.
    """
    bed, borne = vessel.bed, 0.0
    clear(bed.friction)
    if not bed.clearance < 0.0:
        return
    for index in range(vessel.hull_count * KEEL_POINTS):
        hull, point = vessel.hulls[index // KEEL_POINTS], bed.points[index]
        lacking = hull.draught + bed.squat - point.depth - world.water.tide
        if lacking > 0.0:
            share = hull.mass * GRAVITY * min(lacking / hull.draught, 1.0) / KEEL_POINTS
            borne += share
            _rub(vessel, share, point.x, point.y)
    hull, under = vessel.hulls[bed.nearest_hull], bed.under[bed.nearest_hull]
    off_middle = (0.5 * (under.fore.x + under.aft.x) - hull.x) / hull.length
    lifted = hull.mass * GRAVITY * min(-bed.clearance / hull.draught, 1.0)
    rest = lifted / (1.0 + 12.0 * off_middle * off_middle) - borne
    if rest > 0.0:
        _rub(vessel, 0.5 * rest, under.fore.x, under.fore.y)
        _rub(vessel, 0.5 * rest, under.aft.x, under.aft.y)
    add_force(vessel.total_force, bed.friction)
