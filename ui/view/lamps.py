"""Which lights are seen, and how brightly."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from simulator.areas.lights import Light
from simulator.basics.units import NAUTICAL_MILE
from simulator.navigation.status import Status
from simulator.ships.figures import bounded
from ui.chart.viewport import Pose, direction_on_chart
from ui.view.camera import Camera
from ui.view.mesh import Place, Tint
from ui.view.ship_meshes import Looks
from ui.view.sky import Sky

Shining = tuple[Place, str, float]  # with its colour and its nominal range in miles
Glimmer = tuple[Place, Tint, float]  # with its brightness, from 0 to 1
_TINTS = {
    "W": (1.0, 0.96, 0.85),
    "R": (1.0, 0.1, 0.06),
    "G": (0.08, 1.0, 0.35),
    "Y": (1.0, 0.78, 0.15),
    "Bu": (0.2, 0.4, 1.0),
    "Or": (1.0, 0.42, 0.04),
    "Am": (1.0, 0.6, 0.06),
    "Vi": (0.62, 0.25, 1.0),
}
_NOMINAL_EXTINCTION = 3.0 / (10 * NAUTICAL_MILE)  # a nominal range is for ten miles' visibility
_DAYLIGHT = 5.0  # assumed: the logarithm of how much more light it takes to be seen by day
_LONGEST_RANGE_NM = 100.0
_ABAFT_THE_BEAM = 112.5
# Rule 22, from each length up: miles for masthead lights, sidelights and the stern light.
_RANGES = (
    (50.0, 6.0, 3.0, 3.0),
    (20.0, 5.0, 2.0, 2.0),
    (12.0, 3.0, 2.0, 2.0),
    (0.0, 2.0, 1.0, 2.0),
)


@dataclass(frozen=True)
class Lamp:
    place: Place
    light: Light
    usual_nm: float  # its range, if its character gives none
    shown: str = "night"
    ahead_s: float = 0.0  # so that marks of one character do not flash in step

    @property
    def range_nm(self) -> float:
        of_sectors = (each.range_nm or 0.0 for each in self.light.sectors)
        return min(max([self.light.range_nm or self.usual_nm, *of_sectors]), _LONGEST_RANGE_NM)


class Lamps:
    """Those of an area. Most are out of sight at any moment, and are passed over all at once."""

    def __init__(self, lamps: list[Lamp]) -> None:
        self._lamps = lamps
        self._places = np.reshape([lamp.place for lamp in lamps], (-1, 3))
        self._nominal = np.array([lamp.range_nm for lamp in lamps]) * NAUTICAL_MILE
        self._shown = np.array([lamp.shown for lamp in lamps], str)

    def glimmers(self, camera: Camera, sky: Sky, time_s: float) -> list[Glimmer]:
        seen = camera.seen(self._places)
        distances = np.maximum(np.linalg.norm(seen, axis=1), 1.0)
        ahead = seen[:, 2] > distances * math.cos(math.radians(camera.half_field_deg + 5.0))
        near = 2.0 * np.log(self._nominal / distances) + _NOMINAL_EXTINCTION * self._nominal
        possible = ahead & (near > sky.extinction * distances)
        found = []
        burning = {"night": sky.lamps_lit, "always": True, "day": sky.is_day, "fog": sky.is_foggy}
        for shown in filter(burning.get, burning):
            chosen = np.flatnonzero(possible & (self._shown == shown)).tolist()
            shining = _of_marks((self._lamps[index] for index in chosen), camera.eye, time_s)
            found += glimmers(shining, camera, sky, for_daylight=shown in ("day", "fog"))
        return found


def _of_marks(lamps: Iterable[Lamp], eye: Place, time_s: float) -> Iterator[Shining]:
    for lamp in lamps:
        bearing = direction_on_chart(eye, lamp.place)
        if showing := lamp.light.showing(bearing, time_s + lamp.ahead_s, lamp.usual_nm):
            yield lamp.place, *showing


def of_vessel(
    v: Looks, pose: Pose, eye: Place, status: Status = Status.UNDER_WAY
) -> Iterator[Shining]:
    """Those of a power-driven vessel: COLREG rules 21 to 23, and 30. Moored, she has none."""
    aspect = math.remainder(direction_on_chart(pose.place, eye) - pose.heading_deg, 360.0)
    masthead_nm, side_nm, stern_nm = next(row[1:] for row in _RANGES if v.length >= row[0])
    if status != Status.UNDER_WAY:
        yield from _not_under_way(v, pose, status, stern_nm)
        return
    if abs(aspect) > _ABAFT_THE_BEAM:
        x, z = v.masts.stern_light
        yield (*pose.to_sea(x, 0.0), z), "W", stern_nm
        return
    for x, z in v.masts.masthead_lights:
        yield (*pose.to_sea(x, 0.0), z), "W", masthead_nm
    x, z = v.masts.sidelights
    for colour, side in (("R", -1.0), ("G", 1.0)):
        if aspect * side > -2.0:  # each shows a little across the bow
            yield (*pose.to_sea(x, side * (0.5 * v.beam + 0.3)), z), colour, side_nm


def _not_under_way(v: Looks, pose: Pose, status: Status, range_nm: float) -> Iterator[Shining]:
    """All-round lights, which reach as far as her stern light."""
    (fore, high), (aft, low) = v.masts.fore, v.masts.stern_light
    if status != Status.MOORED:
        yield (*pose.to_sea(fore, 0.0), high + 0.5), "W", range_nm
        if v.length >= 50.0:
            yield (*pose.to_sea(aft, 0.0), min(low, high - 4.0)), "W", range_nm
    if status == Status.AGROUND:
        x, top = v.masts.main
        for z in (top + 0.5, top + 2.5):
            yield (*pose.to_sea(x, 0.0), z), "R", range_nm


def steering_light(v: Looks, pose: Pose) -> Shining:
    x, top = v.masts.fore
    return (*pose.to_sea(x, 0.0), top), "Bu", 2.5 * (x - v.bridge_x) / NAUTICAL_MILE


def glimmers(
    shining: Iterable[Shining], camera: Camera, sky: Sky, for_daylight: bool = False
) -> list[Glimmer]:
    """By Allard's law, against the least that can be seen: far more by day than by night.

    A light that is made for daylight reaches its nominal range by day.
    """
    seen, glare = [], 0.0 if for_daylight else _DAYLIGHT * (1.0 - sky.darkness)
    for place, colour, range_nm in shining:
        distance, nominal = max(math.dist(place, camera.eye), 1.0), range_nm * NAUTICAL_MILE
        excess = 2.0 * math.log(nominal / distance) + _NOMINAL_EXTINCTION * nominal
        excess -= sky.extinction * distance + glare
        if excess > 0.0:
            seen.append((place, _TINTS[colour], bounded(excess / 9.0, 0.0, 1.0)))
    return seen
