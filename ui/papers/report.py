"""The debrief as a PDF."""

from collections.abc import Iterator
from pathlib import Path

from PySide6.QtCore import QRectF

from simulator.basics.units import clock_text
from simulator.debrief.report import Report, plot_graphs
from simulator.debrief.timeline import Group
from simulator.debrief.track_graph import track_graph
from simulator.recording.reader import Recording
from ui.kit.canvas import LEFT, RIGHT, text_width
from ui.papers.book import A4, Book, open_book

_TEXT, _LINE = 9, 12.5
_PLOT_HEIGHT = 172.0


def _wrapped(text: str, width: float) -> Iterator[str]:
    for paragraph in text.splitlines() or [""]:
        line = ""
        for word in paragraph.split():
            if line and text_width(f"{line} {word}", _TEXT) > width:
                yield line
                line = ""
            line = f"{line} {word}".lstrip()
            while text_width(line, _TEXT) > width:
                fits = max(int(len(line) * width / text_width(line, _TEXT)) - 2, 1)
                yield line[:fits]
                line = line[fits:]
        yield line


class _Pages:
    """Fills pages from the top down."""

    def __init__(self, book: Book, title: str) -> None:
        self._book, self._title, self.sheet = book, title, book.sheet
        self.place, self.y = QRectF(), 0.0

    def make_room(self, height: float) -> None:
        if self.y + height > self.place.bottom() - 14:
            self.place = self._book.new_page(A4)
            self.y = self.sheet.heading(self.place, "DEBRIEF", " ".join(self._title.split()))

    def section(self, title: str, room: float = 40.0) -> None:
        self.make_room(room + 26)
        self.sheet.canvas.text(
            (self.place.left(), self.y + 14), title, 12, self.sheet.c.text, LEFT, True
        )
        self.y += 26

    def entry(
        self, margin: str, text: str, figure: str = "", indent: float = 62.0, bold: bool = False
    ) -> None:
        canvas, c = self.sheet.canvas, self.sheet.c
        room = self.place.width() - indent - (150 if figure else 0)
        for index, line in enumerate(_wrapped(text, room * (0.88 if bold else 1.0))):
            self.make_room(_LINE)
            y = self.y + _LINE / 2
            canvas.text((self.place.left() + indent, y), line, _TEXT, c.text, LEFT, bold)
            if not index:
                canvas.text((self.place.left(), y), margin, _TEXT, c.secondary, LEFT)
                canvas.text((self.place.right(), y), figure, _TEXT, c.text, RIGHT)
            self.y += _LINE
        self.y += 2


def _result(pages: _Pages, report: Report) -> None:
    for name, fact in report.facts.items():
        pages.entry(name, fact)
    for line in report.other_results:
        pages.entry("Other ship", line)
    if not report.assessment.marks:
        return
    pages.section(report.assessment.summary)
    for mark in report.assessment.marks:
        cost = "fails outright" if mark.objective.fatal else f"−{mark.lost:.3g} points"
        figure = f"{mark.worth:.3g} points" if mark.met else cost
        pages.entry(
            "Met" if mark.met else "Not met", mark.objective.title, figure, bold=not mark.met
        )
        if not mark.met:
            pages.entry(
                "", mark.remark + ("" if mark.time_s is None else f" at {clock_text(mark.time_s)}")
            )


def write_report(recording: Recording, path: Path) -> None:
    report = Report.of(recording)
    with open_book(path, f"Debrief: {report.header.title}", "") as book:
        pages = _Pages(book, report.header.title)
        pages.make_room(1.0)
        _result(pages, report)
        if notes := [m for m in report.moments if m.group in (Group.NOTES, Group.BOOKMARKS)]:
            pages.section("Notes")
        for note in notes:
            pages.entry(
                clock_text(note.time_s), note.text if note.note else f"Bookmark: {note.text}"
            )
        pages.y += 8
        pages.make_room(300.0)
        height = min(pages.place.bottom() - 16 - pages.y, pages.place.width())
        pages.y = pages.sheet.graph(
            track_graph(recording), pages.place.left(), pages.y, pages.place.width(), height
        )

        half = pages.place.width() / 2
        for index, graph in enumerate(plot_graphs(recording)):
            if index % 2 == 0:
                pages.make_room(_PLOT_HEIGHT)
                top = pages.y
            pages.y = pages.sheet.graph(
                graph, pages.place.left() + index % 2 * half, top, half, _PLOT_HEIGHT
            )

        if told := [
            m
            for m in report.moments
            if m.group
            in (Group.ALERTS, Group.ADVICE, Group.CONTACTS, Group.MESSAGES, Group.FAILURES)
        ]:
            pages.section("What happened")
        for moment in told:
            pages.entry(
                clock_text(moment.time_s),
                f"Advice: {moment.text}" if moment.group is Group.ADVICE else moment.text,
            )
        if report.header.briefing:
            pages.section("Briefing")
            pages.entry("", report.header.briefing, indent=0.0)
