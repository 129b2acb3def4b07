"""The line load that each kind of ice puts on the waterline, from a resistance over the beam."""

import math

from simulator.physics.basics.constants import GRAVITY, ICE_DENSITY
from simulator.physics.basics.maths import smoothstep
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.ice import STERN, End, Ice, Segment

PROBE = 0.08  # beams outside the waterline
# All assumed.
_OPEN_PACK = 0.4  # concentration up to which floes are only pushed aside
_FLOE_DRAG = 1.0
_BRASH_OF_LEVEL, _BRASH_OF_KEEL = 0.3, 0.08  # what she leaves in her own channel
_THINNEST_BRASH = 0.2  # m, below which the rules' formula is faded out
_RULE_SPEED = 2.572  # m/s, at which that formula holds


@kernel
def submersion_growth(ice: Ice) -> float:
    """Lindqvist's 9.4 / √(gL): how the submersion terms grow with each m/s."""
    return 9.4 / math.sqrt(GRAVITY * ice.length)


@kernel
def brash_resistance(ice: Ice, end: End, brash: float) -> tuple[float, float]:
    """The Finnish-Swedish rules' steady part in N, and the part for each (m/s)².

    R = 845 Cμ (Hf + Hm)² (B + Cψ Hf) + 42 Lpar Hf² + 825 (Ld/B²)³ Awf/L,   Hf = 0.26 + √(Hm B)
    """
    piled = 0.26 + math.sqrt(brash * ice.beam)
    steady = end.brash_factor * (piled + brash) ** 2 * (ice.beam + end.brash_spread * piled)
    steady += 42.0 * ice.parallel_length * piled * piled
    slender = min(max((ice.length * ice.draught / ice.beam**2) ** 3, 5.0), 20.0)
    bow_area = 0.25 * ice.beam**2 * end.cos / end.sin
    fade = min(brash / _THINNEST_BRASH, 1.0)
    return fade * steady, fade * 825.0 * slender * bow_area / ice.length / _RULE_SPEED**2


@kernel
def ridge_resistance(ice: Ice, end: End, keel: float) -> float:
    """In N, for a keel of depth H.

    R = 7.5 d H (B/2 + H tan ψ cos α)(0.15 cos α + sin ψ sin α)
        + 0.172 d Lpar (0.27 H + max(0, H/d − 0.5) B)    in kN
    """
    ploughing = end.ridge_factor * keel * (0.5 * ice.beam + end.ridge_spread * keel)
    under = 0.27 * keel + max(keel / ice.draught - 0.5, 0.0) * ice.beam
    return ice.draught * (ploughing + 172.0 * ice.parallel_length * under)


@kernel
def load_segment(ice: Ice, segment: Segment) -> None:
    """Level ice after Lindqvist (1989):  R = (Rc + Rb)(1 + 1.4 v/√(gh)) + Rs (1 + 9.4 v/√(gL)).

    Pack ice passes from the inertia of loose floes to level ice at ten tenths. Where she has been
    before, only brash is left. The part of Rs that rubs along the bottom is not taken here.
    """
    end, probe = ice.stern if segment.part == STERN else ice.bow, PROBE * ice.beam
    intact = smoothstep(segment.clearance, 0.0, 0.95 * probe)
    h, packed = segment.thickness, smoothstep(segment.concentration, _OPEN_PACK, 1.0) ** 2
    solid = intact * packed
    root = math.sqrt(h)
    breaking = (end.crushing * root + end.bending) * h  # over √h, so that nothing divides by it
    steady = solid * (breaking * root + end.sinking * h)
    with_speed = solid * (
        breaking * 1.4 / math.sqrt(GRAVITY) + end.sinking * h * submersion_growth(ice)
    )
    with_square = (
        (1.0 - packed) * 0.5 * _FLOE_DRAG * ICE_DENSITY * h * ice.beam * segment.concentration**2
    )

    broken = packed * _BRASH_OF_LEVEL * h + _BRASH_OF_KEEL * segment.keel
    segment.brash += (1.0 - intact) * broken
    if segment.brash > 0.0:
        brash_steady, brash_square = brash_resistance(ice, end, segment.brash)
        steady, with_square = steady + brash_steady, with_square + brash_square
    segment.keel *= intact
    segment.solid = solid * h
    segment.steady, segment.with_speed = steady / ice.beam, with_speed / ice.beam
    segment.with_square = with_square / ice.beam
    segment.ridge = ridge_resistance(ice, end, segment.keel) / ice.beam
