"""Pods, shafts with their rudders, and tunnel thrusters."""

import math

from simulator.physics.constants import WASH_SPREAD, WATER_DENSITY
from simulator.physics.records import fill
from simulator.physics.state import Hull, Thruster, Unit
from simulator.ships.figures import Figures, bounded
from simulator.ships.schema import PodTable, ShaftTable, ThrusterTable
from simulator.units import KILO, PERCENT, RPM

_YOSHIMURA = "Yoshimura and Masumoto 2012"
_RUN_UP_TIME = 2.0  # s, assumed: rated torque would bring the bare shaft line to rated rpm
_WASH_TARGET = 0.08  # assumed: ship lengths ahead of a pod, where the stern meets its depth
STRUT_LIFT = 4.7  # per radian; scripts/fit_ships.py repeats the fit
_SLOW_ENGINE_RPM = 150.0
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
    if isinstance(table, ShaftTable) and table.machinery == "diesel":
        # A slow engine is stopped and restarted on air. A faster one has a gearbox and a clutch.
        slow = table.rpm <= _SLOW_ENGINE_RPM
        drive.is_diesel, drive.direction = 1, 1.0
        drive.reversing_time = figures.take("reversing_s", 20.0 if slow else 6.0)
        drive.reversing_speed = RPM * figures.take(
            "reversing_rpm", table.rpm * (0.3 if slow else 1)
        )
    else:
        unit.link.resistor_power = KILO * figures.take("resistor_kw", 0.25 * table.power_kw)
    unit.steering.cos = 1.0
    unit.steering.helm_sense = -1.0 if isinstance(table, PodTable) == (unit.x <= 0.0) else 1.0
    if isinstance(table, PodTable):
        _build_pod(unit, figures, hull)
    else:
        _build_shaft(unit, table, figures, hull)


def _build_pod(unit: Unit, figures: Figures, hull: Hull) -> None:
    size = unit.propeller.diameter**2
    unit.is_pod = 1
    inboard = -math.copysign(_WASH_TARGET * hull.length, unit.x)
    distance = math.hypot(inboard, unit.y)
    fill(
        unit.pod,
        strut_area=figures.take("strut_area_m2", 1.0 * size),
        side_area=figures.take("side_area_m2", 1.5 * size),
        strut_lift=figures.take(
            "strut_lift", STRUT_LIFT, "fitted to a cruise ship's turning circle"
        ),
        fin_force=figures.take("fin_force", 0.5),
        straightening=figures.take("straightening", 0.55),
        hull_loss=PERCENT * figures.take("hull_loss_pct", 50.0, "Tulchinsky 2020"),
        hull_dx=inboard / distance,
        hull_dy=-unit.y / distance,
    )


def wash_sectors(unit: Unit, units: list[Unit]) -> tuple[tuple[float, float], ...]:
    """The angles, in degrees, between which a pod that pushes ahead washes each other pod."""
    sectors = []
    for other in units:
        dx, dy = unit.x - other.x, unit.y - other.y
        if unit.is_pod and other.is_pod and (dx or dy):
            half = math.atan(WASH_SPREAD + unit.propeller.diameter / math.hypot(dx, dy))
            middle = math.atan2(dy, dx)
            sectors.append((math.degrees(middle - half), math.degrees(middle + half)))
    return tuple(sectors)


def _build_shaft(unit: Unit, table: ShaftTable, figures: Figures, hull: Hull) -> None:
    propeller, nozzle = unit.propeller, table.steering == "nozzle"
    # Twin screws turn outward. A right-handed screw going astern walks the stern to port.
    right = 1.0 if figures.take("hand", "left" if unit.y < 0.0 else "right") == "right" else -1.0
    fill(
        propeller,
        walk_ahead=right * figures.take("walk_ahead", 0.0),
        walk_astern=-right * figures.take("walk_astern", 0.0 if nozzle else 0.08),
    )
    if table.steering == "rudder":
        # In a turn the propeller swings out of the hull's wake, and loses half of it.
        gain = (1.0 - 0.5 * propeller.wake) / (1.0 - propeller.wake)
        propeller.wake_decay = figures.take("wake_decay", 2.0, "Yasukawa and Yoshimura 2015")
        propeller.wake_gain_port = figures.take("wake_gain_port", gain)
        propeller.wake_gain_stbd = figures.take("wake_gain_stbd", gain)
    unit.rudder.area = figures.take("rudder_area_m2", 0.9 * propeller.diameter**2)
    if table.steering == "rudder":
        _build_rudder(unit, figures.inner("rudder"), hull)
    else:
        _build_four_parts(unit, figures.inner("rudder"), hull, nozzle)


def _lift_slope(area: float, height: float) -> float:
    aspect = height**2 / area
    return 6.13 * aspect / (aspect + 2.25)


def _build_four_parts(unit: Unit, figures: Figures, hull: Hull, nozzle: bool) -> None:
    take, area = figures.take, unit.rudder.area
    slope = 3.5 if nozzle else _lift_slope(area, take("height_m", math.sqrt(1.7 * area)))
    fill(
        unit.rudder,
        four_parts=1,
        is_nozzle=nozzle,
        x=take("x_m", unit.x - (0.0 if nozzle else 0.02 * hull.length)),
        lift_slope=take("lift_slope", slope),
        race_felt=take("race_felt", 0.5 if nozzle else 1.0),
        cross_flow=take("cross_flow", 0.1),
        race_deflection=take("race_deflection", 0.9 if nozzle else 1.0),
        stabilising=take("stabilising", 0.0 if nozzle else 0.3),
    )


def _build_rudder(unit: Unit, figures: Figures, hull: Hull) -> None:
    take, area, diameter = figures.take, unit.rudder.area, unit.propeller.diameter
    height = take("height_m", math.sqrt(1.7 * area))
    fullness = hull.block * hull.beam / hull.length
    straightening = bounded(2.06 * fullness + 0.14, 0.3, 0.55)
    wake_ratio = take(
        "wake_ratio", bounded(2.26 - 1.82 * (1.0 - unit.propeller.wake), 0.95, 1.1), _YOSHIMURA
    )
    fill(
        unit.rudder,
        x=take("x_m", unit.x - 0.02 * hull.length),
        lift_slope=take("lift_slope", _lift_slope(area, height), "Fujii's formula"),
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
        pitch_rate=1.0 / figures.take("pitch_time_s", 10.0),
    )
