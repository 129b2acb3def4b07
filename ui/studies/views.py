"""Graphs and tables in a window."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QHeaderView,
    QSizePolicy,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from simulator.presentation.drawing import Graph
from simulator.presentation.tabulation import Tabulation
from ui.kit.canvas import Canvas
from ui.kit.fields import NumberBox
from ui.kit.theme import colours
from ui.papers.sheet import draw_graph, inks_of

_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class GraphView(QWidget):
    def __init__(self, name: str, placeholder: str = "") -> None:
        super().__init__()
        self.graphs: Sequence[Graph] = ()
        self._placeholder = placeholder
        self.setAccessibleName(name)
        self.setMinimumSize(260, 160)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    def show_graphs(self, graphs: Sequence[Graph]) -> None:
        self.graphs = graphs
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        c, size = colours(), self.fontInfo().pixelSize() - 2
        columns = 2 if len(self.graphs) > 3 else 1
        rows = -(-len(self.graphs) // columns)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(inks_of(c).paper))
            canvas = Canvas(painter)
            if not self.graphs:
                canvas.text(
                    (self.width() / 2, self.height() / 2), self._placeholder, size + 2, c.secondary
                )
            for index, graph in enumerate(self.graphs):
                width, height = self.width() // columns, self.height() // rows
                place = QRectF(index % columns * width, index // columns * height, width, height)
                draw_graph(canvas, c, graph, place, size)


class TableView(QTreeWidget):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setObjectName("figures")
        self.setRootIsDecorated(False)
        self.setHeaderHidden(True)
        self.setSelectionMode(QTreeWidget.SelectionMode.NoSelection)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.header().setStretchLastSection(False)

    def show_table(self, table: Tabulation) -> None:
        self.clear()
        count = len(table.rows[0]) if table.rows else 1
        self.setColumnCount(count)
        self.setHeaderLabels(list(table.header))
        self.setHeaderHidden(not table.header or not table.rows)
        items = [QTreeWidgetItem(self, list(cells)) for cells in table.rows]
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        for column in range(1, count):
            for item in (self.headerItem(), *items):
                item.setTextAlignment(column, _RIGHT)


def number_field(name: str, low: float, high: float, value: float, decimals: int = 1) -> NumberBox:
    field = NumberBox(decimals=decimals, minimum=low, maximum=high)
    field.setKeyboardTracking(False)
    field.setValue(value)
    field.setAccessibleName(name)
    field.setToolTip(name)
    return field
