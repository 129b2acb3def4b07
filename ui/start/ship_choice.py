"""The ships to choose from: the shipped ones, and a file of the user's own."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QFileDialog, QWidget

from simulator.files import library
from simulator.files.document import Document
from simulator.files.errors import InputError
from ui.widgets import show_text

if TYPE_CHECKING:
    from simulator.ships.ship import Ship


def shipped_ships() -> list[Document]:
    return [library.find("ship", name) for name in library.shipped_ids("ship")]


def name_of(ship: Document) -> str:
    return str(ship.data.get("name") or Path(ship.name).stem)


def loadings_of(ship: Document) -> list[str]:
    return list(ship.data.get("loading") or ["loaded"])


def ask_for_ship(parent: QWidget) -> "Ship | None":
    from simulator.ships.ship import build_ship

    kinds = "Ship files (*.toml);;All files (*)"
    name, _ = QFileDialog.getOpenFileName(parent, "Open a ship file", str(Path.home()), kinds)
    try:
        return build_ship(Document.read(Path(name))) if name else None
    except InputError as error:
        show_text(parent, "This file needs mending", str(error))
        return None
