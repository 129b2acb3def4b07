"""The pages on which the exercise, its ship and its weather are set."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QFileDialog

from simulator.files import library
from simulator.ships.profile import MODES, TELEGRAPH_ORDERS
from ui.editor.forms import Form, put_choice, worded
from ui.editor.session import Key, Session
from ui.kit.fields import menu
from ui.kit.ship_choice import ShipChoices
from ui.kit.widgets import button, row

_FILES = {"ship": "Ships (*.toml)", "area": "Areas (*.toml *.geojson *.json)"}


def exercise_page(session: Session) -> Form:
    form = Form(session)
    form.text("Title", "title")
    form.paragraphs("Briefing", "briefing")
    form.number("Length, s", "duration_s", hint="No end")
    form.number("Pass mark", "pass_mark", hint="100")
    form.flag("The coach advises the trainee", "coach", default=True)
    return form


def _link(form: Form, kind: library.Kind, key: Key, default: str) -> None:
    session, title = form.session, kind.capitalize()

    def choose(name: str) -> None:
        if name:
            session.editing.link(kind, name)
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


def ship_page(session: Session) -> Form:
    def loadings() -> Iterator[tuple[str, Any]]:
        names = session.scenario.ship.file.loadings if session.scenario else []
        return map(worded, names)

    def modes() -> Iterator[tuple[str, Any]]:
        return map(worded, session.scenario.ship.profile.modes if session.scenario else MODES)

    def telegraph() -> Iterator[tuple[str, Any]]:
        yield "To hold that speed", None
        yield from map(worded, TELEGRAPH_ORDERS)

    form = Form(session)
    _link(form, "ship", ("ship", "model"), "")
    form.choice("Loading", "ship", "loading", choices=loadings)
    _link(form, "area", ("area",), "open-sea")
    form.number("North, m", "ship", "north_m", hint="Drag her on the chart")
    form.number("East, m", "ship", "east_m", hint="")
    form.number("Heading, °", "ship", "heading_deg")
    form.number("Speed, kn", "ship", "speed_kn", hint="The telegraph's, or 0")
    form.choice("Telegraph", "ship", "telegraph", choices=telegraph)
    form.choice("Mode", "ship", "mode", choices=modes)
    form.flag("She starts moored", "ship", "moored")
    form.flag("She starts stern first", "ship", "aft_bridge")
    return form


def weather_page(session: Session) -> Form:
    form = Form(session)
    form.number("Time of day, h", "time_of_day_h", hint="12")
    form.number("Visibility, m", "weather", "visibility_m", hint="20000")
    form.flag("Snow", "weather", "snow")
    form.number("Wind, kn", "weather", "wind_kn")
    form.number("Wind from, °", "weather", "wind_from_deg")
    form.flag("Gusts", "weather", "gusts")
    form.number("Waves, m", "weather", "wave_height_m")
    form.number("Waves from, °", "weather", "wave_from_deg", hint="With the wind")
    form.number("Current, kn", "weather", "current_kn")
    form.number("Current to, °", "weather", "current_to_deg")
    form.number("Depth, m", "water", "depth_m", hint="The area's")
    form.number("Water density, kg/m³", "water", "density_kg_m3", hint="Fresh 1000, salt 1025")
    form.number("Tide, m", "water", "tide_m")
    form.number("Ice everywhere, m", "ice", "thickness_m")
    form.number("Its pressure, kN/m", "ice", "pressure_kn_per_m")
    return form
