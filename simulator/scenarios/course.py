"""Traffic, zones and gates: their tables in the file, and their place in the state."""

from collections.abc import Sequence
from typing import Annotated

import numpy as np
from pydantic import Field

from simulator.basics.arrays import Floats
from simulator.files.places import Outline, Point
from simulator.files.schema import Id, Table
from simulator.physics.layout.ice import CHANNEL, ZONE
from simulator.physics.layout.records import fill
from simulator.physics.state import State
from simulator.scenarios.traffic import TrafficTable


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

    def lay(self, state: State, routes: Sequence[Floats | None]) -> None:
        """`routes` are the vessels' planned tracks."""
        world, points = state.world, list[list[float]]()
        for target, table in zip(state.targets, self.traffic, strict=True):
            target.first = len(points)
            points += table.lay(target)
        shapes = [(ZONE, each.outline_m) for each in self.zone]
        shapes += [(CHANNEL, each.path_m) for each in self.gate]
        world.zone_count = len(shapes)
        for zone, (kind, outline) in zip(world.zones, shapes, strict=False):
            fill(zone, kind=kind, first=len(points), count=len(outline))
            points += outline
        for vessel, track in zip(state.vessels, routes, strict=True):
            if track is not None:
                fill(vessel.route, first=len(points), count=len(track))
                points += [*track[:, :2].tolist(), *track[:, 2:].tolist()]
        state.course_points = np.array(points, float).reshape(-1, 2)
