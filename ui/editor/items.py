"""What can be drawn on the chart, and the page that lists it."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import count
from typing import Any

from ui.editor.forms import Form, worded
from ui.editor.list_page import ListPage, Sort
from ui.editor.session import Key, Session
from ui.editor.vessel_form import add_vessel_fields


@dataclass(frozen=True)
class Drawable:
    title: str
    path: Key
    points_key: str
    keys: dict[str, Any]  # of a new one
    add_fields: Callable[[Form], None]
    least: int  # points
    most: int = 1000
    how: str = "Click its points, and end with a double click."

    @property
    def closed(self) -> bool:
        return self.points_key == "outline_m"


def _id_field(form: Form) -> None:
    form.text("Id", "id")


def _traffic_fields(form: Form) -> None:
    _id_field(form)
    form.text("Name", "name")
    form.number("Speed, kn", "speed_kn", hint="10")
    form.number("Length, m", "length_m", hint="120")
    form.number("Draught, m", "draught_m", hint="Usual for her size")
    form.flag("She sails the route again and again", "loop")


def _ice_fields(form: Form) -> None:
    form.number("Thickness, m", "thickness_m")
    form.number("Concentration, tenths", "concentration_tenths", hint="10")


def _ridge_fields(form: Form) -> None:
    form.number("Keel, m", "keel_m")


def _channel_fields(form: Form) -> None:
    form.number("Width, m", "width_m")
    form.choice("Age", "age", choices=lambda: map(worded, ("fresh", "old")))


def _tug_fields(form: Form) -> None:
    form.choice(
        "Station", "station", choices=lambda: map(worded, ("bow", "forward", "aft", "stern"))
    )
    form.choice("Side", "side", choices=lambda: map(worded, ("port", "starboard")))
    form.number("Bollard pull, tf", "bollard_pull_tf", hint="65")


VESSEL = Drawable(
    "Vessel", ("vessel",), "", {"id": "vessel"}, add_vessel_fields, 1, 1, "Click where she lies."
)
# It is a key of a vessel's table, and no table of its own.
ROUTE = Drawable(
    "Route",
    (),
    "route_m",
    {},
    _id_field,
    2,
    how="Click the route of the chosen vessel, or else of the first, and end with a double click.",
)
SHAPES = (
    Drawable(
        "Traffic", ("traffic",), "route_m", {"id": "ship", "speed_kn": 10}, _traffic_fields, 2
    ),
    Drawable("Zone", ("zone",), "outline_m", {"id": "zone"}, _id_field, 3),
    Drawable("Gate", ("gate",), "path_m", {"id": "gate"}, _id_field, 2, 2, "Click its two ends."),
    Drawable("Ice", ("ice", "zone"), "outline_m", {"thickness_m": 1}, _ice_fields, 3),
    Drawable("Ridge", ("ice", "ridge"), "path_m", {"keel_m": 8}, _ridge_fields, 2),
    Drawable("Channel", ("ice", "channel"), "path_m", {"width_m": 70}, _channel_fields, 2),
)
DRAWABLES = (VESSEL, ROUTE, *SHAPES)


def new_keys(session: Session, drawable: Drawable, points: list[list[int]]) -> dict[str, Any]:
    keys = {**drawable.keys, drawable.points_key: points}
    if drawable is VESSEL:
        model = session.editing.get(("ship", "model"), "arc7-lng")
        keys = {**drawable.keys, "model": model, "north_m": points[0][0], "east_m": points[0][1]}
    if "id" in keys:
        taken = {table.get("id") for table in session.editing.tables(drawable.path)}
        keys["id"] = next(name for n in count(1) if (name := f"{keys['id']}{n}") not in taken)
    return keys


def _describer(title: str) -> Callable[[dict[str, Any]], str]:
    def describe(table: dict[str, Any]) -> str:
        name = next((table[key] for key in ("name", "id", "station") if key in table), None)
        size = next(
            (table[key] for key in ("thickness_m", "keel_m", "width_m") if key in table), ""
        )
        return f"{title}: {name or f'{size} m'}"

    return describe


def _sort(session: Session, title: str, path: Key, add_fields: Callable[[Form], None]) -> Sort:
    form = Form(session, ("nothing",))
    add_fields(form)
    return Sort(path, form, _describer(title))


def items_page(session: Session) -> ListPage:
    sorts = [_sort(session, each.title, each.path, each.add_fields) for each in (VESSEL, *SHAPES)]
    sorts.append(_sort(session, "The first ship's tug", ("tug",), _tug_fields))
    hint = "Draw vessels, traffic, zones, gates and ice with the buttons above the chart."
    new = {"New tug": lambda: page.add(("tug",), {"station": "forward"})}
    page: ListPage = ListPage(session, "Things on the chart", sorts, dict(new), hint)
    return page
