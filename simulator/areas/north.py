"""Between true bearings and directions on the chart, whose north leans away from the origin."""

import math
from dataclasses import dataclass
from typing import Protocol, Self, cast

from simulator.physics.basics.globe import to_chart, to_true
from simulator.physics.layout.basic import Lean


class _Signals(Protocol):
    def get(self, name: str) -> float: ...


@dataclass(frozen=True)
class North:
    """At one place. Bearings go in and come out in degrees, and are not wrapped."""

    convergence: float = 0.0
    shear: float = 0.0

    @classmethod
    def of(cls, frame: _Signals) -> Self:
        """Where the ship is. A recording from before bearings were corrected has no lean."""
        angles = (frame.get(f"chart.{name}_deg") for name in ("convergence", "shear"))
        return cls(*map(math.radians, angles))

    def true(self, chart_deg: float) -> float:
        angle = math.radians(chart_deg)
        return chart_deg + math.degrees(to_true(cast(Lean, self), angle) - angle)

    def on_chart(self, true_deg: float) -> float:
        angle = math.radians(true_deg)
        return true_deg + math.degrees(to_chart(cast(Lean, self), angle) - angle)
