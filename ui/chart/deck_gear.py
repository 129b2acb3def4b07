"""Her lines, anchor chains and tugs on the chart, and her distances from a berth."""

import math

from simulator.catalogue.signals import Frame
from simulator.ships.outline import hull_outline
from simulator.ships.profile import ShipProfile, TugProfile
from ui.chart.viewport import Pose, Viewport
from ui.kit.canvas import LEFT, RIGHT, Canvas, number, polar
from ui.kit.theme import Colours

_TUG = hull_outline(30.0, 11.0, 0.55)
_DOCKING_RANGE_M, _DOCKING_SPEED_KN = 120.0, 4.0


def tug_pose(ship: ShipProfile, tug: TugProfile, frame: Frame, pose: Pose) -> Pose:
    """She keeps her bow to the ship, whether she pushes or pulls."""
    x, y = frame[f"{tug.key}.x_m"], frame[f"{tug.key}.y_m"]
    inward = math.degrees(math.atan2(ship.waterline.middle_y_m - y, tug.x_m - x))
    return Pose(*pose.to_sea(x, y), pose.heading_deg + inward)


def paint_deck_gear(
    canvas: Canvas,
    c: Colours,
    view: Viewport,
    ship: ShipProfile,
    frame: Frame,
    pose: Pose,
    size: int,
) -> None:
    def on_board(x: float, y: float) -> tuple[float, float]:
        return view.to_screen(*pose.to_sea(x, y))

    def place_of(key: str) -> tuple[float, float]:
        return view.to_screen(frame[f"{key}.north_m"], frame[f"{key}.east_m"])

    for name, x in ship.deck.fairleads_m.items():
        key = f"line.{name}"
        if frame.label(f"{key}.state") in ("running-out", "fast"):
            load = frame[f"{key}.load_pct"]
            width = 1.2 + min(load / 20.0, 3.0)
            canvas.line(
                on_board(x, frame[f"{key}.y_m"]), place_of(key), c.actual, width, dashed=not load
            )
    for name, hawse in ship.deck.hawses_m.items():
        key = f"anchor.{name}"
        if frame.label(f"{key}.state") in ("holding", "dragging"):
            x, y = place_of(key)
            canvas.line(
                on_board(*hawse), (x, y), c.text, 1.5, dashed=frame[f"{key}.tension_tf"] < 0.5
            )
            canvas.line((x, y - 7), (x, y + 6), c.text, 1.5)
            canvas.line((x - 4, y - 3), (x + 4, y - 3), c.text, 1.5)
            canvas.band((x, y), (5, 6.5), (95, 265), c.text)
    for tug in ship.deck.tugs:
        x, y = frame[f"{tug.key}.x_m"], frame[f"{tug.key}.y_m"]
        fast_at = (tug.x_m, ship.waterline.middle_y_m)
        own = tug_pose(ship, tug, frame, pose)
        if frame.label(f"order.{tug.key}.action") == "pull":
            canvas.line(
                on_board(*fast_at),
                on_board(x, y),
                c.actual,
                1.5,
                dashed=not frame[f"{tug.key}.force_tf"],
            )
        canvas.polygon(
            (view.to_screen(*own.to_sea(*corner)) for corner in _TUG), c.deck, c.text, 1.2
        )
        at = polar(
            on_board(x, y), 15 * view.pixels_per_metre + size, own.heading_deg + 180 - view.up_deg
        )
        canvas.text(at, f"T{tug.number}", size - 1, c.text, bold=True)


def is_docking(frame: Frame) -> bool:
    nearest = min(frame["berth.bow_m"], frame["berth.stern_m"])
    return nearest < _DOCKING_RANGE_M and frame["sog_kn"] < _DOCKING_SPEED_KN


def paint_docking(canvas: Canvas, c: Colours, view: Viewport, frame: Frame, size: int) -> None:
    """As a berthing aid on the quay shows it: speeds are positive while she closes."""
    left, top, width = 8.0, view.height / 2 - 5.2 * size, 13.5 * size
    canvas.box((left, top), (left + width, top + 10.4 * size), c.panel, c.frame, 5)
    for index, end in enumerate(("bow", "stern")):
        y, distance = top + (1.3 + 4.0 * index) * size, frame[f"berth.{end}_m"]
        closing = round(100 * frame[f"berth.{end}_closing_m_s"])
        canvas.text((left + 8, y + 0.3 * size), end.upper(), size - 1, c.secondary, LEFT, bold=True)
        metres = "–" if distance > 900 else f"{number(distance, 1)} m"
        canvas.text(
            (left + width - 8, y + 0.3 * size), metres, round(1.6 * size), c.text, RIGHT, bold=True
        )
        way = "closing" if closing > 0 else "opening" if closing else "still"
        canvas.text((left + 8, y + 2 * size), way, size - 1, c.secondary, LEFT)
        canvas.text(
            (left + width - 8, y + 2 * size),
            f"{abs(closing)} cm/s",
            round(1.25 * size),
            c.actual,
            RIGHT,
            bold=True,
        )
    angle, y = round(frame["berth.angle_deg"], 1), top + 9.3 * size
    canvas.text(
        (left + 8, y),
        "bow in" if angle > 0 else "stern in" if angle else "parallel",
        size - 1,
        c.secondary,
        LEFT,
    )
    canvas.text((left + width - 8, y), f"{abs(angle):.1f}°", size + 1, c.text, RIGHT, bold=True)
