"""One PDF with the pilot card, the wheelhouse poster and the manoeuvring booklet."""

from pathlib import Path

from PySide6.QtCore import QRectF

from simulator.studies.calculators.booklet import Booklet, Chapter
from ui.kit.canvas import LEFT
from ui.papers.book import A3, A4, open_book
from ui.papers.pages import draw_pilot_card, draw_poster
from ui.papers.sheet import Sheet, table_height

_GRAPH_HEIGHT = 215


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
    with open_book(path, f"{ship.name}: manoeuvring information", "After IMO A.601(15).") as book:
        sheet = book.sheet
        draw_pilot_card(sheet, booklet.card, book.new_page(A4))
        place = book.new_page(A3)
        draw_poster(sheet, booklet, place)
        y = place.bottom() * 2
        for number, chapter in enumerate(booklet.chapters.values(), 1):
            if y + _chapter_height(chapter, place.width()) > place.bottom() - 8:
                place = book.new_page(A4)
                y = sheet.heading(place, "MANOEUVRING BOOKLET", f"{ship.name}, {ship.loading}")
            y = _draw_chapter(sheet, chapter, number, place, y)
