"""The mark of an alert: its shape and colour give the priority, and what is in it the state."""

import time

from simulator.watch.board import Alert
from ui.kit.canvas import Canvas, Point
from ui.kit.theme import Colours

_FLASHES_PER_SECOND = 1.0


def is_lit(alert: Alert) -> bool:
    """An alert flashes until it is acknowledged."""
    return not alert.wants_acknowledging or time.monotonic() * _FLASHES_PER_SECOND % 1.0 < 0.65


def paint_symbol(canvas: Canvas, c: Colours, at: Point, alert: Alert, lit: bool = True) -> None:
    x, y = at
    colour = {"alarm": c.alarm, "warning": c.warning, "caution": c.caution}.get(alert.rule.priority)
    fill = colour if lit and alert.cleared_s is None else None
    if alert.rule.priority == "alarm":
        canvas.triangle((x, y - 8), 0, 18, fill, colour)
    elif alert.rule.priority == "warning":
        canvas.circle(at, 7.5, fill, colour, 1.5)
    elif colour:
        canvas.box((x - 6, y - 6), (x + 6, y + 6), fill, c.frame if fill else colour)
    else:
        canvas.circle(at, 7, None, c.actual, 1.3)
        canvas.text(at, "i", 10, c.actual, bold=True)
    if colour and (fill or alert.cleared_s is not None):
        middle = (x, y + (2 if alert.rule.priority == "alarm" else 0))
        canvas.text(middle, "!" if fill else "✓", 10, "black" if fill else c.text, bold=True)
