"""Arrows for the forces on the ship."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from simulator.catalogue.signals import Frame
from simulator.ships.figures import bounded
from simulator.ships.profile import ShipProfile
from ui.chart.own_ship import pose_of
from ui.chart.viewport import Viewport
from ui.kit.canvas import LEFT, Canvas, number, polar
from ui.kit.theme import Colours

_TONNES_PER_KW = 0.009  # about the thrust of a propeller at its rating
_SHORTEST = 7  # pixels


@dataclass(frozen=True, eq=False)
class Group:
    """Arrows that share a colour, and a line of the legend."""

    title: str
    colour: Callable[[Colours], str] = lambda c: c.actual
    tag: str = ""  # written at the tip of each


_PROPELLERS, _THRUSTERS = Group("Propellers"), Group("Thrusters")
_RUDDERS = Group("Rudders", lambda c: c.text)
_PARTS = {
    "lift": Group("Y1 lift", lambda c: c.text, "Y1"),
    "drift": Group("Y2 drift", lambda c: c.text, "Y2"),
    "race": Group("Y3 race", lambda c: c.text, "Y3"),
    "stabilising": Group("Y4 stabilising", lambda c: c.text, "Y4"),
}
_WHOLE_SHIP = {
    "hull": Group("Water", lambda c: c.secondary),
    "wind": Group("Wind", lambda c: c.violet),
    "ice": Group("Ice", lambda c: c.text),
    "wave": Group("Waves", lambda c: c.violet),
    "bank": Group("Banks", lambda c: c.text),
    "interaction": Group("Passing ships", lambda c: c.danger),
    "contact": Group("Touching ship", lambda c: c.text),
    "tugs": Group("Tugs"),
    "lines": Group("Lines"),
    "anchors": Group("Anchors"),
    "fender": Group("Fenders", lambda c: c.text),
}


class Arrow(NamedTuple):
    group: Group
    x: float
    y: float
    ahead_tf: float
    across_tf: float


def arrows(ship: ShipProfile, frame: Frame) -> Iterator[Arrow]:
    def force(key: str) -> tuple[float, float]:
        return frame.get(f"{key}.force_x_tf"), frame.get(f"{key}.force_y_tf")

    for unit in ship.units:
        yield Arrow(_PROPELLERS, unit.x_m, unit.y_m, *force(unit.key))
        if unit.steering == "rudder":
            yield Arrow(_RUDDERS, unit.x_m, unit.y_m, *force(f"rudder.{unit.id}"))
    in_parts = [unit for unit in ship.units if unit.steering not in ("rudder", "pod")]
    for index, (part, group) in enumerate(_PARTS.items() if in_parts else ()):
        # All four act at the stern. They are spread aft of it so that each can be seen.
        total = sum(frame[f"rudder.{unit.id}.{part}_tf"] for unit in in_parts)
        yield Arrow(group, -ship.length_m * (0.55 + 0.14 * index), 0.0, 0.0, total)
    for thruster in ship.thrusters:
        yield Arrow(_THRUSTERS, thruster.x_m, 0.0, 0.0, frame[f"{thruster.key}.thrust_tf"])
    for key, group in _WHOLE_SHIP.items():
        ahead, across = force(key)
        if key not in ("hull", "wind") and not (ahead or across):
            continue
        # Drawn where the side force would give the moment, as far as the hull reaches.
        lever = frame[f"{key}.moment_tf_m"] / across if abs(across) > 0.05 else 0.0
        yield Arrow(
            group, bounded(lever, -ship.length_m / 2, ship.length_m / 2), 0.0, ahead, across
        )


def paint_forces(
    canvas: Canvas, c: Colours, view: Viewport, ship: ShipProfile, frame: Frame, size: int
) -> None:
    pose = pose_of(frame)
    reference = _TONNES_PER_KW * max(unit.power_kw for unit in ship.units)
    totals: dict[Group, complex] = {}
    for arrow in arrows(ship, frame):
        force = complex(arrow.ahead_tf, arrow.across_tf)
        totals[arrow.group] = totals.get(arrow.group, 0j) + force
        # By the square root, so that a thruster shows beside the hull's far greater force.
        length = 0.16 * view.height * math.sqrt(abs(force) / reference)
        if length >= _SHORTEST:
            tail = view.to_screen(*pose.to_sea(arrow.x, arrow.y))
            angle = math.degrees(math.atan2(force.imag, force.real)) + pose.heading_deg
            tip = polar(tail, length, angle - view.up_deg)
            canvas.arrow(tail, tip, arrow.group.colour(c), 2.4)
            if arrow.group.tag:
                canvas.text(
                    polar(tip, size, angle - view.up_deg), arrow.group.tag, size - 1, c.text
                )
    y = view.height - 3.0 * size - 1.4 * size * len(totals)
    for group, total in totals.items():
        canvas.arrow((12, y), (12 + 1.6 * size, y), group.colour(c))
        text = f"{group.title} {number(abs(total), 0 if reference > 30 else 1)} tf"
        canvas.text((18 + 1.6 * size, y), text, size, c.text, LEFT)
        y += 1.4 * size
