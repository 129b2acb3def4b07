"""Which lights are seen, and how brightly."""

import math
from collections.abc import Iterable, Iterator

from simulator.ships.figures import bounded
from simulator.units import NAUTICAL_MILE
from ui.chart.viewport import Pose, true_bearing
from ui.view.camera import Camera
from ui.view.mesh import Place, Tint
from ui.view.shore import Lamp
from ui.view.sky import Sky
from ui.view.vessels import Vessel

Shining = tuple[Place, str, float]  # with its colour and its nominal range in miles
Glimmer = tuple[Place, Tint, float]  # with its brightness, from 0 to 1
_TINTS = {
    "W": (1.0, 0.96, 0.85),
    "R": (1.0, 0.1, 0.06),
    "G": (0.08, 1.0, 0.35),
    "Y": (1.0, 0.78, 0.15),
    "Bu": (0.2, 0.4, 1.0),
    "Or": (1.0, 0.45, 0.05),
    "Am": (1.0, 0.62, 0.08),
    "Vi": (0.62, 0.25, 1.0),
}
_NOMINAL_EXTINCTION = 3.0 / (10 * NAUTICAL_MILE)  # a nominal range is for ten miles' visibility
_ABAFT_THE_BEAM = 112.5
_OUT_OF_STEP_S = 1.37


def of_marks(lamps: Iterable[Lamp], eye: Place, time_s: float) -> Iterator[Shining]:
    for index, lamp in enumerate(lamps):
        lit = lamp.light.is_lit(time_s + _OUT_OF_STEP_S * index)
        if lit and (colour := lamp.light.colour_on(true_bearing(eye, lamp.place))):
            yield lamp.place, colour, lamp.range_nm


def of_vessel(v: Vessel, pose: Pose, eye: Place) -> Iterator[Shining]:
    """Those of a power-driven vessel under way: COLREG rules 21 to 23."""
    aspect = math.remainder(true_bearing(pose.place, eye) - pose.heading_deg, 360.0)
    masthead, others = (6.0, 3.0) if v.length >= 50 else (5.0, 2.0)
    if abs(aspect) > _ABAFT_THE_BEAM:
        yield (*pose.to_sea(-0.505 * v.length, 0.0), v.freeboard + 2.0), "W", others
        return
    x, top = v.foremast
    if v.length >= 50:
        yield (*pose.to_sea(x, 0.0), top + 0.5), "W", masthead
    yield (*pose.to_sea(v.bridge_x - 1.0, 0.0), v.eye_height + 2.0 + 11.0 * v.gauge), "W", masthead
    for colour, side in (("R", -1.0), ("G", 1.0)):
        if aspect * side > -2.0:  # each shows a little across the bow
            screen = pose.to_sea(v.bridge_x + 0.5, side * (0.5 * v.beam + 0.3))
            yield (*screen, v.floor), colour, others


def steering_light(v: Vessel, pose: Pose) -> Shining:
    x, top = v.foremast
    return (*pose.to_sea(x, 0.0), top), "Bu", 2.5 * (x - v.bridge_x) / NAUTICAL_MILE


def glimmers(shining: Iterable[Shining], camera: Camera, sky: Sky) -> list[Glimmer]:
    """By Allard's law, against the least that can be seen: far more by day than by night."""
    seen = []
    for place, colour, range_nm in shining:
        distance, nominal = max(math.dist(place, camera.eye), 1.0), range_nm * NAUTICAL_MILE
        excess = 2.0 * math.log(nominal / distance) + _NOMINAL_EXTINCTION * nominal
        excess -= sky.extinction * distance + 5.0 * (1.0 - sky.darkness)
        if excess > 0.0:
            seen.append((place, _TINTS[colour], bounded(excess / 9.0, 0.0, 1.0)))
    return seen
