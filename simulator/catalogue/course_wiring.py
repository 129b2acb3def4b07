"""The orders and signals of other ships, routes, zones and gates."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from simulator.catalogue.orders import FASTEST_TARGET_KN, OrderKind
from simulator.catalogue.signals import FLAG, Tap, tap, word_tap
from simulator.catalogue.vessel_names import FIRST_VESSEL
from simulator.files.schema import normal_choice
from simulator.physics.layout.deck import LINE_ENDS
from simulator.ships.profile import LINE_IDS


@dataclass(frozen=True)
class Ids:
    """Of all that an exercise puts in the water, each in the order of its list."""

    vessels: tuple[str, ...] = (FIRST_VESSEL,)
    targets: tuple[str, ...] = ()
    zones: tuple[str, ...] = ()
    gates: tuple[str, ...] = ()


def _as_words(ids: Iterable[str]) -> tuple[str, ...]:
    return tuple(str(normal_choice(each)) for each in ids)


def course_orders(ids: Ids) -> Iterator[OrderKind]:
    for index, target in enumerate(ids.targets):
        key, at = f"traffic.{target}", ("targets", index)
        description, limits = "Steer this, and leave her route", (-360.0, 360.0)
        yield OrderKind(f"{key}.heading_deg", "°", description, (*at, "ordered_heading"), limits)
        limits = (0.0, FASTEST_TARGET_KN)
        yield OrderKind(f"{key}.speed_kn", "kn", "Her speed", (*at, "ordered_speed"), limits)
        yield OrderKind(f"{key}.on_route", "", "Follow her route", (*at, "on_route"))
    if len(ids.vessels) > 1:
        ends, description = (
            (*LINE_ENDS, *_as_words(ids.vessels)),
            "Where it is run next: nearest, shore, or a vessel's id",
        )
        for index, name in enumerate(LINE_IDS):
            source = ("deck", "lines", index, "wanted")
            yield OrderKind(f"line.{name}.to", "", description, source, None, ends, ends)
        yield OrderKind("lines.to", "", "The same for all lines", (), None, ends)


def course_taps(ids: Ids, number: int, has_route: bool) -> Iterator[Tap]:
    """For the vessel of that number."""
    yield from _lookout()
    for index, target in enumerate(ids.targets):
        yield from _target(f"traffic.{target}", index)
        yield _range(target, len(ids.vessels) + index)
    for index, vessel in enumerate(ids.vessels):
        if index != number:
            yield _range(vessel, index)
    if len(ships := (*ids.vessels, *ids.targets)) > 1:
        words, description = (
            ("none", *_as_words(ships)),
            "The id of the ship that the latest was with, or none",
        )
        yield word_tap("contact.ship", description, words, "contact", "ship")
    for index, name in enumerate(LINE_IDS if len(ids.vessels) > 1 else ()):
        words, source = ("shore", *_as_words(ids.vessels)), ("deck", "lines", index, "ship")
        yield word_tap(
            f"line.{name}.to", "Where it was last run: shore, or a vessel's id", words, *source
        )
    if has_route:
        description = "To starboard of her planned track, whose turns are arcs"
        yield tap("route.cross_track_m", "m", description, "route", "cross_track")
        yield tap("route.ended", FLAG, "1 once she is past its last point", "route", "ended")
    for index, zone in enumerate(ids.zones):
        key, at = f"zone.{zone}", ("lookout", "zones", index)
        yield tap(f"{key}.inside", FLAG, "1 while all of her is in it", *at, "inside")
        yield tap(f"{key}.touching", FLAG, "1 while any of her is in it", *at, "touching")
    for index, gate in enumerate(ids.gates, len(ids.zones)):
        description = "How often she has passed through it"
        yield tap(f"gate.{gate}.passed", "", description, "lookout", "zones", index, "passed")


def _lookout() -> Iterator[Tap]:
    closest = "The closest approach within half an hour; 99999 for none"
    for name, unit, description, field in (
        ("nearest_m", "m", "Water between her and the nearest ship", "nearest"),
        ("cpa_m", "m", closest, "closest_approach"),
        ("tcpa_s", "s", "The time to it", "time_to_closest"),
        ("collision", FLAG, "1 once her hull has touched another ship's", "collided"),
    ):
        yield tap(f"traffic.{name}", unit, description, "lookout", field)


def _target(key: str, index: int) -> Iterator[Tap]:
    for name, unit, description, field in (
        ("north_m", "m", "A target's position, north", "shown_north"),
        ("east_m", "m", "And east", "shown_east"),
        ("heading_deg", "°", "Her true heading", "true_heading"),
        ("chart_heading_deg", "°", "From the chart's north", "heading"),
        ("speed_kn", "kn", "Her speed over the ground", "speed"),
        ("cog_deg", "°", "Her true course: her heading, until she is struck", "course"),
        ("struck", FLAG, "1 once a vessel has touched her", "adrift"),
        ("in_ice", FLAG, "1 while she leaves a channel in ice", "in_ice"),
    ):
        yield tap(f"{key}.{name}", unit, description, "targets", index, field)


def _range(ship: str, number: int) -> Tap:
    description = "To a target or another vessel, from midship to midship"
    return tap(f"traffic.{ship}.range_m", "m", description, "lookout", "ranges", number)
