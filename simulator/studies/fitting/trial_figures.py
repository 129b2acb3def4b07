"""The figures that each kind of trial measures, and the other units that they may be given in."""

from dataclasses import dataclass

from simulator.basics.units import FOOT, NAUTICAL_MILE

_METRES = {"m": 1.0, "nm": NAUTICAL_MILE, "cables": NAUTICAL_MILE / 10, "ft": FOOT}
_SECONDS = {"s": 1.0, "min": 60.0}

Range = tuple[float, float]
_TIME: Range = (1, 12 * 3600)
_STOP: dict[str, Range] = {
    "time_s": _TIME,
    "track_reach_l": (0.02, 40),
    "head_reach_m": (0.5, 15_000),
    "lateral_deviation_m": (-10_000, 10_000),
    "heading_change_deg": (-720, 720),
    "peak_torque_pct": (0, 500),
    "lowest_rpm": (-3000, 3000),
    "braking_energy_kwh": (0, 100_000),
    "resistor_energy_kwh": (0, 100_000),
}
_RUN: dict[str, Range] = {"time_s": _TIME, "track_reach_l": (0.02, 150)}
_COMPARED = ("time_s", "track_reach_l", "peak_torque_pct", "braking_energy_kwh")

# By the keys that `icehelm trial --json` prints, with what any ship could measure.
FIGURES: dict[str, dict[str, Range]] = {
    "turning": {
        "advance_l": (0.3, 40),
        "transfer_l": (0.02, 40),
        "tactical_diameter_l": (0.2, 40),
        "steady_diameter_l": (0.02, 40),
        "steady_speed_kn": (0, 60),
        "speed_loss_pct": (0, 100),
        "peak_rot_deg_min": (2, 3000),
        "steady_rot_deg_min": (2, 3000),
        "time_90_s": (3, 12 * 3600),
        "time_180_s": (6, 12 * 3600),
        "time_360_s": (12, 12 * 3600),
    },
    "zigzag": {
        "overshoot_1_deg": (0, 120),
        "overshoot_2_deg": (0, 120),
        "initial_time_s": _TIME,
        "period_s": (5, 12 * 3600),
    },
    "initial-turning": {"track_reach_l": (0.1, 20), "time_s": _TIME},
    "pull-out": {
        "steady_rot_deg_min": (-3000, 3000),
        "residual_rot_deg_min": (-3000, 3000),
        "residual_pct": (-100, 100),
    },
    "coasting": _RUN,
    "acceleration": _RUN,
    "crash-stop": _STOP,
    "pod-way-outward": _STOP,
    "pod-way-inward": _STOP,
    "compare-stops": {
        f"{stop}_{key}": _STOP[key]
        for stop in ("reversing", "outward", "inward")
        for key in _COMPARED
    },
}


@dataclass(frozen=True)
class Spelling:
    """One way to write a figure."""

    key: str  # as the trial prints it
    size: float | None  # of the written unit, in metres or seconds. None is a ship's length

    def as_printed(self, value: float, length_m: float) -> float:
        if self.size is None:
            return value if self.key.endswith("_l") else value * length_m
        return value * self.size / (length_m if self.key.endswith("_l") else 1.0)


def spellings(kind: str) -> dict[str, Spelling]:
    """Every key that a trial of this kind may hold a figure under."""
    found: dict[str, Spelling] = {}
    for key in FIGURES[kind]:
        stem, _, unit = key.rpartition("_")
        sizes: dict[str, float | None] = {unit: 1.0}
        if unit in ("l", "m"):
            sizes = {"l": None, **_METRES}
        elif unit == "s":
            sizes = {**_SECONDS}
        found |= {f"{stem}_{name}": Spelling(key, size) for name, size in sizes.items()}
    return found
