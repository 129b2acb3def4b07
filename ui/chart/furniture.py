"""The grid, the scale bar, and the notes on north, wind, current and ice."""

import math
from collections.abc import Iterator

from simulator.areas.geography import position_text
from simulator.areas.north import North
from simulator.catalogue.signals import Frame
from simulator.recording.header import Header
from ui.chart.viewport import Viewport
from ui.kit.canvas import (
    LEFT,
    RIGHT,
    Canvas,
    Point,
    compass_text,
    number,
    polar,
    text_width,
)
from ui.kit.theme import Colours, faded

_GRID_PIXELS = 170
_POOR_SIGHT_M = 10_000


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


def _note(canvas: Canvas, c: Colours, at: Point, text: str, size: int, anchor: float) -> None:
    """With a backing, to be read over whatever the chart shows there."""
    width = text_width(text, size)
    left = at[0] - anchor * width
    canvas.box(
        (left - 4, at[1] - 0.73 * size),
        (left + width + 4, at[1] + 0.73 * size),
        faded(c.panel, 0.8),
    )
    canvas.text(at, text, size, c.text, anchor)


def paint_scale(canvas: Canvas, c: Colours, view: Viewport, size: int) -> None:
    metres = view.round_distance(_GRID_PIXELS)
    left, y = 12.0, view.height - 12.0
    right = left + metres * view.pixels_per_metre
    canvas.box((left, y - 2), (right, y + 2), c.sea, c.text)
    canvas.box((left, y - 2), ((left + right) / 2, y + 2), c.text)
    distance = f"{metres / 1000:g} km" if metres >= 1000 else f"{metres:g} m"
    canvas.text((left, y - size), distance, size, c.text, LEFT)


def paint_margins(
    canvas: Canvas, c: Colours, view: Viewport, frame: Frame, header: Header, size: int
) -> None:
    area = header.area
    paint_scale(canvas, c, view, size)
    position = "Dead reckoning:   " if frame["order.position.lost"] else ""
    if area.origin:
        position += position_text(frame["latitude_deg"], frame["longitude_deg"])
    else:
        position += (
            f"N {number(frame['position.north_m'])} m   E {number(frame['position.east_m'])} m"
        )
    _note(canvas, c, (view.width - 10, view.height - 12.0), position, size, RIGHT)

    rose = (view.width - 2.4 * size, 3.2 * size)
    north = North.of(frame)
    with canvas.turned(rose, north.on_chart(0.0) - view.up_deg):
        canvas.polygon(((0, -1.1 * size), (6, size), (0, 0.5 * size), (-6, size)), c.secondary)
    canvas.text(
        polar(rose, 1.9 * size, north.on_chart(0.0) - view.up_deg), "N", size, c.text, bold=True
    )

    y = 1.6 * size
    for word, speed, direction, reverse, decimals in (
        ("Wind from", "wind_kn", "wind_from_deg", 180.0, 0),
        ("Current to", "current_kn", "current_to_deg", 0.0, 1),
    ):
        knots, degrees = frame[f"order.weather.{speed}"], frame[f"order.weather.{direction}"]
        if knots > 0.0:
            middle, angle = (1.8 * size, y), north.on_chart(degrees + reverse) - view.up_deg
            canvas.arrow(polar(middle, -size, angle), polar(middle, size, angle), c.secondary)
            text = f"{word} {compass_text(degrees, 0)}°, {number(knots, decimals)} kn"
            text += ", gusty" if speed == "wind_kn" and frame["order.weather.gusts"] else ""
            _note(canvas, c, (3.4 * size, y), text, size, LEFT)
            y += 2.2 * size
    for line in (*_water_report(frame, header), *_ice_report(frame)):
        _note(canvas, c, (0.9 * size, y), line, size, LEFT)
        y += 1.45 * size


def _water_report(frame: Frame, header: Header) -> Iterator[str]:
    area = header.area
    if height := frame["order.weather.wave_height_m"]:
        yield f"Waves from {compass_text(frame['order.weather.wave_from_deg'], 0)}°, {height:.1f} m"
    if (sight := frame["order.weather.visibility_m"]) < _POOR_SIGHT_M:
        yield f"Visibility {number(sight)} m"
    if tide := round(frame["order.water.tide_m"], 1):
        yield f"Tide {number(tide, 1)} m"
    if area.bridge:
        yield f"Air draught {header.ship.air_draught_m:.1f} m"
    if area.is_charted:
        yield f"{area.name}{' (invented)' if area.invented else ''}"


def _ice_report(frame: Frame) -> list[str]:
    if frame["ice.thickness_m"] < 0.005 and not frame["ice.resistance_tf"]:
        return []
    field, thickness = frame["order.ice.thickness_m"], frame["ice.thickness_m"]
    limit, pressure = frame["polaris.speed_limit_kn"], frame["order.ice.pressure_kn_per_m"]
    advice = (
        "normal"
        if frame["polaris.rio"] >= 0
        else f"{limit:.0f} kn at most"
        if limit
        else "keep out"
    )
    return [
        *([f"Ice field {field:.1f} m"] if abs(field - thickness) > 0.4 * field > 0.0 else []),
        *(
            [f"Ice {thickness:.2f} m, {frame['ice.concentration_tenths']:.0f}/10"]
            if thickness >= 0.005
            else []
        ),
        *([f"Brash {frame['ice.brash_m']:.2f} m"] if frame["ice.brash_m"] >= 0.01 else []),
        f"Resistance {number(frame['ice.resistance_tf'])} tf",
        *(
            [f"Pressure {pressure:.0f} kN/m, grip {frame['ice.grip_pct']:.0f} %"]
            if pressure
            else []
        ),
        f"POLARIS {number(frame['polaris.rio'])}: {advice}",
    ]
