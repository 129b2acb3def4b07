"""A barge lashed alongside the tug."""

from simulator.basics.units import DEGREE, KNOT, TONNE_FORCE
from simulator.physics.basics.constants import WATER_DENSITY
from simulator.physics.layout.records import fill
from simulator.physics.state import State
from simulator.ships.design import Design
from simulator.ships.figures import Figures, bounded
from simulator.ships.hull_builder import build_hull
from simulator.ships.profile import BargeProfile

SHOULDER = 0.75  # assumed: where the tug touches, in her lengths from her stern
TOWING_CONSTANT = 273.0  # K in T = S v² / K, with T in tonnes-force and v in knots
BARGE_MIDSHIP = 0.985
_HEAVING_RATE = 0.2 * DEGREE  # assumed: about 0.1 m/s on the stern line


def towing_resistance(
    length: float, beam: float, midship_coefficient: float, constant: float = TOWING_CONSTANT
) -> float:
    """The towing study's rule, as a coefficient on ½ρLd."""
    pressure_per_speed_squared = TONNE_FORCE / (constant * KNOT**2)
    return pressure_per_speed_squared * beam * midship_coefficient / (0.5 * WATER_DENSITY * length)


def build_barge(state: State, design: Design, figures: Figures) -> BargeProfile | None:
    ship = design.ship
    if ship.barge is None:
        return None
    vessel, own, take = state.vessel, figures.inner("barge"), figures.inner("tow").take
    vessel.hull_count = 2
    tug, barge = vessel.hulls[0], vessel.hulls[1]
    build_hull(barge, ship.barge, own, tug.service_speed, design)
    barge.midship = own.take("midship_coefficient", BARGE_MIDSHIP)
    by_rule = towing_resistance(barge.length, barge.beam, barge.midship)
    coefficients = own.inner("coefficients")
    barge.resistance = coefficients.take("resistance", by_rule, "the towing study's rule")
    barge.wave_resistance = coefficients.take("wave_resistance", 0.0)

    side = -1.0 if take("barge_side", "port") == "port" else 1.0
    usual = max(0.25 * (0.5 * tug.length + tug.gravity_x), SHOULDER * tug.length - barge.length)
    offset = take("stern_offset_m", usual, "a quarter of the way to the tug's centre of gravity")
    toe_in, shoulder = DEGREE * take("toe_in_deg", 0.0), SHOULDER * tug.length
    fill(
        vessel.lashing,
        side=side,
        contact_x=shoulder - 0.5 * tug.length,
        barge_ahead=offset + 0.5 * barge.length - shoulder,
        heaving_rate=_HEAVING_RATE,
        order=toe_in,
        toe_in=toe_in,
    )
    convoy = max(tug.length, offset + barge.length) - bounded(offset, -barge.length, 0.0)
    table = ship.barge
    return BargeProfile(
        table.length_m, table.beam_m, table.draught_m, table.block_coefficient, side, float(convoy)
    )
