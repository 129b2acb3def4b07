"""The fields of a vessel, for the first one and for the others."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QFileDialog

from simulator.files import library
from simulator.scenarios.scenario import Participant
from simulator.ships.profile import MODES, TELEGRAPH_ORDERS
from ui.editor.forms import Form, put_choice, worded
from ui.editor.session import Key
from ui.kit.fields import menu
from ui.kit.ship_choice import ShipChoices
from ui.kit.widgets import button, row

_FILES = {"ship": "Ships (*.toml)", "area": "Areas (*.toml *.geojson *.json)"}


def add_link(form: Form, kind: library.Kind, key: Key, default: str) -> None:
    session, title = form.session, kind.capitalize()

    def choose(name: str) -> None:
        if name:
            session.editing.link(kind, name, (*form.base, *key[:-1]))
            session.announce()

    def browse() -> None:
        home = str(Path.home())
        name, _ = QFileDialog.getOpenFileName(form, f"Choose the {kind}", home, _FILES[kind])
        choose(name)

    listed: list[tuple[str, str]] = []
    ships = ShipChoices(form) if kind == "ship" else None

    def choose_listed() -> None:
        if box.currentIndex() < len(listed):
            choose(listed[box.currentIndex()][1])

    box = menu(title, (), choose_listed)

    def load() -> None:
        if ships:
            listed[:] = zip(ships.titles, (each.name for each in ships.documents), strict=True)
        elif not listed:
            ids = library.shipped_ids(kind)
            listed[:] = ((library.find(kind, name).data["name"], name) for name in ids)
        box.clear()
        for text, name in listed:
            box.addItem(text, name)
        value = form.get(key, default)
        own = ships and library.own_ship(str(value), session.editing.document.folder)
        put_choice(box, str(own) if own and box.findData(str(own)) >= 0 else value)

    if ships:
        ships.changed.connect(session.announce)
    fields = row(box, button("File…", f"Choose your own {kind}", browse))
    fields.setStretch(0, 1)
    form.add(title, (key,), fields, load)


def _participant(form: Form, *table: str) -> Participant | None:
    """As the last sound check had her."""
    scenario = form.session.scenario
    vessels = scenario.vessels if scenario else ()
    return next((each for each in vessels if each.listed.path == (*form.base, *table)), None)


def add_model(form: Form, *table: str) -> None:
    """`table` leads from the form's own to hers."""

    def loadings() -> Iterator[tuple[str, Any]]:
        vessel = _participant(form, *table)
        return map(worded, vessel.ship.file.loadings if vessel else [])

    add_link(form, "ship", (*table, "model"), "")
    form.choice("Loading", *table, "loading", choices=loadings)


def add_start(form: Form, *table: str) -> None:
    def modes() -> Iterator[tuple[str, Any]]:
        vessel = _participant(form, *table)
        return map(worded, vessel.ship.profile.modes if vessel else MODES)

    def telegraph() -> Iterator[tuple[str, Any]]:
        yield "To hold that speed", None
        yield from map(worded, TELEGRAPH_ORDERS)

    form.number("North, m", *table, "north_m", hint="Drag her on the chart")
    form.number("East, m", *table, "east_m", hint="")
    form.number("Heading, °", *table, "heading_deg", hint="Drag her handle")
    form.number("Speed, kn", *table, "speed_kn", hint="The telegraph's, or 0")
    form.choice("Telegraph", *table, "telegraph", choices=telegraph)
    form.choice("Mode", *table, "mode", choices=modes)
    form.flag("She starts moored", *table, "moored")
    form.flag("She starts stern first", *table, "aft_bridge")
    route = (*table, "route_m")
    remove = button("Remove her route", "Draw a new one with Route", lambda: form.set(route, None))
    form.add("Route", (route,), remove, lambda: remove.setEnabled(form.get(route) is not None))


def add_vessel_fields(form: Form) -> None:
    form.text("Id", "id")
    form.text("Name", "name")
    add_model(form)
    add_start(form)
