"""Her pilot card and her wheelhouse poster, to look at, to print and to save."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QButtonGroup, QDialog, QScrollArea, QWidget

from simulator.files.errors import InputError
from simulator.ships.own_ships import plain_id
from simulator.ships.ship import Ship
from ui.kit.saving import ask_where_to_save
from ui.kit.theme import PALETTES, colours
from ui.kit.widgets import ElidedLabel, button, column, row, show_text
from ui.papers.sheet import inks_of
from ui.papers.single import CARD, POSTER, Paper
from ui.ship_editor.inputs import LoadingMenu
from ui.ship_editor.latest import Latest

if TYPE_CHECKING:
    from simulator.studies.calculators.booklet import Booklet

_LARGEST = 1.6  # pixels to a point


class _PaperView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.paper = POSTER
        self.booklet: Booklet | None = None
        self.setAccessibleName("The paper")

    def fit_width(self) -> None:
        page = self.paper.layout.fullRectPoints()
        self.setFixedHeight(round(page.height() * min(self.width() / page.width(), _LARGEST)))
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.fit_width()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(inks_of(colours()).paper))
            if self.booklet:
                self.paper.paint(painter, self.booklet, QRectF(self.rect()), colours())


def _booklet(ship: Ship) -> "Booklet | str":
    from simulator.studies.calculators.booklet import booklet

    try:
        return booklet(ship, lambda _: None)
    except InputError as error:
        return str(error)


class PapersPage(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.view, self.status = _PaperView(), ElidedLabel("", "secondary")
        self._ships: dict[str, Ship] = {}
        self._otherwise = ""
        self._shown: object = None
        self.loading = LoadingMenu("Condition on the papers", self._sail)
        self._work: Latest[Booklet | str] = Latest(self, self._show_booklet)
        tools, group = row(), QButtonGroup(self)
        for paper in (POSTER, CARD):
            tab = button(paper.title, "Show it", partial(self._choose, paper), checkable=True)
            tab.setChecked(paper is POSTER)
            group.addButton(tab)
            tools.addWidget(tab)
        self._outputs = (
            button("Print…", "Print the paper that is shown", self._print),
            button("Save as PDF…", "Save the paper that is shown", self._save_paper),
            button("Whole booklet…", "Card, poster and booklet as one PDF", self._save_booklet),
        )
        tools.addWidget(self.loading)
        tools.addWidget(self.status, 1)
        tools.addLayout(row(*self._outputs))
        area = QScrollArea(widgetResizable=True)
        area.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        area.setWidget(self.view)
        self.setLayout(column(tools, area, margin=10))

    @property
    def booklet(self) -> "Booklet | None":
        return self.view.booklet

    def show_ships(self, ships: dict[str, Ship], otherwise: str) -> None:
        """`otherwise` says why there is none."""
        self._ships, self._otherwise = ships, otherwise
        self.loading.offer(list(ships))
        self._sail()

    def _sail(self) -> None:
        ship, otherwise = self._ships.get(self.loading.currentData()), self._otherwise
        shown = (ship.document.text, ship.profile.loading) if ship else otherwise
        if shown != self._shown:
            self._shown = shown
            self._show_booklet("Running her trials…" if ship else otherwise)
            self._work.ask(partial(_booklet, ship) if ship else None)

    def _show_booklet(self, outcome: "Booklet | str") -> None:
        self.view.booklet = None if isinstance(outcome, str) else outcome
        self.status.setText(outcome if isinstance(outcome, str) else "")
        self.view.update()
        for each in self._outputs:
            each.setEnabled(self.booklet is not None)

    def _choose(self, paper: Paper) -> None:
        self.view.paper = paper
        self.view.fit_width()

    def _save_paper(self) -> None:
        self._save(self.view.paper.title, self.view.paper.write)

    def _save_booklet(self) -> None:
        from ui.papers.pdf import write_booklet

        self._save("Booklet", write_booklet)

    def _save(self, title: str, write: Callable[["Booklet", Path], None]) -> None:
        if (booklet := self.booklet) is None:
            return
        suggested = Path.home() / f"{plain_id(booklet.card.ship.name)}-{plain_id(title)}.pdf"
        try:
            if path := ask_where_to_save(self, f"Save the {title.lower()}", suggested, "PDF"):
                write(booklet, path)
                self.status.setText(f"Wrote {path}")
        except InputError as error:
            show_text(self, "Cannot save", str(error))

    def _print(self) -> None:
        from PySide6.QtPrintSupport import QPrintDialog, QPrinter

        booklet, paper, printer = self.booklet, self.view.paper, QPrinter()
        printer.setPageOrientation(paper.layout.orientation())
        printer.setDocName(paper.title)
        if booklet is None or QPrintDialog(printer, self).exec() != QDialog.DialogCode.Accepted:
            return
        painter = QPainter()
        if not painter.begin(printer):
            show_text(self, "Cannot print", "The printer did not take the page.")
            return
        paper.paint(painter, booklet, QRectF(painter.viewport()), PALETTES["day"])
        painter.end()
        self.status.setText(f"The {paper.title.lower()} has gone to the printer.")
