"""The ice as the scenario laid it, at each probe along the waterline."""

import math

from simulator.basics.arrays import Floats, Records
from simulator.physics.basics.maths import clamp, smoothstep
from simulator.physics.basics.randomness import smooth_noise
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.ice import RIDGE, SEGMENTS, ZONE, Feature, Ice, IceField, Segment

_SOFT_EDGE = 4.0  # m to each side, so that resistance builds without steps
_PATCH = 250.0  # m over which the thickness varies
_CONSOLIDATED = 0.12  # assumed share of a ridge's keel that is frozen solid


@kernel
def distance_outside(feature: Feature, points: Floats, north: float, east: float) -> float:
    """From a zone's outline, negative within it; or from a path."""
    closed = feature.kind == ZONE
    least, inside = math.inf, False
    for step in range(feature.count if closed else feature.count - 1):
        start, end = feature.first + step, feature.first + (step + 1) % feature.count
        x, y = north - points[start, 0], east - points[start, 1]
        dx, dy = points[end, 0] - points[start, 0], points[end, 1] - points[start, 1]
        along = clamp((x * dx + y * dy) / max(dx * dx + dy * dy, 1e-9), 0.0, 1.0)
        least = min(least, (x - along * dx) ** 2 + (y - along * dy) ** 2)
        if closed and (y >= 0.0) != (y >= dy) and x < y * dx / dy:
            inside = not inside
    return -math.sqrt(least) if inside else math.sqrt(least)


@kernel
def _lay(feature: Feature, points: Floats, probe: Segment) -> None:
    distance = distance_outside(feature, points, probe.north, probe.east)
    if feature.kind == RIDGE:
        keel = feature.keel * (1.0 - distance / feature.half_width)
        if keel > probe.keel:
            frozen = _CONSOLIDATED * keel
            probe.keel, probe.thickness = keel, max(probe.thickness, frozen)
            probe.concentration = max(probe.concentration, min(frozen / probe.thickness, 1.0))
        return
    share = 1.0 - smoothstep(distance - feature.half_width, -_SOFT_EDGE, _SOFT_EDGE)
    probe.thickness += share * (feature.thickness - probe.thickness)
    probe.concentration += share * (feature.concentration - probe.concentration)
    probe.brash += share * (feature.brash - probe.brash)
    probe.keel -= share * probe.keel


@kernel
def read_field(
    field: IceField, ice: Ice, features: Records, points: Floats, north: float, east: float
) -> None:
    for index in range(SEGMENTS):
        probe = ice.segments[index]
        probe.thickness, probe.concentration = field.thickness, field.concentration
        probe.brash = probe.keel = 0.0
    for number in range(len(features)):
        feature: Feature = features[number]
        reach = feature.radius + ice.length
        if (feature.north - north) ** 2 + (feature.east - east) ** 2 < reach * reach:
            for index in range(SEGMENTS):
                _lay(feature, points, ice.segments[index])
    if field.variation > 0.0:
        for index in range(SEGMENTS):
            probe = ice.segments[index]
            noise = smooth_noise(field.seed, probe.north / _PATCH, probe.east / _PATCH)
            probe.thickness *= 1.0 + field.variation * noise


@kernel
def read_probe(field: IceField, probe: Segment, features: Records, points: Floats) -> None:
    """At one place, without the variation."""
    probe.thickness, probe.concentration = field.thickness, field.concentration
    probe.brash = probe.keel = 0.0
    for number in range(len(features)):
        feature: Feature = features[number]
        off_north, off_east = feature.north - probe.north, feature.east - probe.east
        if off_north**2 + off_east**2 < (feature.radius + _SOFT_EDGE) ** 2:
            _lay(feature, points, probe)
