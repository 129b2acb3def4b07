"""Whether she is in an exercise's zones, and has passed its gates."""

import math

from simulator.basics.arrays import Floats
from simulator.physics.basics.forces import on_board, on_chart
from simulator.physics.compile.jit import kernel
from simulator.physics.ice.field import distance_outside
from simulator.physics.layout.hull import HULL_CORNERS
from simulator.physics.layout.ice import ZONE, Feature
from simulator.physics.layout.traffic import Zone
from simulator.physics.layout.vessel import Vessel
from simulator.physics.layout.world import World


@kernel
def _watch_zone(vessel: Vessel, feature: Feature, zone: Zone, points: Floats) -> None:
    motion, outline = vessel.motion, vessel.outline
    distance = distance_outside(feature, points, motion.north, motion.east)
    zone.inside = zone.touching = 1.0 if distance < 0.0 else 0.0
    if abs(distance) > outline.length:
        return
    for corner in range(vessel.hull_count * HULL_CORNERS):
        north, east = on_chart(motion, outline.corners[corner].x, outline.corners[corner].y)
        within = 1.0 if distance_outside(feature, points, north, east) < 0.0 else 0.0
        zone.inside, zone.touching = min(zone.inside, within), max(zone.touching, within)
    # A corner of the zone may reach in between two of hers.
    for point in range(feature.first, feature.first + feature.count):
        x, y = on_board(motion, points[point, 0], points[point, 1])
        if (
            abs(x - outline.middle.x) < 0.35 * outline.length
            and abs(y - outline.middle.y) < 0.5 * outline.beam
        ):
            zone.inside, zone.touching = 0.0, 1.0


@kernel
def _watch_gate(vessel: Vessel, feature: Feature, gate: Zone, points: Floats) -> None:
    """Her midship has to cross it between its ends, either way."""
    first = feature.first
    north, east = vessel.motion.north - points[first, 0], vessel.motion.east - points[first, 1]
    along_north = points[first + 1, 0] - points[first, 0]
    along_east = points[first + 1, 1] - points[first, 1]
    side = math.copysign(1.0, north * along_east - east * along_north)
    between = 0.0 <= north * along_north + east * along_east <= along_north**2 + along_east**2
    if side == -gate.side and between:
        gate.passed += 1.0
    gate.side = side


@kernel
def watch_zones(world: World, vessel: Vessel, points: Floats) -> None:
    for index in range(world.zone_count):
        feature, zone = world.zones[index], vessel.lookout.zones[index]
        if feature.kind == ZONE:
            _watch_zone(vessel, feature, zone, points)
        else:
            _watch_gate(vessel, feature, zone, points)
