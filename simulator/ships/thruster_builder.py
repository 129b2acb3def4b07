"""A tunnel thruster."""

import math

from simulator.basics.units import KILO
from simulator.physics.layout.propulsion import Thruster
from simulator.physics.layout.records import fill
from simulator.ships.figures import Figures
from simulator.ships.schema import ThrusterTable

_FULL_PITCH_TORQUE = 0.0538  # the thruster's kQ


def build_thruster(thruster: Thruster, table: ThrusterTable, figures: Figures) -> None:
    """The motor's speed is the one at which full pitch takes the rated power."""
    power = table.power_kw * KILO
    diameter = figures.take(
        "diameter_m", 0.068 * math.sqrt(table.power_kw), "gives 0.15 kN per kW (IMCA M140)"
    )
    turns = (power / (math.tau * _FULL_PITCH_TORQUE * thruster.density * diameter**5)) ** (
        1.0 / 3.0
    )
    fill(
        thruster,
        x=table.x_m,
        diameter=diameter,
        rated_power=power,
        rated_speed=math.tau * turns,
        pitch_rate=1.0 / figures.take("pitch_time_s", 10.0),
    )
