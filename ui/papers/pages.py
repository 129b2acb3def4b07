"""The pilot card and the wheelhouse poster."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QRectF

from simulator.ships.outline import hull_outline
from simulator.ships.profile import ShipProfile
from ui.kit.canvas import LEFT, Point
from ui.papers.sheet import Sheet

if TYPE_CHECKING:
    from simulator.studies.calculators.booklet import Booklet
    from simulator.studies.calculators.pilot_card import PilotCard

_GAP = 14.0
_EQUIPMENT = (
    "Steering gear",
    "Engine telegraphs",
    "Helm indicator",
    "Rpm indicators",
    "Rate-of-turn indicator",
    "Gyro compass",
    "Speed log",
    "Echo sounder",
)


def _plan_view(sheet: Sheet, ship: ShipProfile, place: QRectF) -> float:
    """The ship from above, bow to the right, with her propellers, thrusters and dimensions."""
    canvas, c = sheet.canvas, sheet.c
    outlines = [ship.outline()]
    if barge := ship.barge:
        ahead = ship.waterline.middle_x_m + (barge.convoy_length_m - barge.length_m) / 2
        abeam = barge.side * (ship.beam_m + barge.beam_m) / 2
        plan = hull_outline(barge.length_m, barge.beam_m, barge.block_coefficient)
        outlines.append(tuple((x + ahead, y + abeam) for x, y in plan))
    xs, ys = zip(*(point for outline in outlines for point in outline), strict=True)
    length, breadth = max(xs) - min(xs), max(ys) - min(ys)
    middle_x, middle_y = min(xs) + length / 2, min(ys) + breadth / 2
    scale = min((place.width() - 70) / length, (place.height() - 26) / breadth)
    centre = (place.center().x() - 20, place.center().y() - 9)

    def at(x: float, y: float) -> Point:
        return centre[0] + (x - middle_x) * scale, centre[1] + (y - middle_y) * scale

    half_length, half_beam = ship.length_overall_m / 2, ship.beam_m / 2
    for outline in outlines:
        canvas.polygon((at(x, y) for x, y in outline), None, c.text, 1.1)
    canvas.line(at(-half_length, 0), at(half_length, 0), c.frame, 0.5, dashed=True)
    for unit in ship.units:
        radius = unit.diameter_m / 2
        if unit.kind == "pod":
            canvas.circle(at(unit.x_m, unit.y_m), radius * scale, None, c.actual, 1.2)
        x = unit.x_m + (radius if unit.kind == "pod" else 0.0)
        canvas.line(at(x, unit.y_m - radius), at(x, unit.y_m + radius), c.actual, 2)
    for thruster in ship.thrusters:
        for side in (-1, 1):
            canvas.arrow(
                at(thruster.x_m, 0), at(thruster.x_m, 0.45 * side * half_beam), c.actual, 1.2
            )

    (x, y), along, across = centre, length * scale / 2, breadth * scale / 2
    below, beside = y + across + 9, x + along + 10
    for side in (-1, 1):
        canvas.arrow((x + 24 * side, below), (x + side * along, below), c.text, 0.8)
        canvas.arrow((beside, y), (beside, y + side * across), c.text, 0.8)
    canvas.text((x, below), f"{length:.1f} m", 8, c.text)
    canvas.text((beside + 5, y), f"{breadth:.1f} m", 8, c.text, LEFT)
    return place.bottom() + 6


def draw_card_figures(sheet: Sheet, card: "PilotCard", place: QRectF) -> float:
    left, half = place.left(), (place.width() - _GAP) / 2
    top = sheet.heading(place, "PILOT CARD", card.ship.name)
    top = _plan_view(sheet, card.ship, QRectF(left, top, place.width(), 104))
    first = sheet.table(card.orders, left, sheet.table(card.particulars, left, top, half), half)
    right = left + half + _GAP
    second = sheet.table(card.steering, right, sheet.table(card.engine, right, top, half), half)
    return max(first, second)


def draw_pilot_card(sheet: Sheet, card: "PilotCard", place: QRectF) -> None:
    canvas, c, left = sheet.canvas, sheet.c, place.left()
    y = draw_card_figures(sheet, card, place) + 10
    canvas.text((left, y), "Checked and ready", 9, c.text, LEFT, bold=True)
    for index, item in enumerate(_EQUIPMENT):
        x, row = left + index % 4 * place.width() / 4, y + 20 + index // 4 * 18
        canvas.box((x, row - 4.5), (x + 9, row + 4.5), None, c.text)
        canvas.text((x + 14, row), item, 8, c.text, LEFT)
    canvas.text((left, y + 68), "Other information", 9, c.text, LEFT, bold=True)
    signatures = place.bottom() - 36
    canvas.box((left, y + 78), (place.right(), max(signatures - 40, y + 90)), None, c.frame)
    for index, word in enumerate(("Date", "Master", "Pilot")):
        x = left + index * place.width() / 3
        canvas.line((x, signatures), (x + place.width() / 3 - 18, signatures), c.text, 0.5)
        canvas.text((x, signatures + 8), word, 8, c.secondary, LEFT)


def draw_poster(sheet: Sheet, booklet: "Booklet", place: QRectF) -> None:
    card, chapters = booklet.card, booklet.chapters
    subtitle = f"{card.provenance}  ·  {card.ship.name}, {card.ship.loading}"
    top = sheet.heading(place, "WHEELHOUSE POSTER", subtitle)
    width = 0.22 * place.width()
    y = _plan_view(sheet, card.ship, QRectF(place.left(), top, width, 66))
    tables = (card.particulars, card.orders, card.engine, card.steering, *chapters["squat"].tables)
    sheet.column(tables, QRectF(place.left(), y, width, place.bottom() - y))

    left, cell = place.left() + width + _GAP, (place.width() - width) / 2 - _GAP
    for index, name in enumerate(("deep turns", "shallow turns", "stopping", "man overboard")):
        x, y = left + index % 2 * (cell + _GAP), top + index // 2 * 392
        for graph in chapters[name].graphs:
            y = sheet.graph(graph, x, y, cell, 248 if index < 2 else 240)
        for table in chapters[name].tables:
            y = sheet.table(table, x, y, cell)
