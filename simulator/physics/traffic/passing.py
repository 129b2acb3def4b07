"""The force of a passing ship, by slender-body theory with a rigid surface (Wang 1975).

Each hull is a line with a parabolic section S(x) = A (1 − 4x²/L²). The other ship, at speed U2
through the water, gives the water at a point P the velocity

    w = U2/2π ∫ S2′ (Q − P) K dx2,      K = Σ (r² + 4n²h²)^−1.5 over the images in a depth h

With (Va, Vb) her velocity in our axes, our own speed U1, and an added mass of ρS:

    X = ρ ∫ S′ (Va wx + Vb wy) dx
    Y = ρ ∫ [(2Va − U1) S′ wy − 2Vb S ∂wy/∂y] dx
    N = ρ ∫ [(2Va (S + x S′) − U1 x S′) wy − 2Vb x S ∂wy/∂y] dx

With U1 = Vb = 0 these are Wang's. The terms in U1 and Vb are our own derivation. There is no lift
and there are no waves, and none of it is proved against tank tests.
"""

import math

from simulator.basics.arrays import Frames, Numbers, Records
from simulator.physics.basics.forces import clear, moved_into, on_chart, turned_into
from simulator.physics.basics.grid import look_up
from simulator.physics.basics.maths import clamp, smoothstep
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.hull import HullPlan, Motion
from simulator.physics.layout.vessel import Vessel
from simulator.physics.layout.world import World
from simulator.physics.traffic.ships import motion_of, outline_of, ship_in_turn

_FADES, _GONE = 1.5, 2.5  # lengths of the longer ship, between their centre lines
_CORE = 0.4  # of their two beams. A line stands for a hull no nearer than that
_LEAST_SPEED = 0.01  # m/s
_FEWEST_PANELS, _MOST_PANELS = 2, 12
_GAUSS = math.sqrt(0.6)
_MOST_SOUNDINGS = 60


@kernel
def _station(length: float, panels: int, index: int) -> tuple[float, float]:
    """A place along a hull and its weight, by Gauss's rule of three points in each panel."""
    half, node = 0.5 * length / panels, index % 3 - 1
    x = (2 * (index // 3) + 1 - panels + node * _GAUSS) * half
    return x, half * (5.0 if node else 8.0) / 9.0


@kernel
def _panels(length: float, apart: float) -> int:
    return int(clamp(1.0 + 0.8 * length / apart, _FEWEST_PANELS, _MOST_PANELS))


@kernel
def _images(squared: float, depth: float) -> tuple[float, float]:
    """K and dK/dr². The images beyond the first pair are summed as an integral."""
    near, first = 1.0 / squared, 1.0 / (squared + 4.0 * depth * depth)
    direct, mirrored = near * math.sqrt(near), 2.0 * first * math.sqrt(first)
    slant = math.sqrt(squared + 9.0 * depth * depth)
    over = 1.0 / (slant * (slant + 3.0 * depth))
    slope = -0.5 * (2.0 * slant + 3.0 * depth) * over * over / (slant * depth)
    return direct + mirrored + over / depth, slope - 1.5 * (direct * near + mirrored * first)


@kernel
def passing_force(
    ours: HullPlan,
    speed: float,
    hers: HullPlan,
    her_speed: float,
    x: float,
    y: float,
    cos: float,
    sin: float,
    apart: float,
    depth: float,
) -> tuple[float, float, float]:
    """X, Y and N over ρ, about our middle. Hers is at (x, y) from it, heading along (cos, sin)."""
    core = _CORE * (ours.beam + hers.beam)
    panels = _panels(ours.waterline, max(apart, core))
    her_panels = _panels(hers.waterline, max(apart, core))
    along, across, ahead, abeam, moment = her_speed * cos, her_speed * sin, 0.0, 0.0, 0.0
    for index in range(3 * panels):
        at, weight = _station(ours.waterline, panels, index)
        flow_x = flow_y = shear = 0.0
        for other in range(3 * her_panels):
            source, strength = _station(hers.waterline, her_panels, other)
            dx, dy, strength = x + source * cos - at, y + source * sin, strength * source
            squared = dx * dx + dy * dy
            k, slope = _images(max(squared, core * core), depth)
            flow_x, flow_y = flow_x + strength * dx * k, flow_y + strength * dy * k
            shear -= strength * (k + (2.0 * dy * dy * slope if squared > core * core else 0.0))
        taper = -8.0 * at / ours.waterline**2
        area = 1.0 + 0.5 * at * taper
        sideways = (2.0 * along - speed) * taper * flow_y - 2.0 * across * area * shear
        ahead += weight * taper * (along * flow_x + across * flow_y)
        abeam += weight * sideways
        moment += weight * (at * sideways + 2.0 * along * area * flow_y)
    scale = -8.0 * ours.section * hers.section * her_speed / (math.tau * hers.waterline**2)
    return scale * ahead, scale * abeam, scale * moment


@kernel
def _shortest_line(
    half: float, her_half: float, x: float, y: float, cos: float, sin: float
) -> tuple[float, float, float, float]:
    """Between the two centre lines: its length, the place on ours, and the point on hers."""
    least, at, to_x, to_y = math.inf, 0.0, 0.0, 0.0
    for each in range(4):  # from each of her ends, and from each of ours
        end = 1.0 if each % 2 else -1.0
        source = end * her_half if each < 2 else (end * half - x) * cos - y * sin
        source = clamp(source, -her_half, her_half)
        her_x, her_y = x + source * cos, y + source * sin
        our_x = clamp(her_x, -half, half)
        squared = (her_x - our_x) ** 2 + her_y**2
        if squared < least:
            least, at, to_x, to_y = squared, our_x, her_x, her_y
    return math.sqrt(least), at, to_x, to_y


@kernel
def _land_between(
    world: World, vessel: Vessel, depths: Frames, at: float, to_x: float, to_y: float
) -> bool:
    grid, middle = world.chart.depth_grid, vessel.outline.middle
    steps = (
        min(int(math.hypot(to_x - at, to_y) / grid.cell) + 1, _MOST_SOUNDINGS) if grid.rows else 0
    )
    for step in range(steps):
        share = (step + 0.5) / steps
        north, east = on_chart(
            vessel.motion, middle.x + at + share * (to_x - at), middle.y + share * to_y
        )
        if math.isnan(look_up(grid, depths, 0, north, east, 0.0)):
            return True
    return False


@kernel
def _feel(world: World, vessel: Vessel, other: Motion, hers: HullPlan, depths: Frames) -> None:
    ours, motion, force = vessel.outline, vessel.motion, vessel.passing_force
    x, y = moved_into(motion, other, hers.middle.x, hers.middle.y)
    x, y = x - ours.middle.x, y - ours.middle.y
    cos, sin = turned_into(motion, other, 1.0, 0.0)
    apart, at, to_x, to_y = _shortest_line(
        0.5 * ours.waterline, 0.5 * hers.waterline, x, y, cos, sin
    )
    share = 1.0 - smoothstep(apart / max(ours.waterline, hers.waterline), _FADES, _GONE)
    if not share > 0.0 or _land_between(world, vessel, depths, at, to_x, to_y):
        return
    depth = max(vessel.bed.depth, vessel.hulls[0].draught)
    ahead, abeam, moment = passing_force(
        ours, motion.u, hers, other.u, x, y, cos, sin, apart, depth
    )
    share *= vessel.hulls[0].density
    force.x, force.y = force.x + share * ahead, force.y + share * abeam
    force.n += share * (moment + ours.middle.x * abeam - ours.middle.y * ahead)


@kernel
def feel_passing_ships(
    world: World, vessels: Records, targets: Records, turns: Numbers, number: int, depths: Frames
) -> None:
    """After `look_out`, which gives the ranges."""
    vessel: Vessel = vessels[number]
    clear(vessel.passing_force)
    for turn in range(len(vessels) + len(targets)):
        ship = ship_in_turn(turns, turn)
        other, hers = motion_of(vessels, targets, ship), outline_of(vessels, targets, ship)
        near = vessel.lookout.ranges[ship] < (_GONE + 1.5) * max(vessel.outline.length, hers.length)
        if ship != number and near and abs(other.u) > _LEAST_SPEED:
            _feel(world, vessel, other, hers, depths)
