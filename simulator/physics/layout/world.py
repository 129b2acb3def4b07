"""The layout of all that the vessels share."""

from typing import Annotated

from simulator.physics.layout.bridge import WorldReadings
from simulator.physics.layout.chart import Chart
from simulator.physics.layout.ice import Feature, IceField
from simulator.physics.layout.traffic import MOST_ZONES
from simulator.physics.layout.weather import Water, Weather


class World:
    tick: int
    dt: float
    captive: int  # hulls are held at their present speed, as in a towing tank
    clock: float
    start_hour: float
    next_survey: int
    survey_ticks: int
    weather: Weather
    water: Water
    chart: Chart
    ice: IceField
    targets_moved_at: float
    readings: WorldReadings
    zone_count: int
    zones: Annotated[list[Feature], 2 * MOST_ZONES]  # a gate is a path of two points
