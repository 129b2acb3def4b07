"""The ship file. Whatever is left out (None) is estimated."""

from typing import Annotated, Literal

from pydantic import Field

from simulator.files.limits import MOST_LOADINGS, MOST_PROCEDURES, MOST_RULES
from simulator.files.schema import AnySpelling, Id, Table
from simulator.physics.layout.plant import MAX_GENERATORS
from simulator.physics.layout.propulsion import MAX_THRUSTERS, MAX_UNITS
from simulator.ships.rule_schema import ProcedureTable, RuleTable

SHIP_FORMAT = 1
WIDEST_TOE_IN = 25.0

Length = Annotated[float, Field(ge=5, le=500)]
Beam = Annotated[float, Field(ge=1.5, le=130)]
Draught = Annotated[float, Field(ge=0.3, le=35)]
Block = Annotated[float, Field(ge=0.3, le=1)]
ServiceSpeed = Annotated[float, Field(ge=2, le=45)]
Position = Annotated[float, Field(ge=-300, le=300)]
Area = Annotated[float, Field(ge=0.05, le=30_000)]
Power = Annotated[float, Field(ge=5, le=120_000)]
Rpm = Annotated[float, Field(ge=10, le=3000)]
AsternRpm = Annotated[float, Field(ge=-3000, le=-1)]
AheadRpm = Annotated[float, Field(ge=1, le=3000)]
Share = Annotated[float, Field(ge=0, le=1)]
Percent = Annotated[float, Field(ge=1, le=100)]
AsternPercent = Annotated[float, Field(ge=-100, le=-1)]
Damping = Annotated[float, Field(ge=-3, le=0)]
Signed = Annotated[float, Field(ge=-5, le=5)]
Factor = Annotated[float, Field(ge=0, le=10)]
Drag = Annotated[float, Field(ge=0.1, le=2)]
Seconds = Annotated[float, Field(ge=1, le=7200)]
Angle = Annotated[float, Field(ge=5, le=180)]
Tonnes = Annotated[float, Field(ge=1, le=900_000)]
Hand = Annotated[Literal["right", "left"], AnySpelling]
WakeGain = Annotated[float, Field(ge=0.5, le=2)]
EndAngle = Annotated[float, Field(ge=10, le=80)]
Side = Annotated[Literal["port", "stbd"], AnySpelling]
SteeringRate = Annotated[float, Field(ge=0.5, le=45)]
ShipType = Literal[
    "tanker",
    "bulk-carrier",
    "container-ship",
    "car-carrier",
    "ro-pax",
    "coaster",
    "tug",
    "podded-cruise-ship",
]
WindageKind = Literal[
    "car-carrier",
    "cargo",
    "container",
    "ferry",
    "fishing",
    "lng-carrier",
    "offshore-supply",
    "passenger",
    "research",
    "tanker",
    "tanker-ballast",
    "tender",
]


class CoefficientsTable(Table):
    resistance: Annotated[float, Field(ge=0.001, le=1)] | None = None
    wave_resistance: Factor | None = None
    astern_resistance: Annotated[float, Field(ge=0.5, le=5)] | None = None
    surge_added_mass: Share | None = None
    sway_added_mass: Factor | None = None
    yaw_added_inertia: Share | None = None
    x_vr: Signed | None = None
    y_v: Damping | None = None
    y_r: Signed | None = None
    n_v: Signed | None = None
    n_r: Damping | None = None
    cross_drag: Annotated[float, Field(ge=0.05, le=5)] | None = None
    cross_y: Factor | None = None
    cross_n: Factor | None = None
    shallow_damping: Annotated[float, Field(ge=0.2, le=3)] | None = None
    shallow_moment: Annotated[float, Field(ge=0.2, le=3)] | None = None


class PolynomialsTable(Table):
    x_vv: Signed = 0
    x_rr: Signed = 0
    x_vvvv: Signed = 0
    y_vvv: Signed = 0
    y_vvr: Signed = 0
    y_vrr: Signed = 0
    y_rrr: Signed = 0
    n_vvv: Signed = 0
    n_vvr: Signed = 0
    n_vrr: Signed = 0
    n_rrr: Signed = 0


class WindageTable(Table):
    kind: Annotated[WindageKind, AnySpelling] | None = None
    front_area_m2: Area | None = None
    side_area_m2: Area | None = None
    centroid_m: Position | None = None
    side_drag: Drag | None = None
    head_drag: Drag | None = None
    stern_drag: Drag | None = None
    cross_force: Share | None = None


class ConditionTable(Table):
    """The figures of a hull that change with her loading."""

    draught_m: Draught | None = None
    block_coefficient: Block | None = None
    service_speed_kn: ServiceSpeed | None = None
    displacement_t: Tonnes | None = None
    gravity_x_m: Position | None = None
    gm_m: Annotated[float, Field(ge=0.1, le=40)] | None = None
    wake_fraction: Annotated[float, Field(ge=0, le=0.6)] | None = None
    thrust_deduction: Annotated[float, Field(ge=0, le=0.4)] | None = None
    coefficients: CoefficientsTable = CoefficientsTable()
    mmg: PolynomialsTable | None = None
    windage: WindageTable = WindageTable()


class MachineryTable(Table):
    power_kw: Power | None = None
    rpm: Rpm | None = None


class LoadingTable(ConditionTable):
    machinery: MachineryTable = MachineryTable()
    constants: dict[str, float | str] = Field(default_factory=dict, max_length=500)


class HullTable(ConditionTable):
    length_m: Length
    beam_m: Beam
    draught_m: Draught
    block_coefficient: Block
    service_speed_kn: ServiceSpeed
    length_overall_m: Length | None = None
    midship_coefficient: Annotated[float, Field(ge=0.5, le=1)] | None = None
    skeg_area_m2: Annotated[float, Field(ge=0, le=1000)] | None = None
    skeg_x_m: Position | None = None
    deep_end_lift: Share | None = None
    double_ended: bool | None = None
    water: Annotated[Literal["salt", "fresh"], AnySpelling] | None = None


class BargeTable(Table):
    length_m: Length
    beam_m: Beam
    draught_m: Draught
    block_coefficient: Block
    midship_coefficient: Annotated[float, Field(ge=0.5, le=1)] | None = None
    displacement_t: Tonnes | None = None
    gravity_x_m: Position | None = None
    coefficients: CoefficientsTable = CoefficientsTable()


class TowTable(Table):
    """How the tug lies. A scenario's [tow] table overrides the ship's."""

    barge_side: Annotated[Literal["port", "starboard"], AnySpelling] | None = None
    propeller_hand: Hand | None = None
    stern_offset_m: Annotated[float, Field(ge=-200, le=100)] | None = None
    toe_in_deg: Annotated[float, Field(ge=0, le=WIDEST_TOE_IN)] | None = None


class ThrustCurveTable(Table):
    """KT = k0 + k1 J + k2 J²."""

    k0: Annotated[float, Field(ge=0.05, le=1.5)]
    k1: Annotated[float, Field(ge=-2, le=-0.01)]
    k2: Annotated[float, Field(ge=-2, le=0)] = 0


class UnitTable(Table):
    id: Id
    diameter_m: Annotated[float, Field(ge=0.2, le=13)] | None = None
    power_kw: Power
    rpm: Rpm
    x_m: Position | None = None
    y_m: Position | None = None
    propeller: Annotated[Literal["b-series", "b4-70", "ka4-70"], AnySpelling] | None = None
    pitch_ratio: Annotated[float, Field(ge=0.2, le=3.5)] | None = None
    backing_factor: Annotated[float, Field(ge=0.3, le=2)] | None = None
    thrust_curve: ThrustCurveTable | None = None
    inertia_kg_m2: Annotated[float, Field(ge=0.01, le=1e7)] | None = None
    resistor_kw: Power | None = None
    bus: Annotated[Literal["port", "stbd", "both"], AnySpelling] | None = None
    sea_unloading_pct: Annotated[float, Field(ge=0, le=30)] = 0


class PodTable(UnitTable):
    strut_area_m2: Area | None = None
    side_area_m2: Area | None = None
    strut_lift: Factor | None = None
    fin_force: Factor | None = None
    race_force: Annotated[float, Field(ge=0, le=30)] | None = None
    straightening: Share | None = None
    hull_loss_pct: Annotated[float, Field(ge=0, le=50)] | None = None


class RudderTable(Table):
    x_m: Position | None = None
    height_m: Annotated[float, Field(ge=0.2, le=30)] | None = None
    lift_slope: Annotated[float, Field(ge=0.5, le=7)] | None = None
    wake_ratio: Annotated[float, Field(ge=0.5, le=2)] | None = None
    race_growth: Share | None = None
    straightening_port: Factor | None = None
    straightening_stbd: Factor | None = None
    flow_x: Signed | None = None
    drag_deduction: Share | None = None
    hull_share: Share | None = None
    hull_x: Signed | None = None
    stall_deg: Annotated[float, Field(ge=15, le=65)] | None = None
    lift_gain: Annotated[float, Field(ge=1, le=3)] | None = None
    abeam_deg: Annotated[float, Field(ge=30, le=90)] | None = None
    side_thrust: Share | None = None
    race_felt: Share | None = None
    cross_flow: Annotated[float, Field(ge=-0.9, le=3)] | None = None
    race_deflection: Annotated[float, Field(ge=0, le=1.5)] | None = None
    stabilising: Factor | None = None


class ShaftTable(UnitTable):
    machinery: Annotated[Literal["electric", "diesel"], AnySpelling] = "electric"
    drive: Annotated[Literal["direct", "geared"], AnySpelling] | None = None
    pitch: Annotated[Literal["fixed", "controllable"], AnySpelling] = "fixed"
    pitch_control: Annotated[Literal["combinator", "constant-rpm"], AnySpelling] | None = None
    pitch_time_s: Seconds | None = None
    idle_rpm: Rpm | None = None
    astern_thrust: Annotated[float, Field(ge=0.2, le=1)] | None = None
    reversing_s: Seconds | None = None
    reversing_rpm: Rpm | None = None
    rudder_area_m2: Area | None = None
    steering: Annotated[Literal["rudder", "four-part-rudder", "nozzle"], AnySpelling] = "rudder"
    rudder_type: Annotated[Literal["conventional", "schilling", "flap"], AnySpelling] | None = None
    hand: Hand | None = None
    walk_ahead: Share | None = None
    walk_astern: Share | None = None
    wake_decay: Factor | None = None
    wake_gain_port: WakeGain | None = None
    wake_gain_stbd: WakeGain | None = None
    rudder: RudderTable = RudderTable()

    @property
    def controllable(self) -> bool:
        return self.pitch == "controllable"

    @property
    def high_lift(self) -> bool:
        return self.rudder_type not in (None, "conventional")


class ThrusterTable(Table):
    id: Id
    x_m: Position
    power_kw: Power
    diameter_m: Annotated[float, Field(ge=0.1, le=8)] | None = None
    pitch_time_s: Seconds | None = None
    bus: Side | None = None


class GeneratorTable(Table):
    power_kw: Power
    bus: Side | None = None


class PlantTable(Table):
    voltage_v: Annotated[float, Field(ge=200, le=15_000)] | None = None
    frequency_hz: Annotated[float, Field(ge=45, le=65)] | None = None
    hotel_kw: Annotated[float, Field(ge=1, le=50_000)] | None = None
    standby_start_pct: Annotated[float, Field(ge=70, le=98)] | None = None
    least_sets: Annotated[int, Field(ge=1, le=MAX_GENERATORS)] | None = None
    load_programme_from_pct: Percent | None = None
    load_up_s: Seconds | None = None
    load_down_s: Seconds | None = None


class TelegraphTable(Table):
    """The rpm of each order."""

    full_sea_ahead: AheadRpm | None = None
    full_ahead: AheadRpm | None = None
    half_ahead: AheadRpm | None = None
    slow_ahead: AheadRpm | None = None
    dead_slow_ahead: AheadRpm | None = None
    dead_slow_astern: AsternRpm | None = None
    slow_astern: AsternRpm | None = None
    half_astern: AsternRpm | None = None
    full_astern: AsternRpm | None = None


class TelegraphPitchTable(Table):
    """The pitch of each order, in per cent of full pitch."""

    full_sea_ahead: Percent | None = None
    full_ahead: Percent | None = None
    half_ahead: Percent | None = None
    slow_ahead: Percent | None = None
    dead_slow_ahead: Percent | None = None
    dead_slow_astern: AsternPercent | None = None
    slow_astern: AsternPercent | None = None
    half_astern: AsternPercent | None = None
    full_astern: AsternPercent | None = None


class SteeringTable(Table):
    max_angle_deg: Annotated[float, Field(ge=10, le=70)] | None = None
    hard_over_s: Annotated[float, Field(ge=2, le=200)] | None = None
    rate_deg_s: SteeringRate | None = None


class ModeTable(Table):
    control: Annotated[Literal["speed", "power"], AnySpelling] | None = None
    lever_deg: Angle | None = None
    helm_deg: Angle | None = None
    rpm: Rpm | None = None
    power_kw: Power | None = None
    changeover_kw: Power | None = None
    torque_pct: Annotated[float, Field(ge=20, le=250)] | None = None
    ramp_s: Seconds | None = None
    steering_deg_s: SteeringRate | None = None
    fast_steering_deg_s: SteeringRate | None = None


class ModesTable(Table):
    sea: ModeTable = ModeTable()
    maneuvering: ModeTable = ModeTable()
    ice: ModeTable | None = None


class AutopilotTable(Table):
    helm_limit_deg: Annotated[float, Field(ge=2, le=45)] | None = None
    off_course_deg: Annotated[float, Field(ge=1, le=45)] | None = None


class IceHullTable(Table):
    polar_class: (
        Annotated[Literal["pc1", "pc2", "pc3", "pc4", "pc5", "pc6", "pc7", "none"], AnySpelling]
        | None
    ) = None
    bow_stem_deg: EndAngle | None = None
    bow_waterline_deg: EndAngle | None = None
    stern_stem_deg: EndAngle | None = None
    stern_waterline_deg: EndAngle | None = None
    friction: Annotated[float, Field(ge=0.02, le=0.3)] | None = None
    resistance_factor: Annotated[float, Field(ge=0.3, le=3)] | None = None
    flushing: Annotated[float, Field(ge=0, le=0.8)] | None = None


class MooringTable(Table):
    breaking_load_tf: Annotated[float, Field(ge=1, le=400)] | None = None
    parts: Annotated[float, Field(ge=1, le=6)] | None = None
    stiffness: Annotated[float, Field(ge=2, le=200)] | None = None
    material: Annotated[Literal["wire", "hmpe", "polyester", "nylon"], AnySpelling] | None = None
    tail_m: Annotated[float, Field(ge=0, le=30)] | None = None
    fender_m: Annotated[float, Field(ge=0, le=5)] = 0


class AnchorsTable(Table):
    mass_t: Annotated[float, Field(ge=0.02, le=50)] | None = None
    holding_factor: Annotated[float, Field(ge=1, le=15)] | None = None
    chain_kg_m: Annotated[float, Field(ge=1, le=700)] | None = None
    shackles: Annotated[float, Field(ge=2, le=16)] | None = None


class TugTable(Table):
    """A scenario's [[tug]]."""

    station: Annotated[Literal["bow", "forward", "aft", "stern"], AnySpelling]
    side: Annotated[Literal["port", "starboard"], AnySpelling] = "port"
    bollard_pull_tf: Annotated[float, Field(ge=1, le=150)] = 65


class BridgeTable(Table):
    x_m: Position | None = None
    eye_height_m: Annotated[float, Field(ge=0.1, le=100)] | None = None
    freeboard_m: Annotated[float, Field(ge=0.05, le=40)] | None = None
    air_draught_m: Annotated[float, Field(ge=0.1, le=150)] | None = None


class ShipFile(Table):
    format: Literal[1] = 1
    name: str = ""
    description: str = ""
    type: Annotated[ShipType, AnySpelling] | None = None
    hull: HullTable
    loading: dict[Id, LoadingTable] = Field(default_factory=dict, max_length=MOST_LOADINGS)
    pod: list[PodTable] = Field(default_factory=list, max_length=MAX_UNITS)
    shaft: list[ShaftTable] = Field(default_factory=list, max_length=MAX_UNITS)
    thruster: list[ThrusterTable] = Field(default_factory=list, max_length=MAX_THRUSTERS)
    generator: list[GeneratorTable] = Field(default_factory=list, max_length=MAX_GENERATORS)
    bridge: BridgeTable = BridgeTable()
    plant: PlantTable = PlantTable()
    telegraph: TelegraphTable = TelegraphTable()
    telegraph_pitch: TelegraphPitchTable = TelegraphPitchTable()
    steering: SteeringTable = SteeringTable()
    mode: ModesTable = ModesTable()
    autopilot: AutopilotTable = AutopilotTable()
    ice: IceHullTable = IceHullTable()
    mooring: MooringTable = MooringTable()
    anchors: AnchorsTable = AnchorsTable()
    barge: BargeTable | None = None
    tow: TowTable = TowTable()
    advice: list[RuleTable] = Field(default_factory=list, max_length=MOST_RULES)
    procedure: list[ProcedureTable] = Field(default_factory=list, max_length=MOST_PROCEDURES)

    @property
    def units(self) -> list[PodTable | ShaftTable]:
        return [*self.pod, *self.shaft]

    @property
    def rings_pitch(self) -> bool:
        """Whether her telegraph's orders are pitches, as they are if her first unit's are."""
        return not self.pod and self.shaft[0].controllable

    @property
    def loadings(self) -> list[str]:
        return list(self.loading) or ["loaded"]

    @property
    def propulsion_kw(self) -> float:
        return sum(unit.power_kw for unit in self.units)

    @property
    def diesel_kw(self) -> float:
        return sum(shaft.power_kw for shaft in self.shaft if shaft.machinery == "diesel")
