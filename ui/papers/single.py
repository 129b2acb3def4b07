"""The pilot card or the wheelhouse poster by itself: in a window, in a PDF or on a printer."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPageLayout, QPainter

from ui.kit.canvas import Canvas
from ui.kit.theme import Colours
from ui.papers.book import A3, A4, inside_margins, open_book
from ui.papers.pages import draw_pilot_card, draw_poster
from ui.papers.sheet import Sheet

if TYPE_CHECKING:
    from simulator.studies.calculators.booklet import Booklet

_FOOTNOTE = "After IMO A.601(15)."


@dataclass(frozen=True)
class Paper:
    title: str
    layout: QPageLayout
    draw: Callable[[Sheet, "Booklet", QRectF], None]

    def paint(self, painter: QPainter, booklet: "Booklet", room: QRectF, c: Colours) -> None:
        """As large as the room allows."""
        page = self.layout.fullRectPoints()
        scale = min(room.width() / page.width(), room.height() / page.height())
        painter.save()
        painter.translate(room.center().x() - scale * page.width() / 2, room.top())
        painter.scale(scale, scale)
        sheet, place = Sheet(Canvas(painter), c), inside_margins(self.layout)
        sheet.footer(place, _FOOTNOTE)
        self.draw(sheet, booklet, place)
        painter.restore()

    def write(self, booklet: "Booklet", path: Path) -> None:
        title = f"{booklet.card.ship.name}: {self.title.lower()}"
        with open_book(path, title, _FOOTNOTE, self.layout) as book:
            self.draw(book.sheet, booklet, book.new_page(self.layout))


POSTER = Paper("Wheelhouse poster", A3, draw_poster)
CARD = Paper("Pilot card", A4, lambda sheet, all_, place: draw_pilot_card(sheet, all_.card, place))
