"""The motor or the engine that turns a propeller."""

from simulator.basics.units import KILO, RPM
from simulator.physics.layout.plant import Drive
from simulator.physics.layout.propulsion import Unit
from simulator.ships.figures import Figures, bounded
from simulator.ships.schema import PodTable, ShaftTable

_RUN_UP_TIME = 2.0  # s, assumed: rated torque would bring the bare shaft line to rated rpm
# The rest are assumed too. A direct engine is stopped and restarted on air, which takes hold only
# once the shaft has slowed: that share is chosen for the measured bitumen tanker, whose engine
# went astern after 115 s. A gearbox's clutch takes hold at any rpm.
_REVERSING_S = {"direct": 20.0, "geared": 6.0}
_REVERSING_SHARE = {"direct": 0.2, "geared": 1.0}  # of the rated rpm
_SURELY_DIRECT_RPM, _SURELY_GEARED_RPM = 120.0, 260.0


def build_drive(unit: Unit, table: PodTable | ShaftTable, figures: Figures) -> None:
    drive = unit.drive
    drive.rated_power, drive.rated_speed = table.power_kw * KILO, table.rpm * RPM
    drive.rated_torque = drive.rated_power / drive.rated_speed
    drive.inertia = figures.take(
        "inertia_kg_m2", _RUN_UP_TIME * drive.rated_torque / drive.rated_speed
    )
    drive.holds_rpm = isinstance(table, ShaftTable) and table.controllable
    if isinstance(table, ShaftTable) and table.machinery == "diesel":
        drive.is_diesel, drive.direction = 1, 1.0
        if not table.controllable:
            _build_reversing(drive, table, figures)
    else:
        unit.link.resistor_power = KILO * figures.take("resistor_kw", 0.25 * table.power_kw)


def _geared_share(table: ShaftTable) -> float:
    """0 for a direct drive and 1 for a geared one. In between, the rpm does not tell which."""
    if table.drive is not None:
        return float(table.drive == "geared")
    span = _SURELY_GEARED_RPM - _SURELY_DIRECT_RPM
    return bounded((table.rpm - _SURELY_DIRECT_RPM) / span, 0.0, 1.0)


def _build_reversing(drive: Drive, table: ShaftTable, figures: Figures) -> None:
    geared = _geared_share(table)
    unsure = 0.0 < geared < 1.0
    guess = "only a guess, since her rpm suits either kind" if unsure else "from the rpm"
    kind = figures.take("drive", "geared" if geared > 0.5 else "direct", guess)
    basis = "between a direct and a geared drive" if unsure else f"assumed for a {kind} drive"

    def blended(ends: dict[str, float]) -> float:
        return float(ends["direct"] ** (1.0 - geared) * ends["geared"] ** geared)

    drive.reversing_time = figures.take("reversing_s", blended(_REVERSING_S), basis)
    slowed_to = table.rpm * blended(_REVERSING_SHARE)
    drive.reversing_speed = RPM * figures.take("reversing_rpm", slowed_to, basis)
