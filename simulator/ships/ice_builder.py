"""A ship's waterline and ends, as the ice meets them."""

import math

from simulator.basics.units import KILO, KNOT
from simulator.physics.basics.constants import GRAVITY, ICE_DENSITY
from simulator.physics.layout.ice import BOW, SIDE, SIDE_SEGMENTS, STERN, WEDGE_SEGMENTS, End, Ice
from simulator.physics.layout.records import fill
from simulator.physics.state import State
from simulator.ships.figures import Figures
from simulator.ships.profile import BargeProfile, WaterlineProfile
from simulator.ships.tables import named_row

# Lindqvist's (1989) usual values.
_FLEXURAL_STRENGTH, _ELASTICITY, _POISSON = 0.5e6, 2e9, 0.3
# POLARIS's limit at elevated risk. That of PC3 to PC5 is published, and the rest as recalled.
_ELEVATED_RISK_KN = {"pc1": 11, "pc2": 8, "pc3": 5, "pc4": 5, "pc5": 5, "pc6": 3, "pc7": 3}
_STAMP_SPACING = 0.3  # beams
_BOLLARD = 800.0  # N per (m·kW)^⅔ of an open propeller (DNV-ST-0111)


def build_ice(state: State, figures: Figures, barge: BargeProfile | None) -> WaterlineProfile:
    ice, hull, take = state.vessel.ice, state.vessel.hulls[0], figures.inner("ice").take
    fill(ice, length=hull.length, beam=hull.beam, draught=hull.draught)
    if barge:
        # To the ice, a convoy is one broad hull.
        stern = (
            state.vessel.lashing.contact_x + state.vessel.lashing.barge_ahead - barge.length_m / 2
        )
        ice.middle_x = min(stern, -hull.length / 2) + barge.convoy_length_m / 2
        ice.middle_y = barge.side * barge.beam_m / 2
        fill(ice, length=barge.convoy_length_m, beam=hull.beam + barge.beam_m)
    polar_class = take("polar_class", "none")
    breaks_ice = polar_class != "none"
    ice.risk_values[:] = named_row("polaris", polar_class)
    ice.elevated_risk_speed = KNOT * _ELEVATED_RISK_KN.get(polar_class, 0)
    ice.friction = take("friction", 0.1 if breaks_ice else 0.15)
    ice.flushing = take("flushing", 0.35 if breaks_ice else 0.0)
    ice.full_thrust = max(
        _BOLLARD * (unit.propeller.diameter * unit.drive.rated_power / KILO) ** (2 / 3)
        for unit in state.units
    )

    # Neither wedge may be longer than a third of the hull.
    sharpest = math.degrees(math.atan(1.5 * ice.beam / ice.length))
    bow = max(take("bow_waterline_deg", 40.0 if breaks_ice else 55.0 * hull.block - 8.0), sharpest)
    stern = max(take("stern_waterline_deg", bow if hull.double_ended else 50.0), sharpest)
    entrance, run = (0.5 * ice.beam / math.tan(math.radians(angle)) for angle in (bow, stern))
    ice.parallel_length = ice.length - entrance - run
    factor = take("resistance_factor", 1.0)
    stem = take("bow_stem_deg", 25.0 if breaks_ice else 65.0)
    usual_stern = stem if hull.double_ended else 45.0 if breaks_ice else 70.0
    _build_end(ice.bow, ice, stem, bow, factor, hull.density)
    _build_end(ice.stern, ice, take("stern_stem_deg", usual_stern), stern, factor, hull.density)
    _lay_segments(ice, entrance, run)
    wedges, ice.breaker.spacing = ice.breaker.wedges, _STAMP_SPACING * ice.beam
    fill(wedges, length=ice.length, beam=ice.beam, bow_sin=ice.bow.sin, bow_cos=ice.bow.cos)
    fill(wedges, stern_sin=ice.stern.sin, stern_cos=ice.stern.cos)
    sizes = (ice.middle_x, ice.middle_y, ice.length, ice.beam, entrance, run)
    return WaterlineProfile(polar_class, *map(float, sizes))


def _build_end(
    end: End, ice: Ice, stem_deg: float, waterline_deg: float, factor: float, density: float
) -> None:
    """Lindqvist (1989), for stem angle φ, waterline half-angle α and ψ = atan(tan φ / sin α).

    Rc = ½ σ h² (tan φ + μ cos φ / cos ψ) / (1 − μ sin φ / cos ψ)
    Rb = (27/64) σ B h^1.5 / √(E / (12 (1−ν²) g ρw)) (tan ψ + μ cos φ / (sin α cos ψ))(1 + 1/cos ψ)
    Rs = (ρw − ρi) g h B [ d (B+d)/(B+2d) + μ (0.7L − d/tan φ − B/(4 tan α)
                                              + d cos φ cos ψ √(1/sin²φ + 1/tan²α)) ]
    """
    sin, cos, tan = math.sin, math.cos, math.tan
    phi, alpha, mu = math.radians(stem_deg), math.radians(waterline_deg), ice.friction
    psi = math.atan(tan(phi) / sin(alpha))
    beam, draught = ice.beam, ice.draught
    # On a near-upright stem the formula's divisor would pass through zero.
    crushing = (tan(phi) + mu * cos(phi) / cos(psi)) / max(1.0 - mu * sin(phi) / cos(psi), 0.2)
    plate = math.sqrt(_ELASTICITY / (12.0 * (1.0 - _POISSON**2) * GRAVITY * density))
    bending = (tan(psi) + mu * cos(phi) / (sin(alpha) * cos(psi))) * (1.0 + 1.0 / cos(psi))
    buoyancy = (density - ICE_DENSITY) * GRAVITY * beam
    rubbed = 0.7 * ice.length - draught / tan(phi) - beam / (4.0 * tan(alpha))
    rubbed += draught * cos(phi) * cos(psi) * math.hypot(1.0 / sin(phi), 1.0 / tan(alpha))
    fill(
        end,
        sin=sin(alpha),
        cos=cos(alpha),
        crushing=factor * 0.5 * _FLEXURAL_STRENGTH * crushing,
        bending=factor * 27.0 / 64.0 * _FLEXURAL_STRENGTH * beam / plate * bending,
        sinking=factor * buoyancy * draught * (beam + draught) / (beam + 2.0 * draught),
        rubbing=factor * buoyancy * mu * max(rubbed, 0.0),
        brash_factor=845.0 * max(0.45, 0.15 * cos(phi) + sin(psi) * sin(alpha)),
        brash_spread=max(0.0, 0.047 * math.degrees(psi) - 2.115),
        ridge_factor=7500.0 * (0.15 * cos(alpha) + sin(psi) * sin(alpha)),
        ridge_spread=tan(psi) * cos(alpha),
    )


def _lay_segments(ice: Ice, entrance: float, run: float) -> None:
    half_length, half_beam = ice.length / 2, ice.beam / 2
    shoulder, quarter = (
        complex(half_length - entrance, half_beam),
        complex(run - half_length, half_beam),
    )
    edges = (
        (BOW, WEDGE_SEGMENTS, complex(half_length), shoulder),
        (SIDE, SIDE_SEGMENTS, shoulder, quarter),
        (STERN, WEDGE_SEGMENTS, quarter, complex(-half_length)),
    )
    segments = iter(ice.segments)
    for part, count, start, end in edges:
        step = (end - start) / count
        normal = -1j * step / abs(step)
        for index in range(count):
            middle = start + (index + 0.5) * step
            for side in (-1.0, 1.0):
                fill(
                    next(segments),
                    part=part,
                    x=middle.real,
                    y=side * middle.imag,
                    normal_x=normal.real,
                    normal_y=side * normal.imag,
                    length=abs(step),
                )
