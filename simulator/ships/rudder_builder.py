"""A rudder or a steering nozzle."""

import math

from simulator.physics.layout.propulsion import Unit
from simulator.physics.layout.records import fill
from simulator.ships.blade_builder import build_blade
from simulator.ships.calibration import CALIBRATED
from simulator.ships.design import Design
from simulator.ships.figures import Figures, bounded
from simulator.ships.schema import ShaftTable

_YOSHIMURA = "Yoshimura and Masumoto 2012"


def build_rudder(
    unit: Unit, table: ShaftTable, figures: Figures, design: Design, right: float
) -> None:
    """`right` is 1 behind a right-handed screw, and −1 behind a left-handed one."""
    hull = design.ship.hull
    unit.rudder.area = figures.take("rudder_area_m2", *_usual_area(unit, design))
    build_blade(unit.rudder, table, figures.inner("rudder"))
    if table.steering == "rudder":
        _build_mmg(unit, figures.inner("rudder"), design, right)
    else:
        _build_four_parts(unit, figures.inner("rudder"), hull.length_m, table.steering == "nozzle")


def _usual_area(unit: Unit, design: Design) -> tuple[float, str]:
    """DNV's least is (1 + 25 (B/L)²) % of her side. Assumed: real ones lie a little above it."""
    hull, screws = design.ship.hull, len(design.ship.shaft)
    least = (
        0.01 * hull.length_m * hull.draught_m * (1.0 + 25.0 * (hull.beam_m / hull.length_m) ** 2)
    )
    by_rule, by_screw = 1.1 * least / screws**0.3, 0.9 * unit.propeller.diameter**2
    return float(by_rule**0.7 * by_screw**0.3), "from DNV's rule and the propeller's size"


def _lift_slope(area: float, height: float) -> float:
    aspect = height**2 / area
    return 6.13 * aspect / (aspect + 2.25)


def _build_four_parts(unit: Unit, figures: Figures, length: float, nozzle: bool) -> None:
    take, area = figures.take, unit.rudder.area
    slope = 3.5 if nozzle else _lift_slope(area, take("height_m", math.sqrt(1.7 * area)))
    fill(
        unit.rudder,
        four_parts=1,
        is_nozzle=nozzle,
        x=take("x_m", unit.x - (0.0 if nozzle else 0.02 * length)),
        lift_slope=take("lift_slope", slope),
        race_felt=take("race_felt", 0.5 if nozzle else 1.0),
        cross_flow=take("cross_flow", 0.1),
        race_deflection=take("race_deflection", 0.9 if nozzle else 1.0),
        stabilising=take("stabilising", 0.0 if nozzle else 0.3),
    )


def _build_mmg(unit: Unit, figures: Figures, design: Design, right: float) -> None:
    take, area, diameter = figures.take, unit.rudder.area, unit.propeller.diameter
    hull, fit, length = design.ship.hull, design.calibration, design.ship.hull.length_m
    height = take("height_m", math.sqrt(1.7 * area))
    fullness = hull.block_coefficient * hull.beam_m / length
    gain = fit.straightening + (fit.straightening_twin if design.stern == "twin-screw" else 0.0)
    straightening = bounded(2.06 * fullness + 0.14, 0.3, 0.45) * math.exp(gain)
    # The race's swirl leaves the rudder of a right-handed screw more grip in a turn to port.
    uneven, basis = right * fit.handedness * straightening, f"{_YOSHIMURA}, {CALIBRATED}"
    usual_ratio = bounded(2.26 - 1.82 * (1.0 - design.wake), 0.95, 1.1)
    wake_ratio = take("wake_ratio", usual_ratio, _YOSHIMURA)
    fill(
        unit.rudder,
        x=take("x_m", unit.x - 0.02 * length),
        lift_slope=take("lift_slope", _lift_slope(area, height), "Fujii's formula"),
        race_share=min(diameter / height, 1.0),
        wake_ratio=wake_ratio,
        race_growth=take("race_growth", 0.55 / wake_ratio, _YOSHIMURA),
        straightening_port=take("straightening_port", straightening - uneven, basis),
        straightening_stbd=take("straightening_stbd", straightening + uneven, basis),
        flow_x=length * take("flow_x", -0.9, _YOSHIMURA),
        drag_deduction=take("drag_deduction", 0.39, _YOSHIMURA),
        hull_share=take("hull_share", min(3.6 * fullness, 0.35), _YOSHIMURA),
        hull_x=length * take("hull_x", -0.4, _YOSHIMURA),
    )
