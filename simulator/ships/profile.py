"""What a station needs to know about a ship, as plain data in display units.

Recordings store this, so a field that is added needs a default.
"""

from dataclasses import dataclass, field
from typing import Literal, get_args

from simulator.ships.outline import hull_outline

MODES = ("sea", "maneuvering", "ice")
Telegraph = Literal[
    "full-sea-ahead",
    "full-ahead",
    "half-ahead",
    "slow-ahead",
    "dead-slow-ahead",
    "stop",
    "dead-slow-astern",
    "slow-astern",
    "half-astern",
    "full-astern",
]
TELEGRAPH_ORDERS: tuple[str, ...] = get_args(Telegraph)
FREE_ANGLE = 180.0
WIDEST_RUDDER = 90.0
LINE_IDS = ("head", "fore-breast", "fore-spring", "aft-spring", "aft-breast", "stern")
ANCHOR_IDS = ("port", "stbd")
BUSES = ("port", "stbd")
Priority = Literal["alarm", "warning", "caution", "advice"]


@dataclass(frozen=True)
class UnitProfile:
    kind: Literal["pod", "shaft"]
    id: str
    x_m: float
    y_m: float
    diameter_m: float
    rpm: float
    power_kw: float
    dc_voltage_v: float
    sea_unloading_pct: float
    steering: str = "rudder"  # of a shaft, as in the ship file
    diesel: bool = False
    buses: tuple[str, ...] = ()
    wash_sectors_deg: tuple[tuple[float, float], ...] = ()  # angles at which it washes another pod
    rudder_type: str = "conventional"
    drive: str = ""  # of a diesel, if her file says: direct or geared
    controllable: bool = False  # in pitch
    thrust_kept: tuple[float, ...] = ()  # by a pod alone at rest, at even steps from 0° round

    @property
    def key(self) -> str:
        """The start of this unit's signal and order names."""
        return f"{self.kind}.{self.id}"

    @property
    def lever(self) -> str:
        """The name of the order that its lever gives, and of the signal that answers it."""
        return f"{self.key}.{'pitch_pct' if self.controllable else 'rpm'}"

    @property
    def gear(self) -> str:
        """And of those of its steering gear."""
        return self.key if self.kind == "pod" else f"rudder.{self.id}"


@dataclass(frozen=True)
class ThrusterProfile:
    id: str
    x_m: float
    power_kw: float
    bus: str

    @property
    def key(self) -> str:
        return f"thruster.{self.id}"


@dataclass(frozen=True)
class GeneratorProfile:
    number: int
    power_kw: float
    bus: str

    @property
    def key(self) -> str:
        return f"gen.{self.number}"


@dataclass(frozen=True)
class RuleProfile:
    """An alert or a piece of advice. It stands once `when` has held for `for_s`."""

    id: str
    priority: Priority
    text: str
    when: str
    for_s: float
    family: str  # the id of the rule in the file, which may stand for one on each pod
    parts: tuple[str, str] | None = None  # older recordings lack it: use `in_parts`

    @property
    def in_parts(self) -> tuple[str, str]:
        """What has happened, and the remedy if there is one."""
        if self.parts:
            return self.parts
        what, _, remedy = self.text.partition(": ")  # as those recordings always joined them
        return what, remedy


@dataclass(frozen=True)
class ProcedureProfile:
    id: str
    title: str
    steps: tuple[tuple[str, str], ...]  # what to do, and the condition that shows it done
    excuses: tuple[str, ...]


@dataclass(frozen=True)
class BargeProfile:
    length_m: float
    beam_m: float
    draught_m: float
    block_coefficient: float
    side: float  # of the tug: −1 port, 1 starboard
    convoy_length_m: float


@dataclass(frozen=True)
class WaterlineProfile:
    """The hull as the ice meets it: a parallel body between two wedges."""

    polar_class: str
    middle_x_m: float
    middle_y_m: float
    length_m: float
    beam_m: float
    entrance_m: float
    run_m: float


@dataclass(frozen=True)
class TugProfile:
    number: int
    station: str
    x_m: float
    bollard_pull_tf: float

    @property
    def key(self) -> str:
        return f"tug.{self.number}"


@dataclass(frozen=True)
class DeckProfile:
    breaking_load_tf: float
    chain_m: float
    fairleads_m: dict[str, float]  # forward of midship
    hawses_m: dict[str, tuple[float, float]]
    tugs: tuple[TugProfile, ...]


@dataclass(frozen=True)
class TopsidesProfile:
    """What is seen of her above the water."""

    kind: str  # as in the table of windage
    freeboard_m: float
    bridge_x_m: float  # its front, forward of midship
    eye_height_m: float
    air_draught_m: float | None = None  # older recordings have none


@dataclass(frozen=True)
class ModeProfile:
    name: str
    holds_power: bool
    lever_deg: float
    helm_deg: float
    rpm: float
    power_kw: float
    changeover_kw: float
    torque_pct: float
    ramp_s: float
    steering_deg_s: float
    fast_steering_deg_s: float

    @property
    def title(self) -> str:
        return f"{self.name.capitalize()} mode"

    @property
    def hard_over_s(self) -> float:
        """From one side to the other, with both pumps and at the normal rate."""
        return 2.0 * self.helm_deg / self.steering_deg_s


@dataclass(frozen=True)
class ShipProfile:
    name: str
    loading: str
    length_m: float
    length_overall_m: float
    beam_m: float
    draught_m: float
    block_coefficient: float
    displacement_t: float
    service_speed_kn: float
    units: tuple[UnitProfile, ...]
    thrusters: tuple[ThrusterProfile, ...]
    generators: tuple[GeneratorProfile, ...]
    voltage_v: float
    frequency_hz: float
    modes: dict[str, ModeProfile]
    telegraph_rpm: dict[str, float]  # of the first unit; others turn in proportion to their rating
    waterline: WaterlineProfile
    deck: DeckProfile
    topsides: TopsidesProfile
    barge: BargeProfile | None = None
    rules: tuple[RuleProfile, ...] = ()
    procedures: tuple[ProcedureProfile, ...] = ()
    telegraph_pitch_pct: dict[str, float] = field(default_factory=dict)  # if it is controllable
    double_ended: bool = False
    water_density_kg_m3: float = 1025.0

    @property
    def whole_length_m(self) -> float:
        """The length that her manoeuvres are measured in: with a barge, the convoy's."""
        return self.barge.convoy_length_m if self.barge else self.length_m

    @property
    def deepest_draught_m(self) -> float:
        return max(self.draught_m, self.barge.draught_m if self.barge else 0.0)

    @property
    def air_draught_m(self) -> float:
        return self.topsides.air_draught_m or self.topsides.eye_height_m

    def telegraph_share(self, order: str) -> float:
        """Its rpm times its pitch, as a share of full ahead at sea."""
        pitch = self.telegraph_pitch_pct.get(order, 100.0) / 100.0
        return self.telegraph_rpm[order] / self.units[0].rpm * pitch

    @property
    def controllables(self) -> tuple[UnitProfile, ...]:
        return tuple(unit for unit in self.units if unit.controllable)

    @property
    def has_fast_steering(self) -> bool:
        return any(mode.fast_steering_deg_s != mode.steering_deg_s for mode in self.modes.values())

    @property
    def hard_over_mode(self) -> ModeProfile:
        """The one whose limits her time from hard over to hard over is counted between."""
        if self.pods:  # which have no stops
            return self.modes["sea"]
        return max(self.modes.values(), key=lambda mode: mode.helm_deg)

    @property
    def bridge_to_bow_m(self) -> float:
        return self.length_overall_m / 2 - self.topsides.bridge_x_m

    @property
    def pods(self) -> tuple[UnitProfile, ...]:
        return tuple(unit for unit in self.units if unit.kind == "pod")

    @property
    def has_aft_bridge(self) -> bool:
        return bool(self.pods) or self.double_ended

    def can_con_from_aft(self, mode: ModeProfile) -> bool:
        return self.double_ended or (bool(self.pods) and mode.helm_deg == FREE_ANGLE)

    def outline(self, length_m: float | None = None) -> tuple[tuple[float, float], ...]:
        """Her plan, to her length overall unless another is given."""
        length = length_m or self.length_overall_m
        return hull_outline(length, self.beam_m, self.block_coefficient, self.double_ended)

    @property
    def drives(self) -> tuple[UnitProfile, ...]:
        """The units that have an electric motor, and so a DC bus."""
        return tuple(unit for unit in self.units if not unit.diesel)
