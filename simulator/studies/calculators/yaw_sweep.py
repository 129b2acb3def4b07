"""How far yawing carries a ship off her track (A. V. Aleksishin)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from simulator.basics.arrays import Floats
from simulator.basics.units import KNOT
from simulator.presentation.drawing import Curve, Graph
from simulator.presentation.tabulation import Tabulation

PAPER_SPEEDS_KN = (10.0, 20.0, 30.0)
PAPER_PERIODS_S = (30.0, 60.0, 120.0, 180.0)
PAPER_AMPLITUDE_DEG = 3.0
_SMALL_ANGLE_DEG = 7.0


@dataclass(frozen=True)
class Yawing:
    """The heading is ψ = ψ0 sin ωt."""

    speed_kn: float
    amplitude_deg: float
    period_s: float

    @property
    def sweep_m(self) -> float:
        """V ψ0 T / π."""
        return self.speed_kn * KNOT * math.radians(self.amplitude_deg) * self.period_s / math.pi

    def track(self, periods: int = 1) -> tuple[Floats, Floats]:
        """Metres along and across, integrated with no small-angle assumption."""
        phase = np.linspace(0.0, math.tau * periods, 400 * periods + 1)
        heading = math.radians(self.amplitude_deg) * np.sin((phase[1:] + phase[:-1]) / 2)
        step = self.speed_kn * KNOT * self.period_s / 400
        places = np.append(0.0, np.cumsum(step * np.exp(1j * heading)))
        return places.real, places.imag

    @property
    def integrated_sweep_m(self) -> float:
        return float(np.ptp(self.track()[1]))

    def graph(self) -> Graph:
        return Graph("Track", "Along the course, m", "Sideways, m", (Curve("", *self.track(3)),))


def sweep_table(cases: Sequence[Yawing]) -> Tabulation:
    header = ("Speed, kn", "Amplitude, °", "Period, s", "Sweep, m", "Integrated track, m")
    rows = [
        (
            f"{case.speed_kn:g}",
            f"{case.amplitude_deg:g}",
            f"{case.period_s:g}",
            f"{case.sweep_m:.2f}",
            f"{case.integrated_sweep_m:.2f}",
        )
        for case in cases
    ]
    note = (
        "Sweep = speed × amplitude × period / π. Drift is left out, so a ship strays somewhat less."
    )
    if any(case.amplitude_deg > _SMALL_ANGLE_DEG for case in cases):
        note += f" The formula is meant for amplitudes up to {_SMALL_ANGLE_DEG:g}°."
    return Tabulation("Sweep from yawing", header, rows, note)
