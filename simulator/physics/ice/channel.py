"""The channel that the ship leaves: a list of the places where her hull has been.

The list only grows, and its length and its index by place are part of the state. So restoring a
snapshot also restores the channel, memory follows the distance sailed, and a step looks only at
the stamps nearby.
"""

import math

from simulator.basics.arrays import Records
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.ice import CHANNEL_BUCKETS, SEGMENTS, Ice, IceField, Stamp

_SPACING = 0.3  # beams between stamps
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
    cell, half_length, half_beam = _CELL * ice.length, 0.5 * ice.length, 0.5 * ice.beam
    row, column = math.floor(north / cell), math.floor(east / cell)
    bow, stern = ice.bow, ice.stern
    for neighbour in range(9):
        number = field.buckets[_bucket(row + neighbour // 3 - 1, column + neighbour % 3 - 1)]
        while number > 0:
            stamp: Stamp = stamps[number - 1]
            number, closed = stamp.earlier, field.closure - stamp.closure
            if closed > ice.beam:
                break  # and so have all before it
            if (stamp.north - north) ** 2 + (stamp.east - east) ** 2 > cell * cell:
                continue
            for index in range(SEGMENTS):
                probe = ice.segments[index]
                dn, de = probe.north - stamp.north, probe.east - stamp.east
                x, y = stamp.cos * dn + stamp.sin * de, abs(stamp.cos * de - stamp.sin * dn)
                ahead = y * bow.cos + (x - half_length) * bow.sin
                astern = y * stern.cos - (x + half_length) * stern.sin
                probe.clearance = min(probe.clearance, max(y - half_beam, ahead, astern) + closed)


@kernel
def leave_channel(
    field: IceField, ice: Ice, stamps: Records, north: float, east: float, cos: float, sin: float
) -> None:
    """Stamps the hull at intervals, and at the furthest point of each ram."""
    if ice.last_stamp > 0:
        last: Stamp = stamps[ice.last_stamp - 1]
        moved = math.hypot(north - last.north, east - last.east)
        moved += 0.5 * ice.length * abs(sin * last.cos - cos * last.sin)
        backing = ice.reach > _LEAST_GAIN and moved < ice.reach - 0.01
        ice.reach = max(ice.reach, moved)
        if moved < _SPACING * ice.beam and not backing:
            return
    cell = _CELL * ice.length
    bucket = _bucket(math.floor(north / cell), math.floor(east / cell))
    stamp: Stamp = stamps[field.stamp_count]
    stamp.north, stamp.east, stamp.cos, stamp.sin = north, east, cos, sin
    stamp.closure, stamp.earlier = field.closure, field.buckets[bucket]
    field.stamp_count += 1
    field.buckets[bucket] = ice.last_stamp = field.stamp_count
    ice.reach = 0.0
