"""How near a sailed figure must come to a measured one to count as the same."""

import math

SHARE, OVERSHOOT_DEG = 0.08, 2.0
STANDARD_ERRORS = 3.0  # in one tolerance

# Assumed: figures that may lie near zero, each with the tolerance that it has there.
_NEAR_ZERO = {
    "heading_change_deg": 20.0,
    "speed_loss_pct": 4.0,
    "steady_speed_kn": 0.3,
    "residual_rot_deg_min": 3.0,
    "residual_pct": 8.0,
    "peak_torque_pct": 10.0,
    "lowest_rpm": 3.0,
    "energy_kwh": 5.0,
    "window_heading_deg": 3.0,
    "window_position_l": 0.15,
    "_l": 0.05,
    "_s": 1.0,
}
_LENGTHS_NEAR_ZERO = {"lateral_deviation_m": 0.75, "_m": 0.05}


def tolerance(key: str, measured: float, length_m: float) -> float:
    if key.startswith("overshoot"):
        return OVERSHOOT_DEG
    least = _NEAR_ZERO | {end: size * length_m for end, size in _LENGTHS_NEAR_ZERO.items()}
    near_zero = next((size for end, size in least.items() if key.endswith(end)), 0.1)
    return max(SHARE * abs(measured), near_zero)


def miss(key: str, measured: float, sailed: float, length_m: float) -> float:
    """In standard errors. Away from zero it goes with the logarithm of their ratio."""
    allowed = tolerance(key, measured, length_m)
    if key.startswith("overshoot"):
        return STANDARD_ERRORS * (sailed - measured) / allowed

    def scaled(value: float) -> float:
        return math.asinh(value * SHARE / tolerance(key, 0.0, length_m))

    one_tolerance = scaled(abs(measured) + allowed) - scaled(abs(measured))
    return STANDARD_ERRORS * (scaled(sailed) - scaled(measured)) / one_tolerance


def is_matched(key: str, measured: float, sailed: float | None, length_m: float) -> bool:
    return sailed is not None and abs(sailed - measured) <= tolerance(key, measured, length_m)
