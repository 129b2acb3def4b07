"""A target: her table in the file, and her place in the state."""

import math
from typing import Annotated

import numpy as np
from pydantic import Field

from simulator.basics.units import DEGREE, KNOT
from simulator.catalogue.orders import FASTEST_TARGET_KN
from simulator.files.places import Path
from simulator.files.schema import Id, Table
from simulator.physics.basics.constants import WATER_DENSITY
from simulator.physics.layout.records import fill
from simulator.physics.layout.traffic import Target
from simulator.scenarios.passage import Passage, plan_passage
from simulator.ships.outline import hull_outline
from simulator.ships.profile import WaterlineProfile

# All assumed.
_TURNING_LENGTHS = 2.5  # the radius of her turn
TARGET_BLOCK, TARGET_MIDSHIP = 0.68, 0.98
_SURGE_MASS, _SWAY_MASS, _YAW_MASS, _GYRATION = 1.05, 1.7, 1.6, 0.25  # with the added mass; lengths
_BOW, _STERN = 30.0 * DEGREE, 50.0 * DEGREE  # the half-angles of her waterline
_STAMP_SPACING = 0.25  # lengths


class TrafficTable(Table):
    id: Id
    route_m: Path
    speed_kn: Annotated[float, Field(ge=0, le=FASTEST_TARGET_KN)] = 10
    name: str = ""
    length_m: Annotated[float, Field(ge=5, le=500)] = 120
    beam_m: Annotated[float, Field(ge=1, le=130)] | None = None
    draught_m: Annotated[float, Field(ge=0.2, le=30)] | None = None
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

    @property
    def outline(self) -> tuple[tuple[float, float], ...]:
        return hull_outline(self.length_m, self.breadth_m, TARGET_BLOCK)

    @property
    def waterline(self) -> WaterlineProfile:
        entrance, run = (0.5 * self.breadth_m / math.tan(angle) for angle in (_BOW, _STERN))
        return WaterlineProfile("none", 0.0, 0.0, self.length_m, self.breadth_m, entrance, run)

    def lay(self, target: Target) -> list[list[float]]:
        """Returns her rows of the points: her route, and then the most speed at each of them."""
        speed, passage = self.speed_kn * KNOT, self.passage
        (north, east), heading = self.route_m[0], passage.heading
        fill(target, north=north, east=east, heading=heading, ordered_heading=heading)
        fill(target, speed=min(speed, passage.speed), ordered_speed=speed)
        fill(target, length=self.length_m, beam=self.breadth_m, turning_rate=self.turning_rate)
        fill(target, count=len(self.route_m), next_point=1, on_route=1.0, loops=passage.loops)
        self._lay_hull(target)
        return [*passage.points.tolist(), *([most, 0.0] for most in passage.speeds.tolist())]

    def _lay_hull(self, target: Target) -> None:
        length, beam = self.length_m, self.breadth_m
        draught = self.draught_m or min(beam / 2.8, length / 18.0)
        for corner, (x, y) in zip(target.outline.corners, self.outline, strict=False):
            fill(corner, x=x, y=y)
        fill(target.outline, hull_count=1, length=length, beam=beam, waterline=length)
        target.outline.section = TARGET_MIDSHIP * beam * draught
        mass = WATER_DENSITY * TARGET_BLOCK * length * beam * draught
        yaw = _YAW_MASS * mass * (_GYRATION * max(length, beam)) ** 2
        fill(target.inertia, uu=_SURGE_MASS * mass, vv=_SWAY_MASS * mass, rr=yaw)
        wedges, target.breaker.spacing = target.breaker.wedges, _STAMP_SPACING * length
        fill(wedges, length=length, beam=beam, bow_sin=math.sin(_BOW), bow_cos=math.cos(_BOW))
        fill(wedges, stern_sin=math.sin(_STERN), stern_cos=math.cos(_STERN))
