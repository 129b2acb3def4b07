"""The scenario file."""

from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import Field

from simulator.areas.schema import AreaFile, Density, Depth
from simulator.catalogue.course_wiring import Ids
from simulator.catalogue.orders import (
    CLEAREST_M,
    HIGHEST_TIDE,
    HIGHEST_WAVES,
    LONGEST_WAVES,
    STRONGEST_CURRENT_KN,
    STRONGEST_WIND_KN,
)
from simulator.catalogue.vessel_names import FIRST_VESSEL
from simulator.files.limits import LARGEST_FILE, LONGEST_RUN_S, MOST_EVENTS, MOST_RULES
from simulator.files.places import Bearing, Latitude, Longitude, Path, Position
from simulator.files.schema import AnySpelling, Id, Table
from simulator.physics.layout.deck import MOST_TUGS
from simulator.physics.layout.plant import MAX_GENERATORS
from simulator.physics.layout.traffic import MOST_TARGETS, MOST_VESSELS, MOST_ZONES
from simulator.scenarios.course import Course, CourseZoneTable, GateTable
from simulator.scenarios.ice_field import IceTable
from simulator.scenarios.traffic import TrafficTable
from simulator.ships.profile import Telegraph
from simulator.ships.schema import TowTable, TugTable

SCENARIO_FORMAT = 1

EndState = Literal["stopped", "berthed", "anchored", "clear-of-ice"]
SetNumbers = Annotated[
    list[Annotated[int, Field(ge=1, le=MAX_GENERATORS)]],
    Field(description="a list of generators' numbers, such as [1, 2, 5]"),
]


class StartTable(Table):
    model: str
    id: Id = FIRST_VESSEL
    name: str = ""
    loading: Id | None = None
    north_m: Position = 0
    east_m: Position = 0
    latitude_deg: Latitude | None = None
    longitude_deg: Longitude | None = None
    heading_deg: Bearing = 0
    speed_kn: Annotated[float, Field(ge=-30, le=50)] | None = None
    telegraph: Annotated[Telegraph, AnySpelling] | None = None
    mode: Annotated[Literal["sea", "maneuvering", "ice"], AnySpelling] = "sea"
    load_programme: bool = False
    aft_bridge: bool = False
    moored: bool = False
    route_m: Path | None = None


class WeatherTable(Table):
    wind_kn: Annotated[float, Field(ge=0, le=STRONGEST_WIND_KN)] = 0
    wind_from_deg: Bearing = 0
    current_kn: Annotated[float, Field(ge=0, le=STRONGEST_CURRENT_KN)] = 0
    current_to_deg: Bearing = 0
    gusts: bool = False
    snow: bool = False
    visibility_m: Annotated[float, Field(ge=10, le=CLEAREST_M)] = 20_000
    wave_height_m: Annotated[float, Field(ge=0, le=HIGHEST_WAVES)] = 0
    wave_period_s: Annotated[float, Field(ge=0, le=LONGEST_WAVES)] = 0
    wave_from_deg: Bearing | None = None


class WaterTable(Table):
    depth_m: Depth | None = None
    density_kg_m3: Density | None = None
    tide_m: Annotated[float, Field(ge=-HIGHEST_TIDE, le=HIGHEST_TIDE)] = 0
    tide_rise_m_h: Annotated[float, Field(ge=-5, le=5)] = 0


class PlantStartTable(Table):
    run: SetNumbers = Field(default_factory=list)
    stop: SetNumbers = Field(default_factory=list)
    tie_closed: bool = True
    thrusters_running: bool = False


class VesselTable(StartTable):
    """The first vessel has her last three at the top of the file."""

    id: Id
    plant: PlantStartTable = PlantStartTable()
    tow: TowTable = TowTable()
    tug: list[TugTable] = Field(default_factory=list, max_length=MOST_TUGS)


@dataclass(frozen=True)
class Listed:
    """One vessel of the file, whether she is its [ship] or a [[vessel]]."""

    start: StartTable
    plant: PlantStartTable
    tow: TowTable
    tugs: list[TugTable]
    path: tuple[str | int, ...]  # of her table

    def path_to(self, *keys: str | int) -> list[str | int]:
        at_the_top = self.path == ("ship",) and keys[:1] in (("plant",), ("tow",), ("tug",))
        return [*keys] if at_the_top else [*self.path, *keys]


class EventTable(Table):
    at_s: Annotated[float, Field(ge=0, le=LONGEST_RUN_S)] | None = None
    when: str | None = None
    message: str = ""
    set: dict[str, Any] = Field(default_factory=dict)


class CriterionTable(Table):
    title: str = ""
    vessel: Id | None = None
    never: str | None = None
    always: str | None = None
    stay_in: Id | None = None
    keep_out: Id | None = None
    ever: str | None = None
    pass_gate: Id | None = None
    at_end: str | None = None
    end_in: Id | None = None
    end_state: Annotated[EndState, AnySpelling] | None = None
    by_s: Annotated[float, Field(ge=0, le=LONGEST_RUN_S)] | None = None
    weight: Annotated[float, Field(ge=0, le=1000)] = 1
    fatal: bool = False


class BundleTable(Table):
    """The text of the ship's and the area's files, for an exercise that travels alone."""

    ship: str = Field("", max_length=LARGEST_FILE)
    area: str = Field("", max_length=LARGEST_FILE)
    ships: dict[Id, Annotated[str, Field(max_length=LARGEST_FILE)]] = Field(
        default_factory=dict, max_length=MOST_VESSELS
    )  # of the other vessels, by the model that they name


class ScenarioFile(Table):
    format: Literal[1] = 1
    title: str = ""
    briefing: str = ""
    area: str = "open-sea"
    duration_s: Annotated[float, Field(ge=0.1, le=LONGEST_RUN_S)] | None = None
    seed: Annotated[int, Field(ge=0, le=2**32 - 1)] = 1
    coach: bool = True
    pass_mark: Annotated[float, Field(ge=0, le=100)] = 100
    time_of_day_h: Annotated[float, Field(ge=0, le=24)] = 12
    vessel: list[VesselTable] = Field(default_factory=list, max_length=MOST_VESSELS - 1)
    ship: StartTable
    plant: PlantStartTable = PlantStartTable()
    weather: WeatherTable = WeatherTable()
    water: WaterTable = WaterTable()
    ice: IceTable = IceTable()
    tow: TowTable = TowTable()
    tug: list[TugTable] = Field(default_factory=list, max_length=MOST_TUGS)
    traffic: list[TrafficTable] = Field(default_factory=list, max_length=MOST_TARGETS)
    zone: list[CourseZoneTable] = Field(default_factory=list, max_length=MOST_ZONES)
    gate: list[GateTable] = Field(default_factory=list, max_length=MOST_ZONES)
    event: list[EventTable] = Field(default_factory=list, max_length=MOST_EVENTS)
    demonstration: list[EventTable] = Field(default_factory=list, max_length=MOST_EVENTS)
    criterion: list[CriterionTable] = Field(default_factory=list, max_length=MOST_RULES)
    bundle: BundleTable = BundleTable()

    @property
    def listed(self) -> list[Listed]:
        first = Listed(self.ship, self.plant, self.tow, self.tug, ("ship",))
        others = (
            Listed(each, each.plant, each.tow, each.tug, ("vessel", index))
            for index, each in enumerate(self.vessel)
        )
        return [first, *others]

    @property
    def ids(self) -> Ids:
        lists = ([self.ship, *self.vessel], self.traffic, self.zone, self.gate)
        return Ids(*(tuple(table.id for table in tables) for tables in lists))

    @property
    def course(self) -> Course:
        return Course(traffic=self.traffic, zone=self.zone, gate=self.gate)

    def deepened(self, area: AreaFile) -> AreaFile:
        """With the depth that this exercise gives to the water outside its depth areas."""
        return area.model_copy(update={"depth_m": self.water.depth_m or area.depth_m})
