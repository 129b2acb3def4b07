"""The ships to choose from: the shipped ones, the user's library, and any file that is opened."""

from collections import Counter
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, QSignalBlocker, Signal
from PySide6.QtWidgets import QApplication, QComboBox, QFileDialog, QWidget

from simulator.files import library
from simulator.files.document import Document
from simulator.files.errors import InputError
from simulator.ships.own_ships import listed_ships
from ui.kit.widgets import show_text

SHIP_FILES = "Ship files (*.toml);;All files (*)"
_LONGEST_TITLE = 48


def name_of(ship: Document) -> str:
    return " ".join(str(ship.data.get("name", "")).split()) or Path(ship.name).stem


def _shortened(name: str) -> str:
    """Sister ships differ at the end of their names, so it is the middle that goes."""
    if len(name) <= _LONGEST_TITLE:
        return name
    bracket = name.rfind("(", -_LONGEST_TITLE * 2 // 3)
    end = name[bracket:] if bracket > 0 else name[-_LONGEST_TITLE // 3 :]
    return f"{name[: _LONGEST_TITLE - len(end) - 2].rstrip()}… {end.lstrip()}"


def loadings_of(ship: Document) -> list[str]:
    return list(ship.data.get("loading") or ["loaded"])


class LibraryWatch(QObject):
    """Says when to read the library again, and names the file of a ship that was just saved."""

    due = Signal(str)

    def __init__(self, page: QWidget) -> None:
        super().__init__(page)
        page.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        # Another program may have put a file there meanwhile.
        if event.type() in (QEvent.Type.Show, QEvent.Type.WindowActivate):
            self.due.emit("")
        return False


def announce_library(saved: Path | None = None) -> None:
    for window in QApplication.topLevelWidgets():
        for watch in window.findChildren(LibraryWatch):
            watch.due.emit(str(saved or ""))


class ShipChoices(QObject):
    """A list that follows the library, and keeps to the ship that was chosen."""

    changed = Signal(int)  # the index of that ship

    def __init__(self, page: QWidget, suits: Callable[[Document], bool] = lambda _: True) -> None:
        super().__init__(page)
        self._page, self._suits = page, suits
        self._shipped = [library.find("ship", name) for name in library.shipped_ids("ship")]
        self._opened: list[Document] = []
        self.documents = self._gather()
        self.chosen = self.documents[0]
        LibraryWatch(page).due.connect(self._refresh)

    @property
    def titles(self) -> list[str]:
        """Ships of one name are told apart by their ids."""
        names = [_shortened(name_of(ship)) for ship in self.documents]
        counts = Counter(names)
        return [
            f"{name} ({Path(ship.name).stem})" if counts[name] > 1 and ship.folder else name
            for name, ship in zip(names, self.documents, strict=True)
        ]

    def choose(self, index: int) -> Document:
        self.chosen = self.documents[index]
        return self.chosen

    def menu(self) -> QComboBox:
        box = QComboBox()
        box.setAccessibleName("Ship")
        box.addItems(self.titles)
        box.currentIndexChanged.connect(self.choose)

        def show(chosen: int) -> None:
            with QSignalBlocker(box):
                box.clear()
                box.addItems(self.titles)
                box.setCurrentIndex(-1)
            box.setCurrentIndex(chosen)

        self.changed.connect(show)
        return box

    def ask_for_file(self) -> None:
        from simulator.ships.ship import build_ship

        home = str(Path.home())
        name, _ = QFileDialog.getOpenFileName(self._page, "Open a ship file", home, SHIP_FILES)
        if not name:
            return
        try:
            ship = build_ship(Document.read(Path(name))).document
        except InputError as error:
            show_text(self._page, "This file needs mending", str(error))
            return
        self._opened = [*(each for each in self._opened if each.name != ship.name), ship]
        self._refresh(ship.name)

    def _gather(self) -> list[Document]:
        own = [ship.document for ship in listed_ships() if ship.document]
        others = [each for each in self._opened if each.name not in {ship.name for ship in own}]
        return list(filter(self._suits, (*self._shipped, *own, *others)))

    def _refresh(self, wanted: str) -> None:
        before, self.documents = self.documents, self._gather()
        names = [ship.name for ship in self.documents]
        if before != self.documents or wanted in names:
            name = wanted if wanted in names else self.chosen.name
            index = names.index(name) if name in names else 0
            self.choose(index)
            self.changed.emit(index)
