"""Lays tables and graphs out on a page, in points. The page may be paper or a window."""

import textwrap
from collections.abc import Sequence

from PySide6.QtCore import QByteArray, QRectF
from PySide6.QtSvg import QSvgRenderer

from simulator.presentation.drawing import Graph, Inks, to_svg
from simulator.presentation.tabulation import Tabulation
from ui.kit.canvas import LEFT, RIGHT, Canvas, text_width
from ui.kit.theme import Colours

_TEXT, _ROW, _PAD = 8, 13.5, 4.0


def inks_of(c: Colours) -> Inks:
    lines = (c.neutral, c.violet, c.secondary, c.order, c.frame)
    return (
        Inks(c.face, c.text, c.divider)
        if c.name == "day"
        else Inks(c.panel, c.text, c.divider, lines)
    )


def draw_graph(canvas: Canvas, c: Colours, graph: Graph, place: QRectF, size: int = _TEXT) -> None:
    svg = to_svg(graph, round(place.width()), round(place.height()), inks_of(c), size)
    canvas.painter.save()
    QSvgRenderer(QByteArray(svg.encode())).render(canvas.painter, place)
    canvas.painter.restore()


def _note_lines(table: Tabulation, width: float) -> list[str]:
    return textwrap.wrap(table.note, int(width / (0.53 * (_TEXT - 1))))


def table_height(table: Tabulation, width: float) -> float:
    lines = 1 + bool(table.header) + len(table.rows)
    return lines * _ROW + len(_note_lines(table, width)) * (_ROW - 3) + 2


class Sheet:
    def __init__(self, canvas: Canvas, c: Colours) -> None:
        self.canvas, self.c = canvas, c

    def heading(self, place: QRectF, title: str, subtitle: str) -> float:
        """Returns the y at which the content begins, as all of these do."""
        canvas, left, top = self.canvas, place.left(), place.top()
        used = canvas.text((left, top + 9), title, 17, self.c.text, LEFT, bold=True)
        room = place.width() - used - 20
        canvas.text((place.right(), top + 11), subtitle, 11, self.c.text, RIGHT, True, room)
        canvas.line((left, top + 23), (place.right(), top + 23), self.c.text, 1.2)
        return top + 32

    def table(self, table: Tabulation, left: float, top: float, width: float) -> float:
        canvas, c, right = self.canvas, self.c, left + width
        canvas.box((left, top), (right, top + _ROW), c.divider)
        canvas.text((left + _PAD, top + _ROW / 2), table.title, _TEXT, c.text, LEFT, True, width)
        lines = [table.header, *table.rows] if table.header else list(table.rows)
        needed = [
            max(text_width(cell, _TEXT) for cell in cells) + 2 * _PAD
            for cells in zip(*lines, strict=True)
        ]
        widths = [each * width / sum(needed) for each in needed]
        size = _TEXT if sum(needed) <= width else _TEXT - 1
        y = top + _ROW
        for index, line in enumerate(lines):
            x, colour = left, c.secondary if table.header and not index else c.text
            for column, (cell, room) in enumerate(zip(line, widths, strict=True)):
                at = (x + room - _PAD if column else x + _PAD, y + _ROW / 2)
                canvas.text(at, cell, size, colour, RIGHT if column else LEFT, room=room)
                x += room
            y += _ROW
            canvas.line((left, y), (right, y), c.frame, 0.4)
        for note in _note_lines(table, width):
            y += _ROW - 3
            canvas.text((left + _PAD, y - 3), note, _TEXT - 1, c.secondary, LEFT)
        return y + 10

    def column(self, tables: Sequence[Tabulation], place: QRectF) -> None:
        """One table under another, drawn smaller if that is the only way that they fit."""
        needed = sum(table_height(table, place.width()) + 8 for table in tables)
        scale, painter, y = min(place.height() / needed, 1.0), self.canvas.painter, 0.0
        painter.save()
        painter.translate(place.topLeft())
        painter.scale(scale, scale)
        for table in tables:
            y = self.table(table, 0.0, y, place.width() / scale)
        painter.restore()

    def graph(self, graph: Graph, left: float, top: float, width: float, height: float) -> float:
        draw_graph(self.canvas, self.c, graph, QRectF(left, top, width, height))
        return top + height + 6

    def footer(self, place: QRectF, text: str) -> None:
        warning = "From a simulator's model, for training. Not for navigation."
        self.canvas.text((place.left(), place.bottom()), warning, 7, self.c.secondary, LEFT)
        self.canvas.text((place.right(), place.bottom()), text, 7, self.c.secondary, RIGHT)
