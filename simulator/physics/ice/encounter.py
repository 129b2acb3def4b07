"""The ship in the ice: what she meets four times a second, and what follows from it."""

import math

from simulator.basics.arrays import Floats, Records
from simulator.physics.basics.forces import on_chart
from simulator.physics.basics.maths import add_force
from simulator.physics.compile.jit import kernel
from simulator.physics.ice.channel import leave_channel, measure_clearance
from simulator.physics.ice.field import read_field
from simulator.physics.ice.flushing import wash_the_ice
from simulator.physics.ice.force import ice_force
from simulator.physics.ice.loads import PROBE, load_segment
from simulator.physics.ice.milling import meet_pieces, mill
from simulator.physics.layout.ice import (
    BOW,
    SEGMENTS,
    SIDE,
    SIDE_SEGMENTS,
    STERN,
    WEDGE_SEGMENTS,
    Ice,
)
from simulator.physics.layout.vessel import Vessel
from simulator.physics.layout.world import World

# All assumed.
CLOSING_RATE = 5e-7  # m/s from each side of a channel, for each N/m of pressure
_COVER_LENGTH = 0.3  # ship lengths run for broken ice to spread under the hull
_GRIP_TIME = 120.0  # s for ice under pressure to close on a stopped ship
_GRIP_LENGTH = 0.35  # ship lengths run to leave that grip behind
_GRIPPING_THICKNESS = 0.3  # m: thinner ice rafts, and passes on less of the pressure
_RUN_PER_PIECE = 30.0  # m, for a propeller that leads
_TRAILING_SHARE = 0.5  # of the pieces, for one behind the hull
_PIECES_IN_RIDGE = 0.15  # each second, at full wash
_KEEL_AS_PIECES = 0.25


@kernel
def _sample(
    world: World, vessel: Vessel, features: Records, points: Floats, stamps: Records
) -> None:
    ice, motion = vessel.ice, vessel.motion
    cos, sin, probe = motion.cos, motion.sin, PROBE * ice.beam
    north = motion.north + cos * ice.middle_x - sin * ice.middle_y
    east = motion.east + sin * ice.middle_x + cos * ice.middle_y
    for index in range(SEGMENTS):
        segment = ice.segments[index]
        x, y = segment.x + probe * segment.normal_x, segment.y + probe * segment.normal_y
        segment.north, segment.east = north + cos * x - sin * y, east + sin * x + cos * y
    read_field(world.ice, ice, features, points, north, east)
    measure_clearance(world.ice, ice, stamps, north, east)

    thickness = concentration = contact = load = 0.0
    for index in range(SEGMENTS):
        segment = ice.segments[index]
        load_segment(ice, segment)
        load += segment.steady + segment.with_square
        present = segment.concentration if segment.thickness > 0.0 else 0.0
        thickness, concentration = thickness + present * segment.thickness, concentration + present
        if segment.part == SIDE:
            contact += min(segment.solid / _GRIPPING_THICKNESS, 1.0)
    ice.around_thickness = thickness / max(concentration, 1e-9)
    ice.around_concentration = concentration / SEGMENTS
    ice.side_contact, ice.touching = contact / (2 * SIDE_SEGMENTS), load > 0.0


@kernel
def leave_her_channel(world: World, vessel: Vessel, stamps: Records) -> None:
    """Once every vessel has sampled the ice, so that none meets what another has just broken."""
    ice, motion = vessel.ice, vessel.motion
    if ice.touching and not world.captive:
        north, east = on_chart(motion, ice.middle_x, ice.middle_y)
        leave_channel(world.ice, ice.breaker, stamps, north, east, motion.cos, motion.sin)


@kernel
def add_ice_force(
    world: World, vessel: Vessel, due: bool, features: Records, points: Floats, stamps: Records
) -> None:
    """The propellers must have been loaded first."""
    if not world.ice.present:
        return
    if due:
        _sample(world, vessel, features, points, stamps)
    if due or world.captive:
        wash_the_ice(vessel)
        _follow(
            world,
            vessel,
            vessel.motion.ground_u,
            math.inf if world.captive else world.survey_ticks * world.dt,
        )
    ice_force(world, vessel)
    add_force(vessel.total_force, vessel.ice_force)


@kernel
def _leading_end(ice: Ice, part: int) -> None:
    ice.met_thickness = ice.met_brash = ice.met_keel = 0.0
    for index in range(SEGMENTS):
        segment = ice.segments[index]
        if segment.part == part:
            ice.met_thickness += segment.solid / (2 * WEDGE_SEGMENTS)
            ice.met_brash += segment.brash / (2 * WEDGE_SEGMENTS)
            ice.met_keel += segment.keel / (2 * WEDGE_SEGMENTS)


@kernel
def _follow(world: World, vessel: Vessel, u: float, seconds: float) -> None:
    """Moves the slow states on. With endless `seconds` they settle, as trimming needs."""
    ice, astern = vessel.ice, u < 0.0
    _leading_end(ice, STERN if astern else BOW)
    lengths_per_second = (abs(u) + 1e-12) / ice.length
    ice.cover += (ice.met_thickness - ice.cover) * min(
        lengths_per_second / _COVER_LENGTH * seconds, 1.0
    )
    closing = 1.0 / _GRIP_TIME
    rate = closing + lengths_per_second / _GRIP_LENGTH + ice.sweep
    settled = closing / rate if world.ice.pressure > 0.0 else 0.0
    ice.grip += (settled - ice.grip) * min(rate * seconds, 1.0)
    if world.captive:
        return

    pieces = abs(u) / _RUN_PER_PIECE * (1.0 if astern else _TRAILING_SHARE)
    exposure = max(ice.met_thickness if astern else ice.cover, ice.met_brash)
    if astern and ice.met_keel > 0.0:
        pieces += _PIECES_IN_RIDGE * ice.flush
        exposure = max(exposure, _KEEL_AS_PIECES * ice.met_keel)
    for index in range(vessel.unit_count):
        vessel.units[index].milling.exposure = exposure
        meet_pieces(world.ice.seed, ice, vessel.units[index], pieces * seconds)


@kernel
def mill_ice(world: World, vessel: Vessel) -> None:
    for index in range(vessel.unit_count):
        mill(vessel.units[index], world.dt)


@kernel
def close_channels(world: World) -> None:
    if not world.captive:
        world.ice.closure += CLOSING_RATE * world.ice.pressure * (world.survey_ticks * world.dt)
