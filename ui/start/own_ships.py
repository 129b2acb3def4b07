"""The way into the ship editor: a new ship of some type, or one of the user's library."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QFileDialog, QGridLayout, QWidget

from simulator.files.errors import InputError
from simulator.files.user_folders import ships_folder
from simulator.ships.own_ships import OwnShip, listed_ships, remove_ship, ship_types
from ui.kit.launcher import Launcher
from ui.kit.saving import Answer, ask
from ui.kit.ship_choice import SHIP_FILES, LibraryWatch, announce_library
from ui.kit.widgets import (
    STRETCH,
    button,
    caption,
    choice_list,
    column,
    label,
    panel,
    row,
    show_text,
)

_INTRODUCTION = (
    "Choose her type, and copy her pilot card into the form. What you leave empty is estimated. "
    "With the figures of her wheelhouse poster, she can then be fitted to turn and stop like the "
    "real ship."
)
_NONE_YET = "You have saved no ship yet."


class OwnShipsPage(QWidget):
    def __init__(self, launcher: Launcher) -> None:
        super().__init__()
        self._launcher = launcher
        self._ships: list[OwnShip] = []
        self.list = choice_list("Your ships", ())
        self.list.currentRowChanged.connect(self._describe)
        self.list.itemDoubleClicked.connect(self._edit)
        self.about = label("", "secondary", wrap=True)
        self._needs_a_ship = (
            button("Edit", "Open her in the ship editor", self._edit),
            button("Remove", "Take her out of your library", self._remove),
            button("Show folder", "Open the folder of your library", self._show_folder),
        )
        types = QGridLayout()
        for index, (name, usual) in enumerate(ship_types().items()):
            new = button(
                usual["title"],
                "Start a new ship of this type",
                partial(launcher.edit_ship, None, name),
            )
            new.setMinimumHeight(4 * self.fontMetrics().height())
            types.addWidget(new, *divmod(index, 2))
        opener = button("Open a ship file…", "Edit a copy of it, for your library", self._open)
        making = column(
            label("A new ship", "strong", scale=1.5),
            label(_INTRODUCTION, wrap=True, scale=1.1),
            types,
            STRETCH,
            row(opener, STRETCH),
            margin=20,
            spacing=14,
        )
        layout = row(margin=12, spacing=12)
        layout.addLayout(
            column(caption("Your ships"), self.list, self.about, row(*self._needs_a_ship)), 2
        )
        layout.addWidget(panel(making), 3)
        self.setLayout(layout)
        LibraryWatch(self).due.connect(self._list_ships)

    @property
    def _chosen(self) -> OwnShip | None:
        return self._ships[self.list.currentRow()] if self.list.currentRow() >= 0 else None

    def _list_ships(self, saved: str) -> None:
        wanted = Path(saved) if saved else self._chosen and self._chosen.path
        ships = listed_ships()
        if ships != self._ships or saved:
            self.list.clear()
            self._ships = ships
            self.list.addItems([each.name + " (damaged)" * bool(each.problem) for each in ships])
            self.list.setCurrentRow(next((i for i, s in enumerate(ships) if s.path == wanted), 0))
        self._describe()

    def _describe(self) -> None:
        ship = self._chosen
        named = ship and f"In commands and exercises, her id is {ship.id}."
        self.about.setText(ship.problem or str(named) if ship else _NONE_YET)
        for each in self._needs_a_ship:
            each.setEnabled(ship is not None)

    def _edit(self) -> None:
        if ship := self._chosen:
            self._launcher.edit_ship(str(ship.path))

    def _open(self) -> None:
        name, _ = QFileDialog.getOpenFileName(
            self, "Open a ship file", str(Path.home()), SHIP_FILES
        )
        if name:
            self._launcher.edit_ship(name)

    def _show_folder(self) -> None:
        QDesktopServices.openUrl(QUrl.fromLocalFile(str(ships_folder())))

    def _remove(self) -> None:
        if (ship := self._chosen) is None:
            return
        question = f"Take {ship.name} out of your library? Exercises that name her will not open."
        if ask(self, "Remove a ship", question, Answer.Yes | Answer.No) == Answer.Yes:
            try:
                place = remove_ship(ship.path)
            except InputError as error:
                show_text(self, "Cannot remove her", str(error))
                return
            announce_library()
            self.about.setText(f"Her files are now in {place}.")
