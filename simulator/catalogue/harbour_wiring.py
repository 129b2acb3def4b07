"""Where in the state each signal of water, contact, lines, anchors and tugs is found."""

from collections.abc import Iterator

from simulator.catalogue.signals import FLAG, Tap, force_taps, tap, word_tap
from simulator.physics.layout.deck import ANCHOR_STATES, LINE_STATES, TUG_STATES
from simulator.physics.layout.harbour import TOUCHED
from simulator.ships.profile import ANCHOR_IDS, LINE_IDS, ShipProfile


def harbour_taps(profile: ShipProfile) -> Iterator[Tap]:
    yield from _water()
    yield from _contact()
    for index, name in enumerate(LINE_IDS):
        key, at = f"line.{name}", ("deck", "lines", index)
        yield word_tap(f"{key}.state", "The line", LINE_STATES, *at, "state")
        yield tap(f"{key}.tension_tf", "tf", "Tension of all its parts", *at, "tension")
        yield tap(f"{key}.load_pct", "%", "The same, of the breaking load", *at, "load")
        yield tap(f"{key}.length_m", "m", "Length that is out, unstretched", *at, "length")
        yield tap(f"{key}.y_m", "m", "Its fairlead, to starboard", *at, "y")
        yield from _place(key, "Its bollard", *at)
    yield tap("lines.fast", "", "How many of the six lines are fast", "deck", "lines_fast")
    yield tap("lines.load_pct", "%", "The greatest load on any of them", "deck", "greatest_load")
    for index, name in enumerate(ANCHOR_IDS):
        key, at = f"anchor.{name}", ("deck", "anchors", index)
        yield word_tap(f"{key}.state", "The anchor", ANCHOR_STATES, *at, "state")
        yield tap(f"{key}.chain_m", "m", "Chain that is out", *at, "chain")
        yield tap(f"{key}.tension_tf", "tf", "Its horizontal pull", *at, "tension")
        yield from _place(key, "Where the anchor lies", *at)
    for index, tug in enumerate(profile.deck.tugs):
        key, at = tug.key, ("deck", "tugs", index)
        yield word_tap(f"{key}.state", "The tug", TUG_STATES, *at, "state")
        yield tap(f"{key}.force_tf", "tf", "Her force on the ship", *at, "pull")
        yield tap(f"{key}.x_m", "m", "Where she lies, forward of midship", *at, "place", "x")
        yield tap(f"{key}.y_m", "m", "And to starboard", *at, "place", "y")
    for key, whose, source in (
        ("wave", "The waves'", ("wave_force",)),
        ("bank", "The banks'", ("bed", "bank_force")),
        ("fender", "The fenders'", ("contact", "fender_force")),
        ("wall", "A hard quay's or shore's", ("contact", "wall_force")),
        ("contact", "A touching ship's", ("contact", "ship_force")),
        ("interaction", "Passing ships'", ("passing_force",)),
        ("lines", "The lines'", ("deck", "line_force")),
        ("anchors", "The anchors'", ("deck", "anchor_force")),
        ("tugs", "The tugs'", ("deck", "tug_force")),
    ):
        yield from force_taps(key, f"{whose} force", *source, moment=True)


def _place(key: str, description: str, *source: str | int) -> Iterator[Tap]:
    for axis in ("north", "east"):
        yield tap(f"{key}.{axis}_m", "m", f"{description}, {axis}", *source, axis)


def _water() -> Iterator[Tap]:
    for name, unit, description, *source in (
        (
            "latitude_deg",
            "°",
            "Latitude on the chart; the origin is 0 unless the area gives it",
            "readings",
            "latitude",
        ),
        ("longitude_deg", "°", "Longitude on the chart", "readings", "longitude"),
        ("depth_m", "m", "Mean depth round her keel, with the tide", "bed", "depth"),
        ("ukc_m", "m", "Least water under her whole hull, after squat", "readings", "clearance"),
        ("squat_m", "m", "Squat", "bed", "squat"),
        (
            "critical_speed_pct",
            "%",
            "Her speed, of the most that depth and banks allow",
            "readings",
            "share_of_critical",
        ),
        ("aground", FLAG, "1 while she touches the bottom or the shore", "readings", "aground"),
        (
            "uncharted",
            FLAG,
            "1 while any of her is beyond the chart's coverage",
            "bed",
            "uncharted",
        ),
        ("current.speed_kn", "kn", "The current where she is", "readings", "current_speed"),
        ("current.to_deg", "°", "Where it sets", "readings", "current_to"),
        ("time_of_day_h", "h", "Local time", "world", "readings", "hour"),
        ("wind.true_kn", "kn", "The wind, with its gusts", "world", "readings", "true_wind"),
    ):
        yield tap(name, unit, description, *source)


def _contact() -> Iterator[Tap]:
    yield word_tap("contact.touching", "What she touches now", TOUCHED, "contact", "touching")
    yield word_tap("contact.kind", "What the latest contact was with", TOUCHED, "contact", "kind")
    for name, unit, description, field in (
        ("count", "", "Contacts so far", "count"),
        ("speed_m_s", "m/s", "Closing speed of the latest", "speed"),
        ("energy_kj", "kJ", "Its energy", "energy"),
        ("hardest_m_s", "m/s", "Closing speed of the hardest so far", "hardest"),
    ):
        yield tap(f"contact.{name}", unit, description, "contact", field)
    yield from _place("contact", "Where the latest was", "contact")
    deflection = ("contact", "fender_deflection")
    yield tap("fender.deflection_pct", "%", "The most pressed fender, of its height", *deflection)
    for index, end in enumerate(("bow", "stern")):
        at = ("surroundings", "berth", index)
        description = f"From her side at the {end} to the nearest quay's fenders; 999 beyond 200 m"
        yield tap(f"berth.{end}_m", "m", description, *at, "distance")
        yield tap(f"berth.{end}_closing_m_s", "m/s", "How fast that closes", *at, "closing")
    description = "Her angle to that quay, positive bow in"
    yield tap("berth.angle_deg", "°", description, "surroundings", "berth_angle")
