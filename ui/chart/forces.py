"""Arrows for the forces on the ship."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from simulator.catalogue.signals import Frame
from simulator.ships.figures import bounded
from simulator.ships.profile import ShipProfile
from ui.chart.own_ship import pose_of
from ui.chart.viewport import Viewport
from ui.kit.canvas import LEFT, Canvas, number, polar
from ui.kit.theme import Colours

_TONNES_PER_KW = 0.009  # about the thrust of a propeller at its rating
_PARTS = {
    "Y1 lift": "lift",
    "Y2 drift": "drift",
    "Y3 race": "race",
    "Y4 stabilising": "stabilising",
}
_WHOLE_SHIP = {
    "Water": "hull",
    "Wind": "wind",
    "Ice": "ice",
    "Waves": "wave",
    "Banks": "bank",
    "Tugs": "tugs",
    "Lines": "lines",
    "Anchors": "anchors",
    "Fenders": "fender",
}
_SHORTEST = 7  # pixels


class Arrow(NamedTuple):
    group: str
    x: float
    y: float
    ahead_tf: float
    across_tf: float


def arrows(ship: ShipProfile, frame: Frame) -> Iterator[Arrow]:
    def force(key: str) -> tuple[float, float]:
        return frame[f"{key}.force_x_tf"], frame[f"{key}.force_y_tf"]

    for unit in ship.units:
        yield Arrow("Propellers", unit.x_m, unit.y_m, *force(unit.key))
        if unit.steering == "rudder":
            yield Arrow("Rudders", unit.x_m, unit.y_m, *force(f"rudder.{unit.id}"))
    in_parts = [unit for unit in ship.units if unit.steering not in ("rudder", "pod")]
    for index, (group, part) in enumerate(_PARTS.items() if in_parts else ()):
        # All four act at the stern. They are spread aft of it so that each can be seen.
        total = sum(frame[f"rudder.{unit.id}.{part}_tf"] for unit in in_parts)
        yield Arrow(group, -ship.length_m * (0.55 + 0.14 * index), 0.0, 0.0, total)
    for thruster in ship.thrusters:
        yield Arrow("Thrusters", thruster.x_m, 0.0, 0.0, frame[f"{thruster.key}.thrust_tf"])
    for group, key in _WHOLE_SHIP.items():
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
    colours = {"Water": c.secondary, "Wind": c.violet, "Rudders": c.text, "Ice": c.text}
    colours |= dict.fromkeys([*_PARTS, "Banks", "Fenders"], c.text) | {"Waves": c.violet}
    pose = pose_of(frame)
    reference = _TONNES_PER_KW * max(unit.power_kw for unit in ship.units)
    totals: dict[str, complex] = {}
    for arrow in arrows(ship, frame):
        force = complex(arrow.ahead_tf, arrow.across_tf)
        totals[arrow.group] = totals.get(arrow.group, 0j) + force
        # By the square root, so that a thruster shows beside the hull's far greater force.
        length = 0.16 * view.height * math.sqrt(abs(force) / reference)
        if length >= _SHORTEST:
            tail = view.to_screen(*pose.to_sea(arrow.x, arrow.y))
            angle = math.degrees(math.atan2(force.imag, force.real)) + pose.heading_deg
            tip = polar(tail, length, angle - view.up_deg)
            canvas.arrow(tail, tip, colours.get(arrow.group, c.actual), 2.4)
            if arrow.group in _PARTS:
                canvas.text(
                    polar(tip, size, angle - view.up_deg), arrow.group[:2], size - 1, c.text
                )
    y = view.height - 3.0 * size - 1.4 * size * len(totals)
    for group, total in totals.items():
        canvas.arrow((12, y), (12 + 1.6 * size, y), colours.get(group, c.actual))
        text = f"{group} {number(abs(total), 0 if reference > 30 else 1)} tf"
        canvas.text((18 + 1.6 * size, y), text, size, c.text, LEFT)
        y += 1.4 * size
