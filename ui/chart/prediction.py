"""Ghost hulls where she will be."""

import math

import numpy as np

from simulator.areas.north import North
from simulator.basics.arrays import Floats
from simulator.basics.units import DEGREE_PER_MINUTE, KNOT
from simulator.catalogue.signals import Frame
from ui.chart.own_ship import hulls, outline_interval_s, paint_line, pose_of
from ui.chart.viewport import Pose, Viewport
from ui.kit.canvas import Canvas
from ui.kit.station import Station
from ui.kit.theme import Colours, faded

_MOST_GHOSTS = 5


def extrapolated(frame: Frame, seconds: int) -> Floats:
    """If her speeds and her rate of turn stay as they are. A replay has no physics to ask."""
    now, times = pose_of(frame), np.arange(seconds + 1)
    turn = frame["rot_deg_min"] * DEGREE_PER_MINUTE * times
    chord = frame["sog_kn"] * KNOT * times * np.sinc(turn / math.tau)
    course = North.of(frame).on_chart(frame["cog_deg"])
    run = chord * np.exp(1j * (math.radians(course) + turn / 2))
    return np.column_stack(
        [now.north + run.real, now.east + run.imag, now.heading_deg + np.degrees(turn)]
    )


def paint_prediction(
    canvas: Canvas, c: Colours, view: Viewport, station: Station, seconds: int, size: int
) -> None:
    poses, ship = station.feed.prediction(), station.ship
    poses = extrapolated(station.frame, seconds) if poses is None else poses[: seconds + 1]
    paint_line(canvas, view, poses[:, 0], poses[:, 1], faded(c.actual, 0.5))
    count = min(seconds // outline_interval_s(ship), _MOST_GHOSTS)
    last_label = view.to_screen(*poses[0, :2].tolist())
    for step in range(1, count + 1):
        time = step * seconds // count
        pose = Pose(*poses[time].tolist())
        for outline in hulls(view, ship, station.frame, pose):
            canvas.polygon(
                outline, faded(c.actual, 0.07), faded(c.actual, 0.85 - 0.4 * step / count)
            )
        middle = view.to_screen(pose.north, pose.east)
        if math.dist(middle, last_label) > 3 * size:
            canvas.text(middle, f"{time // 60}:{time % 60:02}", size - 2, c.actual)
            last_label = middle
