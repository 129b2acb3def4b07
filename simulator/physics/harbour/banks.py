"""Bank suction, the bow cushion, and what a channel adds to the effects of shallow water.

    Y = ½ρLd V² n G(x) Y' taper(x),      x = d / (h − squat − d)
    N − a L Y = −½ρL²d V² n G(x) (N' + a Y')

n is the nearness of the bank. Y' and N' are fitted to a container model at 1.5 draughts, where G is
1 (Vantorre and others 2003). As in those tests, suction turns into repulsion below 1.25 draughts.

A side force makes her drift, and the drift turns her, unless the force acts at her neutral point,
a = Nv/Yv lengths forward of midship. So it is the moment about that point that makes her sheer, and
that grows with G. Vantorre's own regression gives Y and N apart. On hulls other than his three its
repulsion outgrows its moment, and turns her toward the bank.
"""

import math

from simulator.basics.arrays import Frames
from simulator.physics.basics.constants import GRAVITY
from simulator.physics.basics.forces import clear, on_chart
from simulator.physics.basics.grid import look_up
from simulator.physics.basics.maths import add_force, clamp, smoothstep
from simulator.physics.compile.jit import kernel
from simulator.physics.hull.restriction import schijf_limit
from simulator.physics.layout.vessel import Vessel
from simulator.physics.layout.world import World

_SUCTION, _BOW_OUT, _TESTED = 0.067, 0.025, 2.1  # Y' and N', and the x at which they hold
_SCREW_SUCTION, _SCREW_X = 0.0055, -0.3  # as his regression gives for that model
_NEAREST, _SHALLOWEST = 0.85, 1.0 / 0.07  # the ends of his range, of B/2y and of x
_FADING, _IN_DEEP_WATER = 0.3, 0.15  # assumed
_LEVELLING = 8.0  # chosen so that the sheer grows faster than the hull's damping
_REACH, _STEPS = 6.0, 60  # beams to each side, and soundings on the way
_WIDENING = (2.0 * _REACH) ** (1.0 / _STEPS)


@kernel
def _sound_abeam(
    world: World, vessel: Vessel, depths: Frames, x: float, side: float
) -> tuple[float, float, float]:
    """Returns 1/y, how much of a wall the bank is, and the section of the water up to it.

    A sloping or flooded bank counts step by step. It is whole where it reaches half her draught.
    """
    outline, tide, draught = vessel.outline, world.water.tide, vessel.hulls[0].draught
    depth = max(vessel.bed.mean_depth + tide, draught)
    # A bottom that stays far below her keel is no bank.
    foot, last, nearness, blocked, section = min(depth, 2.0 * draught), 0.0, 0.0, 0.0, 0.0
    wall = 0.0
    for step in range(_STEPS + 1):
        y = last * _WIDENING if step else 0.5 * outline.beam
        north, east = on_chart(vessel.motion, outline.middle.x + x, outline.middle.y + side * y)
        there = (
            look_up(world.chart.depth_grid, depths, 0, north, east, vessel.bed.off_the_grid) + tide
        )
        there = 0.0 if math.isnan(there) else max(there, 0.0)
        share = clamp((foot - there) / (foot - 0.5 * draught), blocked, 1.0)
        nearness += (share - blocked) * (
            1.0 / y - 1.0 / (_REACH * outline.beam) * (step / _STEPS) ** 8
        )
        wall += (share - blocked) * (1.0 - smoothstep(y / outline.beam, _REACH - 1.0, _REACH))
        section, last, blocked = section + there * (y - last), y, share
        if there == 0.0:
            break
    return nearness, wall, section


@kernel
def _felt(nearness: float) -> float:
    """From B/2y. The tests were close to the bank. Further off, we let it fade with the square."""
    near = min(nearness, _NEAREST)
    return near * near / math.hypot(near, _FADING)


@kernel
def sound_the_banks(world: World, vessel: Vessel, depths: Frames) -> None:
    """At three stations, so that a bank's end comes on gradually."""
    bed, outline = vessel.bed, vessel.outline
    bed.bank_nearness, bed.channel_factor, bed.channel_loss = 0.0, 1.0, 0.0
    section, half_beam = 0.0, 0.5 * outline.beam
    for index in range(vessel.hull_count):
        section += vessel.hulls[index].beam * vessel.hulls[index].draught
    for station in range(-1, 2 if world.chart.depth_grid.rows else -1):
        x = 0.3 * station * outline.length
        port, port_wall, port_section = _sound_abeam(world, vessel, depths, x, -1.0)
        stbd, stbd_wall, stbd_section = _sound_abeam(world, vessel, depths, x, 1.0)
        bed.bank_nearness += (_felt(half_beam * stbd) - _felt(half_beam * port)) / 3.0
        enclosed = min(port_wall, stbd_wall) / 3.0
        blockage = min(section / max(port_section + stbd_section, 1.0), 0.4)
        # Squat in a channel of blockage s grows by 7.45 s + 0.76.
        bed.channel_factor += enclosed * max(7.45 * blockage - 0.24, 0.0)
        bed.channel_loss += enclosed * (1.0 - schijf_limit(blockage))


@kernel
def _growth(x: float) -> float:
    """G. A wall is felt a little in deep water too."""
    shoal = x / (x + _LEVELLING) * (_TESTED + _LEVELLING) / _TESTED
    return _IN_DEEP_WATER + (1.0 - _IN_DEEP_WATER) * shoal


@kernel
def _jet_squared(vessel: Vessel) -> float:
    """8 T / (ρ π D²), of her shafts together."""
    thrust = disc = 0.0
    for index in range(vessel.unit_count):
        unit = vessel.units[index]
        if not unit.is_pod:
            thrust, disc = thrust + max(unit.thrust, 0.0), disc + unit.propeller.disc_area
    return 2.0 * thrust / (vessel.hulls[0].density * max(disc, 1e-9))


@kernel
def add_bank_force(vessel: Vessel) -> None:
    bed, outline, speed = vessel.bed, vessel.outline, vessel.motion.u
    force, length = bed.bank_force, vessel.ice.length  # the waterline of all her hulls
    clear(force)
    if bed.bank_nearness == 0.0 or speed <= 0.0:
        return
    hull = vessel.hulls[vessel.hull_count - 1]  # of a convoy, the barge
    x = hull.draught / max(bed.depth - bed.squat - hull.draught, hull.draught / _SHALLOWEST)
    scale = 0.5 * hull.density * length * hull.draught * bed.bank_nearness * _growth(x)
    neutral = clamp(hull.n_v / min(hull.y_v, -1e-3), 0.2, 0.8)
    suction = _SUCTION * (1.0 - 1.25 * smoothstep(x, 2.0, 4.8))
    bow_out = _BOW_OUT + neutral * (_SUCTION - suction)
    # The tests had headway, so the propeller's part is faded in with it.
    headway = smoothstep(speed / math.sqrt(GRAVITY * length), 0.0, 0.04)
    by_screw = _SCREW_SUCTION * _jet_squared(vessel) * headway
    force.y = scale * (suction * speed * speed + by_screw)
    force.n = scale * length * (_SCREW_X * by_screw - bow_out * speed * speed)
    force.n += outline.middle.x * force.y
    add_force(vessel.total_force, force)
