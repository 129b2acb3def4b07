"""A pod, or a shaft with its rudder."""

from simulator.physics.layout.hull import Hull
from simulator.physics.layout.propulsion import Unit
from simulator.physics.layout.records import fill
from simulator.ships.design import Design
from simulator.ships.double_ender import in_its_own_axes
from simulator.ships.drive_builder import build_drive
from simulator.ships.figures import Figures
from simulator.ships.pod_builder import GREATEST_HULL_LOSS, build_pod, place_hull_for_wash
from simulator.ships.rudder_builder import build_rudder
from simulator.ships.schema import PodTable, ShaftTable


def build_unit(
    unit: Unit,
    table: PodTable | ShaftTable,
    figures: Figures,
    hull: Hull,
    design: Design,
    place: float,
) -> None:
    """`place` runs from −1 for the first of several units, to port, to 1 for the last."""
    unit.x = figures.take("x_m", (-0.46 if isinstance(table, PodTable) else -0.48) * hull.length)
    unit.y = figures.take("y_m", 0.22 * hull.beam * place)
    build_drive(unit, table, figures)
    unit.steering.cos = 1.0
    unit.steering.helm_sense = -1.0 if isinstance(table, PodTable) == (unit.x <= 0.0) else 1.0
    if isinstance(table, PodTable):
        build_pod(unit, table, figures, hull)
    elif hull.double_ended:
        with in_its_own_axes(unit, figures) as own_figures:
            _build_shaft(unit, table, own_figures, design)
        place_hull_for_wash(unit, hull, GREATEST_HULL_LOSS)
    else:
        _build_shaft(unit, table, figures, design)


def _build_shaft(unit: Unit, table: ShaftTable, figures: Figures, design: Design) -> None:
    propeller, nozzle = unit.propeller, table.steering == "nozzle"
    # Twin screws turn outward. A right-handed screw going astern walks the stern to port.
    # A controllable one never reverses, so it is made to turn the other way, to walk the same.
    usual = "left" if (unit.y < 0.0) != table.controllable else "right"
    right = 1.0 if figures.take("hand", usual) == "right" else -1.0
    right_astern = right if table.controllable else -right
    fill(
        propeller,
        walk_ahead=right * figures.take("walk_ahead", 0.0),
        walk_astern=right_astern * figures.take("walk_astern", 0.0 if nozzle else 0.08),
    )
    if table.steering == "rudder":
        # In a turn the propeller swings out of the hull's wake, and loses most of it.
        gain = min((1.0 - 0.25 * design.wake) / (1.0 - design.wake), 2.0)
        propeller.wake_decay = figures.take("wake_decay", 2.0, "Yasukawa and Yoshimura 2015")
        propeller.wake_gain_port = figures.take("wake_gain_port", gain)
        propeller.wake_gain_stbd = figures.take("wake_gain_stbd", gain)
    build_rudder(unit, table, figures, design, right)
