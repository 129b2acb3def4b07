"""The closest point of approach of one target, from a frame."""

import cmath
import math

from simulator.areas.north import North
from simulator.basics.units import KNOT
from simulator.catalogue.signals import Frame


def closest_approach(frame: Frame, key: str) -> tuple[float, float] | None:
    """Metres and seconds, if both hold course and speed. None once they are drawing apart."""
    apart = complex(
        frame[f"{key}.north_m"] - frame["north_m"], frame[f"{key}.east_m"] - frame["east_m"]
    )
    way = cmath.rect(
        frame[f"{key}.speed_kn"] * KNOT, math.radians(frame[f"{key}.chart_heading_deg"])
    )
    way -= cmath.rect(
        frame["sog_kn"] * KNOT, math.radians(North.of(frame).on_chart(frame["cog_deg"]))
    )
    seconds = -(apart / way).real if abs(way) > 1e-3 else 0.0
    return (abs(apart + way * seconds), seconds) if seconds > 0.0 else None
