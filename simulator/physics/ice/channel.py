"""The channels that ships leave: a list of the places where their hulls have been.

The list only grows, and its length and its index by place are part of the state. So restoring a
snapshot also restores the channels, memory follows the distance sailed, and a step looks only at
the stamps nearby.
"""

import math

from simulator.basics.arrays import Records
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.ice import CHANNEL_BUCKETS, SEGMENTS, Breaker, Ice, IceField, Stamp

_CELL = 1.1  # ship lengths
_LEAST_GAIN = 0.2  # m that are worth a stamp when she backs off


@kernel
def _bucket(row: int, column: int) -> int:
    return (row * 1237 + column * 59) % CHANNEL_BUCKETS


@kernel
def measure_clearance(
    field: IceField, ice: Ice, stamps: Records, north: float, east: float
) -> None:
    """Sets each probe's distance from the nearest stamp, which pressure has shrunk since."""
    for index in range(SEGMENTS):
        ice.segments[index].clearance = math.inf
    cell = _CELL * field.longest
    row, column = math.floor(north / cell), math.floor(east / cell)
    for neighbour in range(9):
        number = field.buckets[_bucket(row + neighbour // 3 - 1, column + neighbour % 3 - 1)]
        while number > 0:
            stamp: Stamp = stamps[number - 1]
            number, closed, wedges = stamp.earlier, field.closure - stamp.closure, stamp.wedges
            if closed > field.widest:
                break  # and so have all before it
            reach = _CELL * 0.5 * (ice.length + wedges.length)
            squared = (stamp.north - north) ** 2 + (stamp.east - east) ** 2
            if closed > wedges.beam or squared > reach * reach:
                continue
            half_length, half_beam = 0.5 * wedges.length, 0.5 * wedges.beam
            for index in range(SEGMENTS):
                probe = ice.segments[index]
                dn, de = probe.north - stamp.north, probe.east - stamp.east
                x, y = stamp.cos * dn + stamp.sin * de, abs(stamp.cos * de - stamp.sin * dn)
                ahead = y * wedges.bow_cos + (x - half_length) * wedges.bow_sin
                astern = y * wedges.stern_cos - (x + half_length) * wedges.stern_sin
                probe.clearance = min(probe.clearance, max(y - half_beam, ahead, astern) + closed)


@kernel
def leave_channel(
    field: IceField,
    breaker: Breaker,
    stamps: Records,
    north: float,
    east: float,
    cos: float,
    sin: float,
) -> None:
    """Stamps the hull at intervals, and at the furthest point of each ram."""
    wedges = breaker.wedges
    if breaker.last_stamp > 0:
        last: Stamp = stamps[breaker.last_stamp - 1]
        moved = math.hypot(north - last.north, east - last.east)
        moved += 0.5 * wedges.length * abs(sin * last.cos - cos * last.sin)
        backing = breaker.reach > _LEAST_GAIN and moved < breaker.reach - 0.01
        breaker.reach = max(breaker.reach, moved)
        if moved < breaker.spacing and not backing:
            return
    cell = _CELL * field.longest
    bucket = _bucket(math.floor(north / cell), math.floor(east / cell))
    stamp: Stamp = stamps[field.stamp_count]
    stamp.north, stamp.east, stamp.cos, stamp.sin = north, east, cos, sin
    stamp.wedges.length, stamp.wedges.beam = wedges.length, wedges.beam
    stamp.wedges.bow_sin, stamp.wedges.bow_cos = wedges.bow_sin, wedges.bow_cos
    stamp.wedges.stern_sin, stamp.wedges.stern_cos = wedges.stern_sin, wedges.stern_cos
    stamp.closure, stamp.earlier = field.closure, field.buckets[bucket]
    field.stamp_count += 1
    field.buckets[bucket] = breaker.last_stamp = field.stamp_count
    breaker.reach = 0.0
