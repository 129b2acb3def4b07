"""Harbour tugs: a force at a point of the ship, which takes time to shift. All of it is assumed."""

import math

from simulator.physics.basics.forces import clear, push
from simulator.physics.basics.maths import add_force, approach, shortest_turn
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.deck import (
    NO_ROOM,
    PULL,
    PUSH,
    SHIFTING,
    STAND_BY,
    STANDING_BY,
    WORKING,
)
from simulator.physics.layout.vessel import Vessel
from simulator.physics.layout.world import World

TUG_LENGTH = 30.0  # m
_TOWLINE, _STANDING_OFF = 40.0, 12.0  # m
_SHIFTING_RATE, _LINE_SPEED = math.radians(3.0), 1.5  # per second
_POWER_TIME = 10.0  # s from none to full
_FREE_SPEED, _SIDEWAYS_SPEED = 6.5, 3.3  # m/s at which she has no force left, ahead and sideways
_IN_PLACE = math.radians(20.0)


@kernel
def add_tug_forces(vessel: Vessel) -> None:
    """She needs part of her power just to keep up, above all when she lies across the flow."""
    deck, motion = vessel.deck, vessel.motion
    clear(deck.tug_force)
    for index in range(deck.tug_count):
        tug = deck.tugs[index]
        sense = -1.0 if tug.towline == 0.0 else 1.0
        along_x, along_y = sense * math.cos(tug.bearing), sense * math.sin(tug.bearing)
        ahead, abeam = motion.u, motion.v + motion.r * tug.x
        along, across = ahead * along_x + abeam * along_y, abeam * along_x - ahead * along_y
        left = 1.0 - max(along, 0.0) / _FREE_SPEED - (across / _SIDEWAYS_SPEED) ** 2
        tug.pull = tug.bollard_pull * tug.power * max(left, 0.0)
        push(deck.tug_force, tug.pull, along_x, along_y, tug.x, vessel.outline.middle.y)
    add_force(vessel.total_force, deck.tug_force)


@kernel
def work_tugs(world: World, vessel: Vessel) -> None:
    outline, dt = vessel.outline, world.dt
    for index in range(vessel.deck.tug_count):
        tug = vessel.deck.tugs[index]
        # Bearings count from the ship's nearer end, so that the tug goes round it.
        end = 0.0 if tug.x > outline.middle.x else math.pi
        bearing = shortest_turn(tug.bearing - end)
        wanted = shortest_turn(tug.direction + (math.pi if tug.action == PUSH else 0.0) - end)
        wanted = bearing if tug.action == STAND_BY else wanted
        far = abs(wanted - bearing) > _IN_PLACE
        towline = (
            _TOWLINE
            if tug.action == PULL
            else 0.0
            if tug.action == PUSH and not far
            else _STANDING_OFF
        )
        ready = not far and tug.towline == towline and tug.action != STAND_BY
        tug.power = approach(tug.power, tug.order if ready and tug.room else 0.0, dt / _POWER_TIME)
        if ready or tug.power == 0.0:
            tug.bearing = shortest_turn(approach(bearing, wanted, _SHIFTING_RATE * dt) + end)
            tug.towline = approach(tug.towline, towline, _LINE_SPEED * dt)
        tug.state = STANDING_BY if tug.action == STAND_BY else SHIFTING
        if ready:
            tug.state = WORKING if tug.room else NO_ROOM

        cos, sin = math.cos(tug.bearing), math.sin(tug.bearing)
        to_end = 0.5 * outline.length - (tug.x - outline.middle.x) * math.copysign(1.0, cos)
        clear_of_her = min(to_end / max(abs(cos), 1e-6), 0.5 * outline.beam / max(abs(sin), 1e-6))
        reach = clear_of_her + tug.towline + 0.5 * TUG_LENGTH
        tug.place.x, tug.place.y = tug.x + reach * cos, outline.middle.y + reach * sin
