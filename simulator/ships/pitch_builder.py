"""What a controllable pitch adds to a propeller whose design curves are built."""

import math

import numpy as np

from simulator.basics.roots import root_between
from simulator.physics.layout.propulsion import PITCH_CONTROLS, Propeller
from simulator.physics.layout.records import fill
from simulator.physics.propulsion.blades import lift_and_drag
from simulator.ships.figures import Figures
from simulator.ships.propeller_curves import ANGLES
from simulator.ships.schema import ShaftTable

IDLE_SHARE = 0.65  # assumed, of the rated rpm


def build_pitch(propeller: Propeller, table: ShaftTable, figures: Figures) -> None:
    past_thrust = ANGLES[(ANGLES > 0.0) & (np.asarray(propeller.thrust_curve) < 0.0)][0]
    beyond = 0.5 * (past_thrust + math.pi / 2)
    no_lift = root_between(lambda advance: lift_and_drag(propeller, advance)[0], 0.0, beyond)
    take = figures.take
    fill(
        propeller.pitch,
        controllable=1,
        rate=1.0 / take("pitch_time_s", 4.0 + 2.5 * float(propeller.diameter)),
        design_slope=math.tan(no_lift),
        least_drag=lift_and_drag(propeller, no_lift)[1],
        astern_lift=take("astern_thrust", 0.65),
        constant_rpm=PITCH_CONTROLS.index(take("pitch_control", "combinator")),
        idle_speed=min(take("idle_rpm", IDLE_SHARE * table.rpm) / table.rpm, 1.0),
    )
