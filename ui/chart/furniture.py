"""The grid, the scale bar, and the notes on north, wind, current and ice."""

import math

from simulator.signals import Frame
from ui.chart.viewport import Viewport
from ui.instruments.canvas import LEFT, RIGHT, Canvas, compass_text, number, polar
from ui.theme import Colours

_GRID_PIXELS = 170


def paint_grid(canvas: Canvas, c: Colours, view: Viewport) -> None:
    spacing, reach = view.round_distance(_GRID_PIXELS), view.reach_m

    def lines(middle: float) -> list[float]:
        first, last = math.ceil((middle - reach) / spacing), math.floor((middle + reach) / spacing)
        return [step * spacing for step in range(first, last + 1)]

    for north in lines(view.north):
        ends = (view.to_screen(north, view.east + side * reach) for side in (-1, 1))
        canvas.line(next(ends), next(ends), c.grid)
    for east in lines(view.east):
        ends = (view.to_screen(view.north + side * reach, east) for side in (-1, 1))
        canvas.line(next(ends), next(ends), c.grid)


def paint_margins(canvas: Canvas, c: Colours, view: Viewport, frame: Frame, size: int) -> None:
    metres = view.round_distance(_GRID_PIXELS)
    left, y = 12.0, view.height - 12.0
    right = left + metres * view.pixels_per_metre
    canvas.box((left, y - 2), (right, y + 2), c.sea, c.text)
    canvas.box((left, y - 2), ((left + right) / 2, y + 2), c.text)
    distance = f"{metres / 1000:g} km" if metres >= 1000 else f"{metres:g} m"
    canvas.text((left, y - size), distance, size, c.text, LEFT)
    position = "Dead reckoning:   " if frame["order.position.lost"] else ""
    position += f"N {number(frame['position.north_m'])} m   E {number(frame['position.east_m'])} m"
    canvas.text((view.width - 10, y), position, size, c.secondary, RIGHT)

    rose = (view.width - 2.4 * size, 3.2 * size)
    with canvas.turned(rose, -view.up_deg):
        canvas.polygon(((0, -1.1 * size), (6, size), (0, 0.5 * size), (-6, size)), c.secondary)
    canvas.text(polar(rose, 1.9 * size, -view.up_deg), "N", size, c.text, bold=True)

    y = 1.6 * size
    for word, speed, direction, reverse, decimals in (
        ("Wind from", "wind_kn", "wind_from_deg", 180.0, 0),
        ("Current to", "current_kn", "current_to_deg", 0.0, 1),
    ):
        knots, degrees = frame[f"order.weather.{speed}"], frame[f"order.weather.{direction}"]
        if knots > 0.0:
            middle, angle = (1.8 * size, y), degrees + reverse - view.up_deg
            canvas.arrow(polar(middle, -size, angle), polar(middle, size, angle), c.secondary)
            text = f"{word} {compass_text(degrees, 0)}°, {number(knots, decimals)} kn"
            canvas.text((3.4 * size, y), text, size, c.text, LEFT)
            y += 2.2 * size
    for line in _ice_report(frame):
        canvas.text((0.9 * size, y), line, size, c.text, LEFT)
        y += 1.45 * size


def _ice_report(frame: Frame) -> list[str]:
    if frame["ice.thickness_m"] < 0.005 and not frame["ice.resistance_tf"]:
        return []
    limit, pressure = frame["polaris.speed_limit_kn"], frame["order.ice.pressure_kn_per_m"]
    advice = (
        "normal"
        if frame["polaris.rio"] >= 0
        else f"{limit:.0f} kn at most"
        if limit
        else "keep out"
    )
    return [
        f"Ice {frame['ice.thickness_m']:.2f} m, {frame['ice.concentration_tenths']:.0f}/10",
        f"Resistance {number(frame['ice.resistance_tf'])} tf",
        *(
            [f"Pressure {pressure:.0f} kN/m, grip {frame['ice.grip_pct']:.0f} %"]
            if pressure
            else []
        ),
        f"POLARIS {number(frame['polaris.rio'])}: {advice}",
    ]
