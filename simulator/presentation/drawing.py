"""Graphs as plain data, and as SVG. The docs, the app and the PDF all show the same drawing."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from xml.sax.saxutils import escape

import numpy as np
from numpy.typing import ArrayLike

from simulator.basics.arrays import Floats

_MOST_POINTS = 500


@dataclass(frozen=True)
class Curve:
    label: str
    x: ArrayLike
    y: ArrayLike
    marks: bool = False  # points, as for measurements, in place of a line
    ink: int | None = None  # which colour, where it is not the next one


@dataclass(frozen=True)
class Graph:
    title: str
    x_label: str
    y_label: str
    curves: tuple[Curve, ...]
    to_scale: bool = False
    outlines: tuple[Floats, ...] = ()  # closed shapes, each as rows of x and y
    polar: bool = False  # x is in degrees clockwise from up, and y in per cent from the centre


@dataclass(frozen=True)
class Inks:
    paper: str = "#FFFFFF"
    text: str = "#1F1F1F"
    grid: str = "#DDDDDD"
    lines: tuple[str, ...] = ("#2D548B", "#8A3FA0", "#535353", "#1B8A9A", "#8A6D3B", "#7F9CC9")


def _ticks(low: float, high: float, count: float) -> list[float]:
    rough = (high - low) / max(count, 2)
    magnitude = 10.0 ** math.floor(math.log10(rough))
    step = magnitude * next(size for size in (1, 2, 5, 10) if size * magnitude >= rough * 0.8)
    return [k * step for k in range(math.ceil(low / step), math.floor(high / step) + 1)]


def _span(values: Floats) -> tuple[float, float]:
    low, high = float(values.min()), float(values.max())
    margin = max(0.05 * (high - low), 0.002 * abs(high), 1e-3)
    return low - margin, high + margin


class _Frame:
    """Where the data lies on the sheet."""

    def __init__(self, graph: Graph, left: float, top: float, right: float, bottom: float) -> None:
        self.left, self.top, self.right, self.bottom = left, top, right, bottom
        xs = [*(np.ravel(curve.x) for curve in graph.curves), *(o[:, 0] for o in graph.outlines)]
        ys = [*(np.ravel(curve.y) for curve in graph.curves), *(o[:, 1] for o in graph.outlines)]
        self.x_span, self.y_span = _span(np.concatenate(xs)), _span(np.concatenate(ys))
        if graph.to_scale:
            width, height = right - left, bottom - top
            unit = max(np.ptp(self.x_span) / width, np.ptp(self.y_span) / height) / 2
            x, y = sum(self.x_span) / 2, sum(self.y_span) / 2
            self.x_span = (x - unit * width, x + unit * width)
            self.y_span = (y - unit * height, y + unit * height)

    def x(self, values: ArrayLike) -> Floats:
        return np.asarray(
            np.interp(np.asarray(values, float), self.x_span, (self.left, self.right))
        )

    def y(self, values: ArrayLike) -> Floats:
        return np.asarray(
            np.interp(np.asarray(values, float), self.y_span, (self.bottom, self.top))
        )

    def points(self, x: ArrayLike, y: ArrayLike) -> str:
        xs, ys = self.x(x), self.y(y)
        if len(xs) > _MOST_POINTS:
            parts = np.array_split(np.arange(len(xs)), _MOST_POINTS // 2)
            peaks = [part[pick(ys[part])] for part in parts for pick in (np.argmin, np.argmax)]
            kept = np.unique([0, *peaks, len(xs) - 1])
            xs, ys = xs[kept], ys[kept]
        return " ".join(f"{a:.1f},{b:.1f}" for a, b in zip(xs, ys, strict=True))


class _Dial(_Frame):
    """The same, round a centre."""

    def __init__(self, left: float, top: float, right: float, bottom: float) -> None:
        self.centre = ((left + right) / 2, (top + bottom) / 2)
        self.radius = min(right - left, bottom - top) / 2
        self.bottom = bottom

    def places(self, degrees: ArrayLike, percent: ArrayLike) -> tuple[Floats, Floats]:
        turn, reach = np.radians(degrees), np.multiply(percent, self.radius / 100.0)
        return self.centre[0] + reach * np.sin(turn), self.centre[1] - reach * np.cos(turn)

    def points(self, x: ArrayLike, y: ArrayLike) -> str:
        return " ".join(f"{a:.1f},{b:.1f}" for a, b in zip(*self.places(x, y), strict=True))

    def axes(self, label: str, inks: Inks, size: int) -> Iterator[str]:
        (x, y), style = self.centre, f'fill="none" stroke="{inks.grid}"'
        for percent in (25, 50, 75, 100):
            reach = self.radius * percent / 100.0
            yield f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{reach:.1f}" {style}/>'
        for angle in range(0, 180, 30):
            yield f'<polyline points="{self.points((angle, angle + 180), (100, 100))}" {style}/>'
        for percent in (50, 100):
            yield _text(x + 2, y + size - self.radius * percent / 100, f"{percent}", inks, "start")
        for angle in (0, 45, 90, 135, 180, -135, -90, -45):
            across, down = math.sin(math.radians(angle)), -math.cos(math.radians(angle))
            at = x + (self.radius + 1.5 * size) * across, y + (self.radius + 0.9 * size) * down
            yield _text(at[0], at[1] + 0.35 * size, f"{angle}°".replace("-", "−"), inks, "middle")
        yield _text(x, self.bottom + 2.7 * size, label, inks, "middle")


def to_svg(graph: Graph, width: int, height: int, inks: Inks | None = None, size: int = 11) -> str:
    inks = inks or Inks()
    legend = list(_legend_places(graph, width, size))
    top = max((y for _, y in legend), default=1.3 * size) + 0.8 * size
    frame: _Frame
    if graph.polar:
        frame = _Dial(2.9 * size, top + 1.2 * size, width - 2.9 * size, height - 3.2 * size)
        axes = frame.axes(graph.x_label, inks, size)
    else:
        frame = _Frame(graph, 4.6 * size, top, width - size, height - 3.0 * size)
        axes = _axes(graph, frame, inks, size)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="{size}" '
        'font-weight="normal">',
        f'<rect width="{width}" height="{height}" fill="{inks.paper}"/>',
        _text(0.5 * size, 1.2 * size, graph.title, inks, "start", ' font-weight="bold"'),
        *axes,
    ]
    for outline in graph.outlines:
        points = frame.points(outline[:, 0], outline[:, 1])
        parts.append(
            f'<polygon points="{points}" fill="none" stroke="{inks.text}" stroke-width=".6"/>'
        )
    places = iter(legend)
    for index, curve in enumerate(graph.curves):
        colour = inks.lines[(index if curve.ink is None else curve.ink) % len(inks.lines)]
        parts += _strokes(frame.points(curve.x, curve.y), colour, curve.marks)
        if curve.label:
            x, y = next(places)
            ends = (x + 0.7 * size,) if curve.marks else (x, x + 1.4 * size)
            sample = " ".join(f"{end:.1f},{y - 0.35 * size:.1f}" for end in ends)
            parts += _strokes(sample, colour, curve.marks)
            parts.append(_text(x + 1.8 * size, y, curve.label, inks, "start"))
    return "\n".join([*parts, "</svg>\n"])


def _legend_places(graph: Graph, width: int, size: int) -> Iterator[tuple[float, float]]:
    x, y = 0.5 * size, 2.6 * size
    for curve in graph.curves:
        if curve.label:
            needed = (0.58 * len(curve.label) + 3) * size
            if x + needed > width and x > size:
                x, y = 0.5 * size, y + 1.3 * size
            yield x, y
            x += needed


def _strokes(points: str, colour: str, marks: bool) -> list[str]:
    if not marks:
        return [f'<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="1.5"/>']
    centres = (point.split(",") for point in points.split())
    style = f'r="3.2" fill="none" stroke="{colour}" stroke-width="1.4"'
    return [f'<circle cx="{x}" cy="{y}" {style}/>' for x, y in centres]


def _text(x: float, y: float, text: str, inks: Inks, anchor: str, more: str = "") -> str:
    style = f'fill="{inks.text}" text-anchor="{anchor}"{more}'
    return f'<text x="{x:.1f}" y="{y:.1f}" {style}>{escape(text)}</text>'


def _axes(graph: Graph, frame: _Frame, inks: Inks, size: int) -> Iterator[str]:
    left, top, right, bottom = frame.left, frame.top, frame.right, frame.bottom
    grid = f"M{left:.1f} {top:.1f}H{right:.1f}V{bottom:.1f}H{left:.1f}Z"
    for tick in _ticks(*frame.x_span, (right - left) / (6 * size)):
        x = float(frame.x(tick))
        grid += f"M{x:.1f} {top:.1f}V{bottom:.1f}"
        yield _text(x, bottom + 1.2 * size, f"{tick:.6g}".replace("-", "−"), inks, "middle")
    for tick in _ticks(*frame.y_span, (bottom - top) / ((6 if graph.to_scale else 3) * size)):
        y = float(frame.y(tick))
        grid += f"M{left:.1f} {y:.1f}H{right:.1f}"
        yield _text(left - 4, y + 0.35 * size, f"{tick:.6g}".replace("-", "−"), inks, "end")
    yield f'<path d="{grid}" fill="none" stroke="{inks.grid}"/>'
    yield _text((left + right) / 2, bottom + 2.5 * size, graph.x_label, inks, "middle")
    turned = f' transform="translate({size:.1f} {(top + bottom) / 2:.1f}) rotate(-90)"'
    yield _text(0, 0, graph.y_label, inks, "middle", turned)
