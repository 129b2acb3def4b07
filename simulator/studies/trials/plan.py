"""What a trial is asked to do. Reading this needs no physics."""

import math
from dataclasses import dataclass, field
from typing import Any

from simulator.files import library
from simulator.files.document import Document, normal_word
from simulator.files.errors import InputError, one_of, suggestion
from simulator.scenarios.scenario import Scenario, compose
from simulator.ships.profile import FREE_ANGLE, ShipProfile
from simulator.ships.schema import TowTable
from simulator.ships.ship import Ship, build_ship, read_ship_file

# Each kind, with its title and the options that it takes besides loading, speed and depth.
KINDS: dict[str, tuple[str, tuple[str, ...]]] = {
    "turning": ("Turning circle", ("helm", "thruster")),
    "zigzag": ("Zigzag", ("helm", "switch")),
    "initial-turning": ("Initial turning", ("helm",)),
    "pull-out": ("Pull-out", ("helm",)),
    "coasting": ("Coasting", ()),
    "acceleration": ("Acceleration", ()),
    "crash-stop": ("Crash stop by reversing", ()),
    "pod-way-outward": ("Pod-way stop, turned outward", ()),
    "pod-way-inward": ("Pod-way stop, turned inward", ()),
    "compare-stops": ("Crash stops compared", ()),
}
_SLOWEST_KN = 0.3
_DEEP_M = 1000.0


@dataclass(frozen=True)
class Plan:
    ship: Ship
    speed_kn: float | None = None  # of the approach; her service speed if not given
    helm_deg: float | None = None
    switch_deg: float | None = None
    thruster_pct: float | None = None
    depth_m: float | None = None
    start: dict[str, Any] = field(default_factory=dict)  # keys of a scenario's [ship] table
    weather: dict[str, float] = field(default_factory=dict)
    ice: dict[str, Any] = field(default_factory=dict)
    end_kn: float | None = None  # the speed at which a coasting or an acceleration ends
    sketched: frozenset[str] | None = None  # for a fit: sail it quickly, for these figures alone

    @property
    def approach_kn(self) -> float:
        return self.ship.profile.service_speed_kn if self.speed_kn is None else self.speed_kn

    def scenario(self) -> Scenario:
        start = self.start or {"speed_kn": self.approach_kn}
        # As on real trials, all the machinery is running.
        sets = [generator.number for generator in self.ship.profile.generators]
        plant = {"run": sets, "thrusters_running": True}
        tables = {"weather": self.weather, "ice": self.ice, "plant": plant}
        return compose(self.ship, start, self.depth_m or _DEEP_M, tables)


def load_ship(
    source: str | Document, loading: str | None = None, tow: TowTable | None = None
) -> Ship:
    document = library.open_document("ship", source) if isinstance(source, str) else source
    file = read_ship_file(document)
    loadings = file.loadings
    if loading is not None and normal_word(loading) not in loadings:
        raise InputError(f"--loading {loading}: must be {one_of(loadings)} for {document.name}.")
    return build_ship(document, loading and normal_word(loading), tow, file=file)


def can_stop_pod_way(ship: ShipProfile) -> bool:
    return bool(ship.pods) and ship.modes["maneuvering"].lever_deg == FREE_ANGLE


def check_range(option: str, value: float | None, low: float, high: float) -> None:
    if value is not None and not (math.isfinite(value) and low <= value <= high):
        raise InputError(f"--{option} {value:g}: must be from {low:g} to {high:g}.")


def check_plan(kind: str, plan: Plan) -> None:
    ship = plan.ship.profile
    if kind not in KINDS:
        raise InputError(f"{kind}: no such trial.{suggestion(kind, KINDS)} Use {one_of(KINDS)}.")
    if kind.startswith("pod-way") and not can_stop_pod_way(ship):
        raise InputError(f"{kind}: {ship.name} has no pods that turn right round. Use crash-stop.")
    given = {"helm": plan.helm_deg, "switch": plan.switch_deg, "thruster": plan.thruster_pct}
    for option, value in given.items():
        if value and option not in KINDS[kind][1]:
            users = one_of(name for name, (_, options) in KINDS.items() if option in options)
            raise InputError(f"--{option} {value:g}: applies only to {users}.")
    if plan.thruster_pct and not ship.thrusters:
        raise InputError(f"--thruster {plan.thruster_pct:g}: {ship.name} has no thruster.")
    most_helm = max(mode.helm_deg for mode in ship.modes.values() if not mode.holds_power)
    check_range("helm", plan.helm_deg, -most_helm, most_helm)
    if plan.helm_deg == 0.0 and not plan.thruster_pct and "helm" in KINDS[kind][1]:
        raise InputError("--helm 0: would not turn her. Positive is starboard, negative port.")
    check_range("switch", plan.switch_deg and abs(plan.switch_deg), 0.5, 90)
    check_range("thruster", plan.thruster_pct, -100, 100)
    slowest = 0.0 if plan.thruster_pct else _SLOWEST_KN
    check_range("speed", plan.speed_kn, slowest, round(1.25 * ship.service_speed_kn, 1))
    if plan.end_kn is not None and kind not in ("coasting", "acceleration"):
        raise InputError(f"--end {plan.end_kn:g}: applies only to coasting or acceleration.")
    check_range("end", plan.end_kn, _SLOWEST_KN, round(0.99 * plan.approach_kn, 2))
    draught = max(ship.draught_m, ship.barge.draught_m if ship.barge else 0.0)
    check_range("depth", plan.depth_m, round(1.05 * draught, 2), 11_000)
