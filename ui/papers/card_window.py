"""The pilot card on the bridge."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QDialog, QWidget

from simulator.ships.ship import Ship
from simulator.studies.calculators.pilot_card import PilotCard, pilot_card
from ui.kit.canvas import Canvas
from ui.kit.job import Job
from ui.kit.theme import colours
from ui.papers.pages import draw_card_figures
from ui.papers.sheet import Sheet

_WIDTH, _HEIGHT, _MARGIN = 580, 470, 16


class PilotCardWindow(QDialog):
    def __init__(self, parent: QWidget, ship: Ship) -> None:
        super().__init__(parent)
        self.setWindowTitle("Pilot card")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        scale = 0.8 * self.screen().availableGeometry().height() / _HEIGHT
        self.resize(round(_WIDTH * scale), round(_HEIGHT * scale))
        self.card: PilotCard | None = None
        self._height: float = _HEIGHT  # grows to hold a long card
        Job(self, lambda: pilot_card(ship), self._show_card)

    def _show_card(self, card: PilotCard) -> None:
        self.card = card
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        c, scale = colours(), min(self.width() / _WIDTH, self.height() / self._height)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(c.panel))
            painter.scale(scale, scale)
            canvas = Canvas(painter)
            if self.card is None:
                canvas.text((_WIDTH / 2, _HEIGHT / 2), "Running her trials…", 10, c.secondary)
            else:
                place = QRectF(_MARGIN, _MARGIN, _WIDTH - 2 * _MARGIN, _HEIGHT - 2 * _MARGIN)
                bottom = draw_card_figures(Sheet(canvas, c), self.card, place)
                if bottom > self._height:
                    self._height = bottom
                    self.update()
