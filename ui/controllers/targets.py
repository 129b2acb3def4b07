"""What a controller can work on this bridge. Their ids are stored in the settings."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

from PySide6.QtWidgets import QPushButton

from ui.bridge.top_bar import TopBar
from ui.console.console import Console
from ui.console.control import Control
from ui.console.unit_board import UnitBoard
from ui.kit.station import Station


@dataclass(frozen=True)
class Lever:
    title: str
    ways: tuple[str, str]  # the words for its positive and its negative way
    control: Callable[[], Control[Any]]
    steers: bool = False  # moving it switches the autopilot off


@dataclass(frozen=True)
class Stick:
    title: str
    azimuth: Lever
    throttle: Lever


@dataclass(frozen=True)
class Button:
    title: str
    hold: Callable[[bool], None]


Target = Lever | Stick | Button
_SIDEWAYS, _LENGTHWAYS = ("to starboard", "to port"), ("ahead", "astern")


def targets(station: Station, console: Console, top: TopBar) -> dict[str, Target]:
    found: dict[str, Target] = {
        "wheel": Lever("Wheel", _SIDEWAYS, lambda: console.wheel, steers=True),
        "telegraph": Lever("Telegraph", _LENGTHWAYS, lambda: console.telegraph),
    }
    for board in console.units:
        found.update(_unit_targets(station, console, board))
    for index, thruster in enumerate(station.ship.thrusters):
        lever = partial(console.thrusters.__getitem__, index)
        found[thruster.key] = Lever(lever().setting.title, _SIDEWAYS, lever)
    found["whistle"] = Button("Whistle", partial(console.whistle.hold, "controller"))
    found["midships"] = _on_press("Midships", console.wheel.centre)
    switches: dict[str, tuple[str, QPushButton | None]] = {
        **{f"mode.{name}": (f"{name.capitalize()} mode", s) for name, s in top.modes.items()},
        "autopilot.heading": ("Autopilot holds the heading", console.autopilot.switches["heading"]),
        "autopilot.off": ("Steer by hand", console.autopilot.switches["off"]),
        "aft_bridge": ("Aft bridge, and back", console.aft_bridge),
    }
    for name, (title, switch) in switches.items():
        if switch:
            found[name] = _on_press(title, switch.click)
    return found


def _on_press(title: str, action: Callable[[], None]) -> Button:
    return Button(title, lambda down: action() if down else None)


def _unit_targets(
    station: Station, console: Console, own: UnitBoard
) -> Iterator[tuple[str, Target]]:
    unit = own.unit
    alike = [board for board in console.units if board.unit.kind == unit.kind]
    opposite = alike[-1 - alike.index(own)]

    def board() -> UnitBoard:
        """Looking aft, the lever on the left works the pod on the left, as on the console."""
        return opposite if station.aft else own

    def ring() -> Control[Any]:
        azimuth = board().azimuth
        assert azimuth is not None
        return azimuth

    throttle = Lever(own.throttle.setting.title, _LENGTHWAYS, lambda: board().throttle)
    yield f"{unit.key}.rpm", throttle
    if own.azimuth:
        azimuth = Lever(own.azimuth.setting.title, ("clockwise", "anticlockwise"), ring, True)
        yield f"{unit.key}.angle", azimuth
        yield f"{unit.key}.stick", Stick(f"{unit.id.capitalize()} pod by stick", azimuth, throttle)
