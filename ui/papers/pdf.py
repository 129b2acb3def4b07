"""One PDF with the pilot card, the wheelhouse poster and the manoeuvring booklet."""

from pathlib import Path

from PySide6.QtCore import QMarginsF, QRectF
from PySide6.QtGui import QPageLayout, QPageSize, QPainter, QPdfWriter

from simulator.files.output import replacing
from simulator.studies.booklet import Booklet, Chapter
from ui.instruments.canvas import LEFT, Canvas
from ui.papers.pages import draw_pilot_card, draw_poster
from ui.papers.sheet import Sheet, table_height
from ui.theme import PALETTES

_MARGIN = 36
_GRAPH_HEIGHT = 215
_A4 = QPageLayout(QPageSize(QPageSize.PageSizeId.A4), QPageLayout.Orientation.Portrait, QMarginsF())
_A3 = QPageLayout(
    QPageSize(QPageSize.PageSizeId.A3), QPageLayout.Orientation.Landscape, QMarginsF()
)


def _chapter_height(chapter: Chapter, width: float) -> float:
    tables = sum(table_height(table, width) + 8 for table in chapter.tables)
    return 26 + tables + (_GRAPH_HEIGHT + 6 if chapter.graphs else 0)


def _draw_chapter(sheet: Sheet, chapter: Chapter, number: int, place: QRectF, top: float) -> float:
    left, width = place.left(), place.width()
    sheet.canvas.text((left, top + 9), f"{number}  {chapter.title}", 12, sheet.c.text, LEFT, True)
    y = top + 22
    for index, graph in enumerate(chapter.graphs):
        each = width / len(chapter.graphs)
        y = sheet.graph(graph, left + index * each, top + 22, each, _GRAPH_HEIGHT)
    for table in chapter.tables:
        y = sheet.table(table, left, y, width)
    return y + 4


def write_booklet(booklet: Booklet, path: Path) -> None:
    ship = booklet.card.ship
    with replacing(path) as draft:
        pdf = QPdfWriter(str(draft))
        pdf.setTitle(f"{ship.name}: manoeuvring information")
        pdf.setCreator("Icehelm")
        pdf.setResolution(72)
        pdf.setPageLayout(_A4)
        with QPainter(pdf) as painter:
            sheet, pages = Sheet(Canvas(painter), PALETTES["day"]), 0

            def new_page(layout: QPageLayout) -> QRectF:
                nonlocal pages
                if pages:
                    pdf.setPageLayout(layout)
                    pdf.newPage()
                pages += 1
                place = QRectF(layout.fullRectPoints()).adjusted(_MARGIN, _MARGIN, -_MARGIN, -28)
                sheet.footer(place, f"After IMO A.601(15). Page {pages}")
                return place

            draw_pilot_card(sheet, booklet.card, new_page(_A4))
            place = new_page(_A3)
            draw_poster(sheet, booklet, place)
            y = place.bottom() * 2
            for number, chapter in enumerate(booklet.chapters.values(), 1):
                if y + _chapter_height(chapter, place.width()) > place.bottom() - 8:
                    place = new_page(_A4)
                    y = sheet.heading(place, "MANOEUVRING BOOKLET", f"{ship.name}, {ship.loading}")
                y = _draw_chapter(sheet, chapter, number, place, y)
