"""Traffic, zones and gates: their tables in the file, and their place in the state."""

from collections.abc import Iterator
from typing import Annotated

import numpy as np
from pydantic import Field

from simulator.basics.units import KNOT
from simulator.catalogue.orders import FASTEST_TARGET_KN, OrderKind
from simulator.catalogue.signals import FLAG, Tap, tap
from simulator.files.places import Outline, Path, Point
from simulator.files.schema import Id, Table
from simulator.physics.layout.ice import CHANNEL, ZONE
from simulator.physics.layout.records import fill
from simulator.physics.state import State
from simulator.scenarios.passage import Passage, plan_passage

_TURNING_LENGTHS = 2.5  # assumed radius of a target's turn


class TrafficTable(Table):
    id: Id
    route_m: Path
    speed_kn: Annotated[float, Field(ge=0, le=FASTEST_TARGET_KN)] = 10
    name: str = ""
    length_m: Annotated[float, Field(ge=5, le=500)] = 120
    beam_m: Annotated[float, Field(ge=1, le=130)] | None = None
    loop: bool = False

    @property
    def breadth_m(self) -> float:
        return self.beam_m or self.length_m / 6.5

    @property
    def turning_rate(self) -> float:
        return max(self.speed_kn * KNOT, 3.0) / (_TURNING_LENGTHS * self.length_m)

    @property
    def passage(self) -> Passage:
        route = np.array(self.route_m, float)
        return plan_passage(route, self.length_m, self.turning_rate, self.loop)


class CourseZoneTable(Table):
    id: Id
    outline_m: Outline


class GateTable(Table):
    id: Id
    path_m: Annotated[
        list[Point],
        Field(min_length=2, max_length=2, description="its two ends, as [[900, -100], [900, 100]]"),
    ]


class Course(Table):
    """Recordings store this, so a key that is added needs a default."""

    traffic: list[TrafficTable] = Field(default_factory=list)
    zone: list[CourseZoneTable] = Field(default_factory=list)
    gate: list[GateTable] = Field(default_factory=list)

    def lay(self, state: State) -> None:
        world, points = state.world, list[list[float]]()
        world.zone_count = len(self.zone) + len(self.gate)
        for target, table in zip(state.targets, self.traffic, strict=True):
            speed, length, passage = table.speed_kn * KNOT, table.length_m, table.passage
            (north, east), heading = table.route_m[0], passage.heading
            fill(target, north=north, east=east, heading=heading, ordered_heading=heading)
            fill(target, speed=min(speed, passage.speed), ordered_speed=speed)
            fill(target, length=length, beam=table.breadth_m, turning_rate=table.turning_rate)
            fill(target, first=len(points), count=len(table.route_m), next_point=1)
            fill(target, on_route=1.0, loops=passage.loops)
            points += passage.points.tolist()
            points += [[most, 0.0] for most in passage.speeds.tolist()]
        shapes = [(ZONE, each.outline_m) for each in self.zone]
        shapes += [(CHANNEL, each.path_m) for each in self.gate]
        for zone, (kind, outline) in zip(world.zones, shapes, strict=False):
            fill(zone, kind=kind, first=len(points), count=len(outline))
            points += outline
        state.course_points = np.array(points, float).reshape(-1, 2)

    def orders(self) -> Iterator[OrderKind]:
        for index, table in enumerate(self.traffic):
            key, at = f"traffic.{table.id}", ("targets", index)
            description, limits = "Steer this, and leave her route", (-360.0, 360.0)
            yield OrderKind(
                f"{key}.heading_deg", "°", description, (*at, "ordered_heading"), limits
            )
            limits = (0.0, FASTEST_TARGET_KN)
            yield OrderKind(f"{key}.speed_kn", "kn", "Her speed", (*at, "ordered_speed"), limits)
            yield OrderKind(f"{key}.on_route", "", "Follow her route", (*at, "on_route"))

    def taps(self) -> Iterator[Tap]:
        for index, table in enumerate(self.traffic):
            key, at = f"traffic.{table.id}", ("targets", index)
            yield tap(f"{key}.north_m", "m", "Her position, north", *at, "shown_north")
            yield tap(f"{key}.east_m", "m", "And east", *at, "shown_east")
            yield tap(f"{key}.heading_deg", "°", "Her true heading and course", *at, "true_heading")
            yield tap(f"{key}.chart_heading_deg", "°", "From the chart's north", *at, "heading")
            yield tap(f"{key}.speed_kn", "kn", "Her speed over the ground", *at, "speed")
            yield tap(f"{key}.range_m", "m", "From midship to midship", "lookout", "ranges", index)
        for index, zone in enumerate(self.zone):
            key, watched = f"zone.{zone.id}", ("lookout", "zones", index)
            yield tap(f"{key}.inside", FLAG, "1 while all of her is in it", *watched, "inside")
            yield tap(f"{key}.touching", FLAG, "1 while any of her is in it", *watched, "touching")
        for index, gate in enumerate(self.gate, len(self.zone)):
            source = ("lookout", "zones", index, "passed")
            yield tap(f"gate.{gate.id}.passed", "", "How often she has passed through it", *source)
