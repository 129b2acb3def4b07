"""An anchor on a catenary of chain. It holds by its weight and by the chain on the bottom."""

import math

from simulator.physics.basics.forces import clear, on_board, on_chart, push
from simulator.physics.basics.maths import add_force, clamp
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.deck import ANCHORS, AWEIGH, DRAGGING, HOLDING, HOME, Deck
from simulator.physics.layout.vessel import Vessel
from simulator.physics.layout.world import World

# All assumed.
_CHAIN_FRICTION = 0.75
_BREAKING_OUT, _DREDGING_SHARE = 0.4, 0.25  # the slope at the shank that leaves so much of its hold
_CHAIN_STIFFNESS = 4e5  # m: EA over the weight of a metre
_VEERING, _HEAVING = 2.0, 0.2  # m/s
_WINDLASS_PULL = 3.0  # anchor weights
_SETTLING, _NOTICED = 5.0, 0.02  # s and m/s, for calling it dragging


@kernel
def catenary(deck: Deck, tension: float, chain: float, height: float) -> tuple[float, float]:
    """For a horizontal tension: how far off the anchor lies, and what it can hold then."""
    scale = tension / deck.chain_weight
    hanging = math.sqrt(height * (height + 2.0 * scale))
    stretch, hold = chain * scale / _CHAIN_STIFFNESS, deck.holding_factor * deck.anchor_weight
    if hanging <= chain:
        lying = chain - hanging
        span = lying + scale * math.asinh(hanging / scale)
        return span + stretch, hold + _CHAIN_FRICTION * deck.chain_weight * lying
    half = math.asinh(0.5 * math.sqrt(chain * chain - height * height) / scale)
    slope = math.sinh(math.atanh(height / chain) - half)
    return 2.0 * scale * half + stretch, hold * max(
        1.0 - (1.0 - _DREDGING_SHARE) * slope / _BREAKING_OUT, _DREDGING_SHARE
    )


@kernel
def add_anchor_forces(world: World, vessel: Vessel) -> None:
    deck = vessel.deck
    clear(deck.anchor_force)
    for index in range(ANCHORS):
        anchor = deck.anchors[index]
        anchor.tension = anchor.slipping = 0.0
        height = max(anchor.depth + world.water.tide, 0.0) + deck.hawse_height
        if anchor.state < HOLDING or anchor.chain <= height:
            continue
        x, y = on_board(vessel.motion, anchor.north, anchor.east)
        distance = math.hypot(x - anchor.x, y - anchor.y)
        if distance <= anchor.chain - height:
            continue
        # The greatest tension that neither stretches the chain too far nor exceeds the hold.
        low, high = 0.0, deck.holding_factor * deck.anchor_weight + deck.chain_weight * anchor.chain
        for _ in range(16):
            middle = 0.5 * (low + high)
            span, hold = catenary(deck, middle, anchor.chain, height)
            low, high = (middle, high) if span <= distance and middle <= hold else (low, middle)
        anchor.tension = low
        anchor.slipping = max(distance - catenary(deck, high, anchor.chain, height)[0], 0.0)
        push(
            deck.anchor_force,
            low,
            (x - anchor.x) / distance,
            (y - anchor.y) / distance,
            anchor.x,
            anchor.y,
        )
    add_force(vessel.total_force, deck.anchor_force)


@kernel
def work_windlasses(world: World, vessel: Vessel) -> None:
    deck, dt = vessel.deck, world.dt
    for index in range(ANCHORS):
        anchor = deck.anchors[index]
        if anchor.chain == 0.0 and anchor.order == 0.0:
            continue
        heaving = _HEAVING if anchor.tension < _WINDLASS_PULL * deck.anchor_weight else 0.0
        anchor.chain = clamp(
            anchor.order, anchor.chain - heaving * dt, anchor.chain + _VEERING * dt
        )
        north, east = on_chart(vessel.motion, anchor.x, anchor.y)
        if anchor.chain <= max(anchor.depth + world.water.tide, 0.0) + deck.hawse_height:
            anchor.state, anchor.north, anchor.east = AWEIGH if anchor.chain else HOME, north, east
            anchor.drag_speed = 0.0
            continue
        share = anchor.slipping / max(math.hypot(north - anchor.north, east - anchor.east), 1e-9)
        anchor.north += share * (north - anchor.north)
        anchor.east += share * (east - anchor.east)
        anchor.drag_speed += (anchor.slipping - anchor.drag_speed * dt) / _SETTLING
        anchor.state = DRAGGING if anchor.drag_speed > _NOTICED else HOLDING
