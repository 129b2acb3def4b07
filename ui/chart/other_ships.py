"""Other vessels and targets on the chart."""

import math
from collections.abc import Iterable

from simulator.basics.units import NAUTICAL_MILE
from simulator.catalogue.signals import Frame
from simulator.navigation.closest_approach import closest_approach
from simulator.navigation.other_ships import OtherShip
from ui.chart.deck_gear import paint_deck_gear
from ui.chart.own_ship import hulls
from ui.chart.viewport import Pose, Viewport
from ui.kit.canvas import LEFT, Canvas, Point, polar
from ui.kit.theme import Colours

_SMALLEST_HULL = 16  # pixels: below it a ship is a symbol
_MOST_LABELS = 6
_LOOKOUT_S = 1800.0


def paint_hull(
    canvas: Canvas,
    c: Colours,
    view: Viewport,
    pose: Pose,
    length_m: float,
    outline: Iterable[Point],
) -> None:
    if length_m * view.pixels_per_metre < _SMALLEST_HULL:
        at, heading = view.to_screen(pose.north, pose.east), pose.heading_deg - view.up_deg
        corners = [polar(at, 9, heading), polar(at, 7, heading + 145), polar(at, 7, heading - 145)]
    else:
        corners = [view.to_screen(*pose.to_sea(x, y)) for x, y in outline]
    canvas.polygon(corners, c.frame, c.text)


def pose_of_another(frame: Frame, ship: OtherShip) -> Pose:
    return Pose(*ship.place(frame), ship.read(frame, "chart.heading_deg"))


def paint_other_ships(
    canvas: Canvas, c: Colours, view: Viewport, ships: list[OtherShip], frame: Frame, size: int
) -> None:
    """The nearest few carry their names and their closest approach."""
    seen = []
    for ship in ships:
        if math.dist(ship.place(frame), (view.north, view.east)) < view.reach_m + 2 * ship.length_m:
            pose = pose_of_another(frame, ship)
            if ship.profile and ship.length_m * view.pixels_per_metre >= _SMALLEST_HULL:
                hers = ship.own_frame(frame)
                for outline in hulls(view, ship.profile, hers, pose):
                    canvas.polygon(outline, c.frame, c.text)
                paint_deck_gear(canvas, c, view, ship.profile, hers, pose, size)
            else:
                paint_hull(canvas, c, view, pose, ship.length_m, ship.outline)
            at, minute = view.to_screen(*pose.place), 60.0 * ship.velocity(frame)
            canvas.line(
                at, view.to_screen(pose.north + minute.real, pose.east + minute.imag), c.secondary
            )
            seen.append((ship.range_m(frame), at, ship))
    labelled: list[Point] = []
    for _, (x, y), ship in sorted(seen, key=lambda each: each[0])[:_MOST_LABELS]:
        x += 10 + 0.3 * ship.length_m * view.pixels_per_metre
        if any(abs(x - at[0]) < 12 * size and abs(y - at[1]) < 2.3 * size for at in labelled):
            continue
        labelled.append((x, y))
        canvas.text((x, y + size), ship.name, size - 1, c.text, LEFT, room=16 * size)
        if text := approach_text(frame, ship):
            canvas.text((x, y + 2.1 * size), text, size - 1, c.secondary, LEFT)


def approach_text(frame: Frame, ship: OtherShip) -> str:
    if ship.is_tied(frame):
        return "Fast to us"
    approach = closest_approach(frame, ship)
    if approach is None or approach[1] > _LOOKOUT_S:
        return ""
    return f"CPA {approach[0] / NAUTICAL_MILE:.2f} NM in {approach[1] / 60:.1f} min"
