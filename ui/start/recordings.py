"""The library of recorded runs."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QFileDialog, QHeaderView, QTreeWidgetItem, QWidget

from simulator.files.errors import InputError
from simulator.files.user_folders import recordings_folder
from ui.kit.fields import line, table
from ui.kit.launcher import Launcher
from ui.kit.saving import ask_where_to_save
from ui.kit.widgets import ElidedLabel, button, column, primary_button, row, show_text

if TYPE_CHECKING:
    from simulator.debrief.library import Listing

_WIDTHS = {0: 12, 1: 13, 3: 14, 4: 7, 5: 6, 6: 7}  # in letter heights
_SCORE = 5


class _Row(QTreeWidgetItem):
    def __init__(self, listing: "Listing") -> None:
        super().__init__(list(listing.cells))
        self.listing = listing

    def __lt__(self, other: QTreeWidgetItem) -> bool:
        column = self.treeWidget().sortColumn()
        own, others = self.text(column), other.text(column)
        return (
            float(own or -1) < float(others or -1)
            if column == _SCORE
            else own.casefold() < others.casefold()
        )


class RecordingsPage(QWidget):
    def __init__(self, launcher: Launcher) -> None:
        from simulator.debrief.library import HEADINGS

        super().__init__()
        self._launcher = launcher
        self._unlisted: Iterator[Path] = iter(())
        # One file at a time, so that a term's worth of recordings cannot freeze the window.
        self._lister = QTimer(self)
        self._lister.timeout.connect(self._list_next)
        self.search = line("Search", "Search by trainee, exercise, date or result")
        self.search.textChanged.connect(self._filter)
        self.table = table("Recordings", HEADINGS, compact=False)
        self.table.setSortingEnabled(True)
        self.table.sortByColumn(0, Qt.SortOrder.DescendingOrder)
        header = self.table.header()
        header.setSectionResizeMode(QHeaderView.ResizeMode.Interactive)
        header.setStretchLastSection(False)
        for index, width in _WIDTHS.items():
            header.resizeSection(index, width * self.fontInfo().pixelSize())
        header.setSectionResizeMode(2, QHeaderView.ResizeMode.Stretch)
        self.table.itemDoubleClicked.connect(self._replay)
        self.replay_button = primary_button("Replay", "Replay the chosen run", self._replay)
        where = ElidedLabel(f"Every run is recorded in {recordings_folder()}", "secondary")
        other = button("Open a file…", "Replay a recording from anywhere", self._browse)
        export = button("Export the list…", "Write the runs that are shown as CSV", self._export)
        actions = row(spacing=10)
        actions.addWidget(where, 1)
        actions.addLayout(row(export, other, self.replay_button))
        self.setLayout(column(self.search, self.table, actions, margin=12, spacing=12))

    def showEvent(self, event: QShowEvent) -> None:
        self.table.clear()
        self.replay_button.setEnabled(False)
        self._unlisted = iter(sorted(recordings_folder().glob("*.icehelm"), reverse=True))
        self._lister.start()

    def _rows(self) -> list[_Row]:
        items = map(self.table.topLevelItem, range(self.table.topLevelItemCount()))
        return [item for item in items if isinstance(item, _Row)]

    def _list_next(self) -> None:
        from simulator.debrief.library import Listing, listings_of

        path = next(self._unlisted, None)
        if path is None:
            self._lister.stop()
            return
        try:
            listings = listings_of(path)
        except InputError:
            listings = [Listing(("", "", f"{path.name} (cannot be read)", "", "", "", ""), path)]
        for item in map(_Row, listings):
            self.table.addTopLevelItem(item)
            self._filter_row(item)
            if self.table.topLevelItemCount() == 1:
                self.table.setCurrentItem(item)
                self.replay_button.setEnabled(True)

    def _filter_row(self, item: _Row) -> None:
        text = " ".join(item.listing.cells).casefold()
        item.setHidden(not all(word in text for word in self.search.text().casefold().split()))

    def _filter(self) -> None:
        for item in self._rows():
            self._filter_row(item)

    def _replay(self) -> None:
        if isinstance(item := self.table.currentItem(), _Row):
            self._launcher.replay(item.listing.path, item.listing.vessel)

    def _browse(self) -> None:
        kinds = "Recordings (*.icehelm);;All files (*)"
        name, _ = QFileDialog.getOpenFileName(self, "Replay", str(recordings_folder()), kinds)
        if name:
            self._launcher.replay(Path(name))

    def _export(self) -> None:
        from simulator.debrief.library import export_listings

        path = ask_where_to_save(self, "Export", Path.home() / "runs.csv", "CSV")
        if path is None:
            return
        while self._lister.isActive():
            self._list_next()
        try:
            export_listings((item.listing for item in self._rows() if not item.isHidden()), path)
        except InputError as error:
            show_text(self, "Cannot export", str(error))
