"""Her outline for contact, and her lines, anchors and tugs."""

import math
from collections.abc import Sequence

from simulator.basics.units import KILO, SHACKLE, TONNE_FORCE
from simulator.physics.layout.deck import LINES
from simulator.physics.layout.records import fill
from simulator.physics.state import State
from simulator.ships.figures import Figures, bounded, ramp
from simulator.ships.outline import hull_outline
from simulator.ships.profile import (
    ANCHOR_IDS,
    LINE_IDS,
    BargeProfile,
    DeckProfile,
    TugProfile,
    WaterlineProfile,
)
from simulator.ships.schema import MooringTable, TugTable
from simulator.ships.tables import columns

_STIFFNESS = {"wire": 95.0, "hmpe": 56.0, "polyester": 14.0, "nylon": 5.0}  # EA over breaking load
STEEL_IN_WATER = 0.87  # of steel's weight
# Assumed: her own fenders are pressed flat by so many N for each kg of her, up to that mass.
_FENDERS_FLAT, _HEAVIEST_ON_A_FENDER = 2.5, 3e6
_LONG_AGO = 1e6  # s
# Assumed: lengths forward of her middle.
_FAIRLEADS = (0.48, 0.4, 0.3, -0.3, -0.42, -0.49)
_TUG_STATIONS = {"bow": 0.47, "forward": 0.3, "aft": -0.3, "stern": -0.48}


def build_contact(state: State, barge: BargeProfile | None, waterline: WaterlineProfile) -> None:
    vessel, hull = state.vessel, state.vessel.hulls[0]
    sizes = [(float(vessel.windage.length), hull.beam, hull.block)]
    sizes += [(barge.length_m, barge.beam_m, barge.block_coefficient)] if barge else []
    for each, size in zip(vessel.hulls, sizes, strict=False):
        length, beam, block = map(float, size)
        outline = hull_outline(length, beam, block, bool(each.double_ended))
        for corner, (x, y) in zip(each.corners, outline, strict=True):
            fill(corner, x=x, y=y)
    vessel.waves.entrance = waterline.entrance_m
    vessel.bed.channel_factor = 1.0
    vessel.contact.fender_curve[:] = [
        float(reaction)
        for deflection, _, reaction in columns("fender-cone").T
        if round(100 * deflection) % 5 == 0
    ]
    vessel.contact.untouched_for[:] = [_LONG_AGO] * len(vessel.contact.untouched_for)
    vessel.contact.age = _LONG_AGO


def build_deck(
    state: State,
    outfitted: State,
    mooring: MooringTable,
    figures: Figures,
    waterline: WaterlineProfile,
    tugs: Sequence[TugTable],
) -> DeckProfile:
    """`outfitted` is she in the loading that her ropes and anchors are sized for."""
    vessel, deck = outfitted.vessel, state.vessel.deck
    tonnes = sum(hull.mass for hull in vessel.hulls[: vessel.hull_count]) / KILO
    length, middle = waterline.length_m, waterline.middle_x_m

    take = figures.inner("mooring").take
    each_tf = take("breaking_load_tf", 0.5 * tonnes**0.47)
    large = ramp(tonnes, 30_000, 70_000)  # from polyester to wire with nylon tails
    parts = take("parts", 1.0 + ramp(tonnes, 4500, 7500) + large)
    usual = _STIFFNESS["polyester"] ** (1.0 - large) * _STIFFNESS["wire"] ** large
    stiffness = take("stiffness", _STIFFNESS[mooring.material] if mooring.material else usual)
    fill(
        deck,
        breaking_load=parts * each_tf * TONNE_FORCE,
        line_stretch=1.0 / stiffness,
        tail_stretch=take("tail_m", 11.0 * large) / _STIFFNESS["nylon"],
        line_reach=30.0 + 0.3 * length,
        handling_time=bounded(length / 6.0, 8.0, 45.0),
    )
    if mooring.fender_m:
        flat = _FENDERS_FLAT * min(vessel.hulls[0].mass, _HEAVIEST_ON_A_FENDER)
        fill(
            state.vessel.outline, fender=mooring.fender_m, fender_stiffness=flat / mooring.fender_m
        )
    for index in range(LINES):
        deck.lines[index].x = middle + _FAIRLEADS[index] * length

    # By the class rules' equipment number, with her wind areas standing for her superstructure.
    take, windage = figures.inner("anchors").take, vessel.windage
    number = float(tonnes ** (2.0 / 3.0) + 1.5 * windage.front_area + 0.1 * windage.side_area)
    fill(
        deck,
        anchor_weight=STEEL_IN_WATER * TONNE_FORCE * take("mass_t", 0.003 * number),
        chain_weight=STEEL_IN_WATER * TONNE_FORCE / KILO * take("chain_kg_m", 0.043 * number),
        holding_factor=take("holding_factor", 5.0),
        hawse_height=0.04 * length,
    )
    chain_m = SHACKLE * take("shackles", float(round(bounded(2.0 * number**0.23, 5.0, 14.0))))
    for anchor, side in zip(deck.anchors, (-1.0, 1.0), strict=True):
        fill(
            anchor,
            x=middle + 0.47 * length,
            y=waterline.middle_y_m + 0.15 * side * waterline.beam_m,
        )

    deck.tug_count = len(tugs)
    for tug, table in zip(deck.tugs, tugs, strict=False):
        side = -0.5 * math.pi if table.side == "port" else 0.5 * math.pi
        fill(tug, x=middle + _TUG_STATIONS[table.station] * length, bearing=side, direction=-side)
        tug.bollard_pull, tug.towline = table.bollard_pull_tf * TONNE_FORCE, 12.0
        fill(
            tug.place,
            x=tug.x,
            y=waterline.middle_y_m + math.copysign(waterline.beam_m / 2 + 27.0, side),
        )
    return DeckProfile(
        breaking_load_tf=parts * each_tf,
        chain_m=chain_m,
        fairleads_m={name: float(line.x) for name, line in zip(LINE_IDS, deck.lines, strict=True)},
        hawses_m={
            name: (float(a.x), float(a.y)) for name, a in zip(ANCHOR_IDS, deck.anchors, strict=True)
        },
        tugs=tuple(
            TugProfile(index + 1, table.station, float(deck.tugs[index].x), table.bollard_pull_tf)
            for index, table in enumerate(tugs)
        ),
    )
