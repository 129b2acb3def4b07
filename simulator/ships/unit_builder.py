"""Pods, shafts with their rudders, and tunnel thrusters."""

import math

from simulator.physics.constants import WATER_DENSITY
from simulator.physics.records import fill
from simulator.physics.state import Hull, Thruster, Unit
from simulator.ships.figures import Figures, bounded
from simulator.ships.schema import PodTable, ShaftTable, ThrusterTable
from simulator.units import KILO, PERCENT, RPM

_YOSHIMURA = "Yoshimura and Masumoto 2012"
_RUN_UP_TIME = 2.0  # s, assumed: rated torque would bring the bare shaft line to rated rpm
_WASH_TARGET = 0.08  # assumed: ship lengths ahead of a pod, where the stern meets its depth
_FULL_PITCH_TORQUE = 0.0538  # the thruster's kQ


def build_unit(
    unit: Unit, table: PodTable | ShaftTable, figures: Figures, hull: Hull, place: float
) -> None:
    """`place` runs from −1 for the first of several units, to port, to 1 for the last."""
    unit.x = figures.take("x_m", (-0.46 if isinstance(table, PodTable) else -0.48) * hull.length)
    unit.y = figures.take("y_m", 0.22 * hull.beam * place)
    drive = unit.drive
    drive.rated_power, drive.rated_speed = table.power_kw * KILO, table.rpm * RPM
    drive.rated_torque = drive.rated_power / drive.rated_speed
    drive.inertia = figures.take(
        "inertia_kg_m2", _RUN_UP_TIME * drive.rated_torque / drive.rated_speed
    )
    unit.link.resistor_power = KILO * figures.take("resistor_kw", 0.25 * table.power_kw)
    unit.steering.cos = 1.0
    if isinstance(table, PodTable):
        _build_pod(unit, figures, hull)
    else:
        _build_shaft(unit, figures, hull)


def _build_pod(unit: Unit, figures: Figures, hull: Hull) -> None:
    size = unit.propeller.diameter**2
    unit.is_pod = 1
    inboard = -math.copysign(_WASH_TARGET * hull.length, unit.x)
    distance = math.hypot(inboard, unit.y)
    fill(
        unit.pod,
        strut_area=figures.take("strut_area_m2", 0.65 * size),
        side_area=figures.take("side_area_m2", 1.3 * size),
        strut_lift=figures.take("strut_lift", 2.5),
        fin_force=figures.take("fin_force", 0.5),
        straightening=figures.take("straightening", 0.7),
        hull_loss=PERCENT * figures.take("hull_loss_pct", 50.0, "Tulchinsky 2020"),
        hull_dx=inboard / distance,
        hull_dy=-unit.y / distance,
    )


def _build_shaft(unit: Unit, figures: Figures, hull: Hull) -> None:
    # Twin screws turn outward. A right-handed screw going astern walks the stern to port.
    hand = figures.take("hand", "left" if unit.y < 0.0 else "right")
    unit.propeller.walk = figures.take("walk", 0.08) * (-1.0 if hand == "right" else 1.0)

    diameter = unit.propeller.diameter
    area = figures.take("rudder_area_m2", 0.9 * diameter**2)
    take = figures.inner("rudder").take
    height = take("height_m", math.sqrt(1.7 * area))
    aspect = height**2 / area
    fullness = hull.block * hull.beam / hull.length
    straightening = bounded(2.06 * fullness + 0.14, 0.3, 0.55)
    wake_ratio = take(
        "wake_ratio", bounded(2.26 - 1.82 * (1.0 - unit.propeller.wake), 0.95, 1.1), _YOSHIMURA
    )
    fill(
        unit.rudder,
        area=area,
        x=take("x_m", unit.x - 0.02 * hull.length),
        lift_slope=take("lift_slope", 6.13 * aspect / (aspect + 2.25), "Fujii's formula"),
        race_share=min(diameter / height, 1.0),
        wake_ratio=wake_ratio,
        race_growth=take("race_growth", 0.55 / wake_ratio, _YOSHIMURA),
        straightening_port=take("straightening_port", straightening, _YOSHIMURA),
        straightening_stbd=take("straightening_stbd", straightening, _YOSHIMURA),
        flow_x=hull.length * take("flow_x", -0.9, _YOSHIMURA),
        drag_deduction=take("drag_deduction", 0.39, _YOSHIMURA),
        hull_share=take("hull_share", min(3.6 * fullness, 0.35), _YOSHIMURA),
        hull_x=hull.length * take("hull_x", -0.4, _YOSHIMURA),
    )


def build_thruster(thruster: Thruster, table: ThrusterTable, figures: Figures) -> None:
    """The motor's speed is the one at which full pitch takes the rated power."""
    power = table.power_kw * KILO
    diameter = figures.take(
        "diameter_m", 0.068 * math.sqrt(table.power_kw), "gives 0.15 kN per kW (IMCA M140)"
    )
    turns = (power / (math.tau * _FULL_PITCH_TORQUE * WATER_DENSITY * diameter**5)) ** (1.0 / 3.0)
    fill(
        thruster,
        x=table.x_m,
        diameter=diameter,
        rated_power=power,
        rated_speed=math.tau * turns,
        speed=math.tau * turns,
        pitch_rate=1.0 / figures.take("pitch_time_s", 10.0),
    )
