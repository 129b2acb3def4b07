"""What the editor paints over the chart: the exercise, the ship, and their handles."""

from collections.abc import Iterable
from itertools import pairwise

from simulator.scenarios.ice_field import features_of
from simulator.scenarios.schema import ScenarioFile, StartTable
from ui.chart.course import paint_zones
from ui.chart.ground import Ground
from ui.chart.ice import paint_ice_field
from ui.chart.other_ships import paint_hull
from ui.chart.viewport import Pose, Viewport, direction_on_chart
from ui.kit.canvas import LEFT, Canvas, Point, polar
from ui.kit.theme import Colours


def _legs(corners: list[Point], closed: bool) -> Iterable[tuple[Point, Point]]:
    return pairwise(corners + corners[:1] if closed else corners)


def paint_exercise(
    canvas: Canvas, c: Colours, view: Viewport, file: ScenarioFile, size: int, ground: Ground | None
) -> None:
    field = (file.ice.thickness_m, file.ice.concentration_tenths)
    paint_ice_field(canvas, c, view, field, tuple(features_of(file.ice)), size, ground)
    paint_zones(canvas, c, view, file.course, size)
    for table in file.traffic:
        for start, end in _legs([view.to_screen(*point) for point in table.route_m], table.loop):
            canvas.arrow(start, end, c.secondary, 1.2)
        north, east = table.route_m[0]
        pose = Pose(north, east, direction_on_chart(*table.route_m[:2]))
        paint_hull(canvas, c, view, pose, table.length_m, table.outline)


def paint_name(
    canvas: Canvas, c: Colours, view: Viewport, midship: Point, start: StartTable, size: int
) -> None:
    x, y = view.to_screen(*midship)
    canvas.text((x + 14, y + size), start.name or start.id, size, c.text, LEFT, room=16 * size)


def paint_handles(
    canvas: Canvas, c: Colours, view: Viewport, points: list[Point], closed: bool
) -> None:
    corners = [view.to_screen(*point) for point in points]
    for start, end in _legs(corners, closed):
        canvas.line(start, end, c.order, 2)
    for x, y in corners:
        canvas.box((x - 4, y - 4), (x + 4, y + 4), c.face, c.order)


def paint_ship(
    canvas: Canvas,
    c: Colours,
    view: Viewport,
    midship: Point,
    handle: Point,
    hulls: Iterable[Iterable[Point]],
) -> None:
    middle, tip = view.to_screen(*midship), view.to_screen(*handle)
    pose = Pose(*midship, direction_on_chart(midship, handle))
    canvas.line(middle, polar(tip, -5, pose.heading_deg), c.order)
    canvas.circle(tip, 5, c.face, c.order, 2)
    canvas.circle(middle, 9, None, c.order, 1.5)
    for hull in hulls:
        canvas.polygon((view.to_screen(*pose.to_sea(x, y)) for x, y in hull), c.deck, c.text, 1.5)
