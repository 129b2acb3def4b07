"""Dashed lines that may run for miles."""

import math
from collections.abc import Sequence

from ui.chart.viewport import Viewport
from ui.kit.canvas import Canvas, Colour

_DASH_AND_GAP = 6.0  # pixels, of Qt's dashed line


def paint_dashed(
    canvas: Canvas, view: Viewport, start: Sequence[float], end: Sequence[float], colour: Colour
) -> None:
    """Only the part in view, because a long dashed line is slow to draw."""
    first, last = (complex(*view.to_screen(place[0], place[1])) for place in (start, end))
    length, reach = max(abs(last - first), 1e-9), math.hypot(view.width, view.height) / 2
    along = (last - first) / length
    middle = (complex(view.width, view.height) / 2 - first) / along
    # In whole dashes, so that they do not crawl as the chart moves.
    near = max((middle.real - reach) // _DASH_AND_GAP * _DASH_AND_GAP, 0.0)
    far = min(middle.real + reach, length)
    if abs(middle.imag) < reach and near < far:
        one, other = first + along * near, first + along * far
        canvas.line((one.real, one.imag), (other.real, other.imag), colour, dashed=True)
