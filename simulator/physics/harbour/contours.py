"""The least depth under a hull, from the exact lines between the chart's depths.

Ground can lie under her only if it is under her middle, or if its edge crosses her outline. The
edges are the leaves of a tree of boxes, so the cost hardly depends on the size of the area.
"""

import math

from simulator.basics.arrays import Records
from simulator.physics.basics.forces import on_board, on_chart
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.chart import Branch, Tree
from simulator.physics.layout.harbour import Sounding
from simulator.physics.layout.hull import HULL_CORNERS, HullPlan
from simulator.physics.layout.vessel import Vessel

_FIRST_LOOK, _LAST_LOOK = 1e3, 1e7  # m
OFF_THE_CORNERS = 1.2345e-6  # m. A ship and an outline are often both drawn on round figures


@kernel
def depth_at(tree: Tree, branches: Records, north: float, east: float, outside: float) -> float:
    """It is that on the south side of the first edge to the north. A short look is quicker."""
    reach = _FIRST_LOOK
    while reach < _LAST_LOOK:
        depth = _look_north(tree, branches, north, east + OFF_THE_CORNERS, reach)
        if not math.isnan(depth):
            return depth
        reach *= 16.0
    return outside


@kernel
def _look_north(tree: Tree, branches: Records, north: float, east: float, reach: float) -> float:
    nearest, depth, index = north + reach, math.nan, tree.first
    while index < tree.stop:
        each: Branch = branches[index]
        if not (each.west <= east < each.east and each.north >= north and each.south < nearest):
            index = each.following
            continue
        index += 1
        if each.following == index:
            along = (east - each.west) / (each.east - each.west)
            crossing = each.south + (along if each.rises else 1.0 - along) * (
                each.north - each.south
            )
            if north <= crossing < nearest:
                nearest, depth = crossing, each.to_the_south
    return depth


@kernel
def _within(
    outline: HullPlan, hull: int, margin: float, x: float, y: float, dx: float, dy: float
) -> tuple[float, float]:
    """The shares of a segment at which it enters and leaves a hull, which is convex."""
    enters, leaves, first = 0.0, 1.0, hull * HULL_CORNERS
    for number in range(HULL_CORNERS):
        start = outline.corners[first + number]
        end = outline.corners[first + (number + 1) % HULL_CORNERS]
        out_x, out_y = start.y - end.y, end.x - start.x
        beyond = out_x * (x - start.x) + out_y * (y - start.y)
        beyond -= margin * (abs(out_x) + abs(out_y))
        rate = out_x * dx + out_y * dy
        if rate > 0.0:
            leaves = min(leaves, -beyond / rate)
        elif rate < 0.0:
            enters = max(enters, -beyond / rate)
        if enters > leaves or (rate == 0.0 and beyond > 0.0):
            return 1.0, 0.0
    return enters, leaves


@kernel
def _note(sounding: Sounding, depth: float, x: float, y: float) -> None:
    if depth < sounding.least or x > sounding.fore.x:
        sounding.fore.x, sounding.fore.y = x, y
    if depth < sounding.least or x < sounding.aft.x:
        sounding.aft.x, sounding.aft.y = x, y
    sounding.least = depth


@kernel
def sound_the_edges(
    vessel: Vessel, tree: Tree, branches: Records, hull: int, margin: float, sounding: Sounding
) -> bool:
    """Lessens the sounding by the edges under her. Says whether less lies within the margin."""
    outline, motion = vessel.outline, vessel.motion
    north, east = on_chart(motion, outline.middle.x, outline.middle.y)
    ahead, abeam = 0.5 * outline.length + margin, 0.5 * outline.beam + margin
    up = abs(motion.cos) * ahead + abs(motion.sin) * abeam
    across = abs(motion.sin) * ahead + abs(motion.cos) * abeam
    nearby, index = math.inf, tree.first
    while index < tree.stop:
        each: Branch = branches[index]
        if not (
            each.least <= sounding.least
            and each.south <= north + up
            and each.north >= north - up
            and each.west <= east + across
            and each.east >= east - across
        ):
            index = each.following
            continue
        index += 1
        if each.following == index:
            x, y = on_board(motion, each.south if each.rises else each.north, each.west)
            to_x, to_y = on_board(motion, each.north if each.rises else each.south, each.east)
            if min(y, to_y) > outline.middle.y + abeam or max(y, to_y) < outline.middle.y - abeam:
                continue
            dx, dy = to_x - x, to_y - y
            for exact in range(2):
                enters, leaves = _within(outline, hull, 0.0 if exact else margin, x, y, dx, dy)
                if enters > leaves:
                    break
                nearby = min(nearby, each.least)
            if enters <= leaves:
                _note(sounding, each.least, x + enters * dx, y + enters * dy)
                _note(sounding, each.least, x + leaves * dx, y + leaves * dy)
    return nearby < sounding.least


@kernel
def sound_the_middle(
    vessel: Vessel, tree: Tree, branches: Records, hull: int, outside: float, sounding: Sounding
) -> None:
    x, y = vessel.hulls[hull].x, vessel.hulls[hull].y
    north, east = on_chart(vessel.motion, x, y)
    sounding.least = math.inf
    _note(sounding, depth_at(tree, branches, north, east, outside), x, y)
