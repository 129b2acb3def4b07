"""A hull's masses and force coefficients, estimated from her main particulars."""

import math

from simulator.basics.units import KILO
from simulator.physics.basics.constants import GRAVITY
from simulator.physics.layout.hull import Hull
from simulator.physics.layout.records import fill
from simulator.physics.state import State
from simulator.ships.derivatives import set_derivatives
from simulator.ships.design import Design
from simulator.ships.figures import Figures, bounded
from simulator.ships.schema import BargeTable, HullTable

_GYRATION_RADIUS = 0.25  # assumed, in ship lengths
_CREEP_FROUDE = 0.0025  # assumed
_VISCOSITY = 1.19e-6  # m²/s
_LEAST_OF_FRICTION = 0.65
_MOST_WAVE_RESISTANCE = 3.0


def build_hull(
    hull: Hull,
    table: HullTable | BargeTable,
    figures: Figures,
    service_speed: float,
    design: Design,
) -> None:
    """Sets everything but the resistance, which waits for the propellers."""
    hull.length, hull.beam, hull.draught = table.length_m, table.beam_m, table.draught_m
    hull.block = table.block_coefficient
    hull.service_speed = service_speed
    hull.creep_speed = _CREEP_FROUDE * math.sqrt(GRAVITY * hull.length)
    displaced = hull.density * hull.block * hull.length * hull.beam * hull.draught
    hull.mass = KILO * figures.take("displacement_t", displaced / KILO, "from the block")
    hull.gravity_x = figures.take("gravity_x_m", 0.0)
    coefficients = figures.inner("coefficients")
    _set_masses(hull, coefficients)
    stern = design.stern if isinstance(table, HullTable) else "one-screw"
    set_derivatives(hull, coefficients, stern, design.calibration)
    if isinstance(table, HullTable) and table.mmg is not None:
        fill(hull.polynomials, given=1, **table.mmg.model_dump())
    if isinstance(table, HullTable) and table.skeg_area_m2:
        _set_skeg(hull, table.skeg_area_m2, figures)


def _set_skeg(hull: Hull, area: float, figures: Figures) -> None:
    """Helmbold's lift slope. Assumed: four times as long as deep, and mirrored in the hull."""
    depth = min(0.5 * math.sqrt(area), 0.8 * hull.draught)
    aspect = 2.0 * depth**2 / area
    slope = math.pi * aspect / (1.0 + math.hypot(1.0, 0.5 * aspect))
    x = figures.take("skeg_x_m", min(0.5 * area / depth - 0.44 * hull.length, 0.0))
    fill(hull.skeg, area=area, x=x, lift_slope=slope)


def _mass_scale(hull: Hull) -> float:
    return 0.5 * hull.density * hull.length**2 * hull.draught


def _set_masses(hull: Hull, coefficients: Figures) -> None:
    scale, block = _mass_scale(hull), hull.block
    # The regressions go astray on hulls unlike merchant ships, so their inputs are bounded.
    slender = bounded(hull.length / hull.beam, 3.0, 9.0)
    deep = bounded(hull.draught / hull.beam, 0.15, 0.5)
    sway = (
        0.882
        - 0.54 * block * (1.0 - 1.6 * deep)
        - 0.156 * (1.0 - 0.673 * block) * slender
        + 0.826 * deep * slender * (1.0 - 0.678 * deep)
        - 0.638 * block * deep * slender * (1.0 - 0.669 * deep)
    )
    radius = 33.0 - 76.85 * block * (1.0 - 0.784 * block) + 3.43 * slender * (1.0 - 0.63 * block)
    own, basis = hull.mass / scale, "regression on main particulars"
    hull.surge_mass = hull.mass + scale * coefficients.take("surge_added_mass", 0.05 * own)
    hull.sway_mass = hull.mass + scale * coefficients.take("sway_added_mass", sway * own, basis)
    added = coefficients.take("yaw_added_inertia", (radius / 100.0) ** 2 * own, basis)
    rigid = hull.mass * ((_GYRATION_RADIUS * hull.length) ** 2 + hull.gravity_x**2)
    hull.yaw_inertia = rigid + added * scale * hull.length**2


def set_resistance(hull: Hull, coefficients: Figures, service_thrust: float) -> None:
    """Balances the thrust (N) at the service speed. What friction leaves is wave-making."""
    total = service_thrust / (_mass_scale(hull) / hull.length * hull.service_speed**2)
    basis = "gives the service speed at rated rpm"
    if total < _LEAST_OF_FRICTION * viscous_resistance(hull):
        basis += "; WARNING: far below plain friction, so check the speed and the power"
    waves = bounded(total / viscous_resistance(hull) - 1.0, 0.0, _MOST_WAVE_RESISTANCE)
    hull.wave_resistance = coefficients.take(
        "wave_resistance", waves, "what the ITTC 1957 friction line leaves"
    )
    hull.resistance = coefficients.take("resistance", total / (1.0 + hull.wave_resistance), basis)


def viscous_resistance(hull: Hull) -> float:
    """The ITTC 1957 line on Mumford's wetted surface, with assumed form factor and roughness."""
    reynolds = hull.service_speed * hull.length / _VISCOSITY
    friction = 0.075 / (math.log10(reynolds) - 2.0) ** 2
    wetted_per_side_area = 1.7 + hull.block * hull.beam / hull.draught
    return (1.3 * friction + 0.0006) * wetted_per_side_area


def build_stability(state: State, figures: Figures) -> None:
    """KM from the usual estimates: KB is 0.53 d, and BM is 0.08 B²/d."""
    hull = state.vessel.hulls[0]
    metacentre = 0.53 * hull.draught + 0.08 * hull.beam**2 / hull.draught
    height = figures.take("gm_m", max(0.08 * hull.beam, metacentre - 1.6 * hull.draught))
    fill(state.vessel.stability, metacentric_height=height, gravity_height=metacentre - height)


def usual_midship(block: float) -> float:
    """The midship coefficient that goes with a block coefficient (Jensen 1994, as recalled)."""
    return 1.0 / (1.0 + math.pow(max(1.0 - block, 0.0), 3.5))
