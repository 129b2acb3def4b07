"""Range and bearing between two points of the chart."""

import math

from simulator.areas.geography import Projection, position_text
from simulator.basics.units import NAUTICAL_MILE
from ui.chart.viewport import Viewport, direction_on_chart
from ui.kit.canvas import Canvas, Point, compass_text, number, text_width
from ui.kit.theme import Colours, faded


def measure(start: Point, end: Point, projection: Projection | None = None) -> str:
    """The bearing is true, as seen from the start."""
    on_chart, metres = direction_on_chart(start, end), math.dist(start, end)
    bearing = compass_text(projection.true_bearing(start, on_chart) if projection else on_chart)
    return f"{bearing}°  {number(metres)} m  {metres / NAUTICAL_MILE:.2f} NM"


def paint_ruler(
    canvas: Canvas,
    c: Colours,
    view: Viewport,
    ends: tuple[Point, Point],
    projection: Projection | None,
    size: int,
) -> None:
    start, end = (view.to_screen(*each) for each in ends)
    canvas.circle(start, math.dist(start, end), None, faded(c.violet, 0.35))
    canvas.line(start, end, c.violet, 1.5)
    canvas.circle(end, 3, c.violet)
    north, east = ends[1]
    place = (
        position_text(*projection.to_degrees(north, east))
        if projection
        else f"N {number(north)} m  E {number(east)} m"
    )
    reading = measure(*ends, projection)
    half = max(text_width(reading, size, bold=True), text_width(place, size)) / 2 + 6
    x = min(max(end[0], half), view.width - half)
    y = max(end[1] - 2.4 * size, 1.6 * size)
    canvas.box((x - half, y - 1.5 * size), (x + half, y + 1.5 * size), c.panel, c.violet, 3)
    canvas.text((x, y - 0.65 * size), reading, size, c.text, bold=True)
    canvas.text((x, y + 0.7 * size), place, size, c.secondary)
