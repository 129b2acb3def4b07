"""The closest point of approach of another ship, from a frame."""

import cmath
import math

from simulator.areas.north import North
from simulator.basics.units import KNOT
from simulator.catalogue.signals import Frame
from simulator.navigation.other_ships import OtherShip


def closest_approach(frame: Frame, ship: OtherShip) -> tuple[float, float] | None:
    """Metres and seconds, if both hold course and speed. None once they are drawing apart."""
    apart = complex(*ship.place(frame)) - complex(frame["north_m"], frame["east_m"])
    way = ship.velocity(frame)
    way -= cmath.rect(
        frame["sog_kn"] * KNOT, math.radians(North.of(frame).on_chart(frame["cog_deg"]))
    )
    seconds = -(apart / way).real if abs(way) > 1e-3 else 0.0
    return (abs(apart + way * seconds), seconds) if seconds > 0.0 else None
