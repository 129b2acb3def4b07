"""What the type of a rudder does: its lift, its stall, and how far it turns the race."""

import math
from dataclasses import dataclass

from simulator.basics.units import DEGREE
from simulator.physics.layout.propulsion import Rudder
from simulator.physics.layout.records import fill
from simulator.ships.figures import Figures
from simulator.ships.schema import ShaftTable

_STALL_SPAN_DEG = 23.0  # assumed, from the first separation until the blade is a flat plate


@dataclass(frozen=True)
class Blade:
    max_angle_deg: float
    stall_deg: float
    lift_gain: float = 1.0
    side_thrust: float = 0.0
    basis: str = "assumed"


BLADES = {
    "conventional": Blade(35.0, 42.0),
    "schilling": Blade(70.0, 55.0, 1.3, 0.65),
    # Hensen, Tug Use in Port: its lift is greatest near 30°, and is then 60 to 70 % above a plain
    # blade's. Hard over it turns the race nearly abeam, with up to half of the thrust.
    "flap": Blade(45.0, 30.0, 1.85, 0.5, "chosen to meet Hensen's figures"),
}


def blade_of(table: ShaftTable) -> Blade:
    return BLADES[table.rudder_type or "conventional"]


def build_blade(rudder: Rudder, table: ShaftTable, figures: Figures) -> None:
    """`figures` are those of [shaft.rudder]."""
    take, blade = figures.take, blade_of(table)
    stall = take("stall_deg", blade.stall_deg, blade.basis)
    fill(
        rudder,
        stall_begins=math.sin(stall * DEGREE),
        stall_ends=math.sin((stall + _STALL_SPAN_DEG) * DEGREE),
    )
    if table.high_lift:
        extra = take("lift_gain", blade.lift_gain, blade.basis) - 1.0
        fill(
            rudder,
            section_lift=0.0 if table.rudder_type == "flap" else extra,
            flap_lift=extra if table.rudder_type == "flap" else 0.0,
            abeam_angle=DEGREE * take("abeam_deg", blade.max_angle_deg, blade.basis),
            side_thrust=take("side_thrust", blade.side_thrust, blade.basis),
        )
