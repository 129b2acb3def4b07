"""A PDF of numbered pages."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QMarginsF, QRectF
from PySide6.QtGui import QPageLayout, QPageSize, QPainter, QPdfWriter

from simulator.files.output import replacing
from ui.kit.canvas import Canvas
from ui.kit.theme import PALETTES
from ui.papers.sheet import Sheet

_MARGIN = 36
A4 = QPageLayout(QPageSize(QPageSize.PageSizeId.A4), QPageLayout.Orientation.Portrait, QMarginsF())
A3 = QPageLayout(QPageSize(QPageSize.PageSizeId.A3), QPageLayout.Orientation.Landscape, QMarginsF())


def inside_margins(layout: QPageLayout) -> QRectF:
    return QRectF(layout.fullRectPoints()).adjusted(_MARGIN, _MARGIN, -_MARGIN, -28)


class Book:
    def __init__(self, pdf: QPdfWriter, painter: QPainter, footnote: str) -> None:
        self._pdf, self._footnote, self._pages = pdf, footnote, 0
        self.sheet = Sheet(Canvas(painter), PALETTES["day"])

    def new_page(self, layout: QPageLayout) -> QRectF:
        if self._pages:
            self._pdf.setPageLayout(layout)
            self._pdf.newPage()
        self._pages += 1
        place = inside_margins(layout)
        self.sheet.footer(place, f"{self._footnote} Page {self._pages}".strip())
        return place


@contextmanager
def open_book(
    path: Path, title: str, footnote: str, first_page: QPageLayout = A4
) -> Iterator[Book]:
    with replacing(path) as draft:
        pdf = QPdfWriter(str(draft))
        pdf.setTitle(title)
        pdf.setCreator("Icehelm")
        pdf.setResolution(72)
        pdf.setPageLayout(first_page)
        with QPainter(pdf) as painter:
            yield Book(pdf, painter, footnote)
        # Qt does not report a write that fails.
        if draft.is_file() and not draft.read_bytes().rstrip().endswith(b"%%EOF"):
            raise OSError(errno.ENOSPC, "the PDF was cut short, so the disk may be full")
