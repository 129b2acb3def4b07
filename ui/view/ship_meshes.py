"""Ships, built from their main figures and their kind."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np

from simulator.basics.arrays import Floats
from simulator.scenarios.traffic import TARGET_BLOCK
from simulator.ships.figures import bounded
from simulator.ships.outline import hull_outline
from simulator.ships.profile import ShipProfile
from ui.view.masts import Masts, masts_of
from ui.view.mesh import GLOW, Mesh, Span, at_height, box, cone, joined, lid, rectangle, rods, walls

_WHITE, _GREY, _DARK = (0.9, 0.9, 0.87), (0.62, 0.64, 0.65), (0.13, 0.13, 0.14)
_GLASS, _ORANGE, _YELLOW = (0.1, 0.15, 0.2), (0.92, 0.4, 0.1), (0.85, 0.7, 0.2)
_GREEN_DECK, _RED_DECK, _BOOT = (0.24, 0.4, 0.33), (0.5, 0.24, 0.19), (0.42, 0.14, 0.12)
_BOXES = (
    (0.6, 0.22, 0.16),
    (0.16, 0.3, 0.52),
    (0.7, 0.7, 0.68),
    (0.2, 0.42, 0.3),
    (0.75, 0.45, 0.15),
)
# Her side and her deck.
_PAINT = {
    "lng-carrier": ((0.1, 0.25, 0.47), _RED_DECK),
    "tanker": (_DARK, _RED_DECK),
    "tanker-ballast": (_DARK, _RED_DECK),
    "ferry": (_WHITE, _GREEN_DECK),
    "car-carrier": ((0.12, 0.3, 0.5), _GREEN_DECK),
    "passenger": (_WHITE, (0.6, 0.5, 0.36)),
    "tender": ((0.65, 0.13, 0.1), _GREEN_DECK),
}
_HOTELS = ("ferry", "passenger", "car-carrier")
_STOREY = 2.9  # m
_EYE_OVER_FLOOR = 1.7


@dataclass(frozen=True)
class Looks:
    kind: str
    length: float
    beam: float
    block: float
    freeboard: float
    bridge_x: float
    eye_height: float
    air_draught: float | None = None
    double_ended: bool = False

    @classmethod
    def own(cls, ship: ShipProfile) -> "Looks":
        top, hull = ship.topsides, (ship.length_overall_m, ship.beam_m, ship.block_coefficient)
        bridge = top.bridge_x_m, top.eye_height_m
        return cls(top.kind, *hull, top.freeboard_m, *bridge, top.air_draught_m, ship.double_ended)

    @classmethod
    def target(cls, length: float, beam: float) -> "Looks":
        kind = "fishing" if length < 45 else "cargo" if length < 140 else "container"
        freeboard, x = 0.6 + 0.04 * length, (0.1 if kind == "fishing" else -0.3) * length
        eye = freeboard + max(1.6 * length**0.5 - 3.0, 2.5)
        return cls(kind, length, beam, TARGET_BLOCK, freeboard, x, eye)

    @property
    def floor(self) -> float:
        return self.eye_height - _EYE_OVER_FLOOR

    @property
    def house(self) -> Span:
        """Its after and its forward end."""
        if self.double_ended:
            return min(-self.bridge_x, self.bridge_x - 0.04 * self.length), self.bridge_x
        hotel = self.kind in _HOTELS
        after = -0.42 * self.length if hotel else self.bridge_x - 1.5 * self.length**0.5
        after = bounded(after, -0.47 * self.length, self.bridge_x - 0.04 * self.length)
        return after, self.bridge_x

    @property
    def wheelhouse(self) -> Span:
        if self.double_ended:
            return self.house
        return self.bridge_x - 2.5 - 7.0 * self.gauge, self.bridge_x

    @property
    def roof(self) -> float:
        return self.floor + _STOREY

    @cached_property
    def masts(self) -> Masts:
        return masts_of(self)

    @property
    def aft_eye_height(self) -> float:
        """Low enough for her stern to be in sight."""
        if self.double_ended:
            return self.eye_height
        seeing_stern = self.freeboard + 0.25 * (self.house[0] + 0.5 * self.length)
        return bounded(seeing_stern, self.freeboard + 2.5, self.eye_height)

    @cached_property
    def outline(self) -> Floats:
        return np.array(hull_outline(self.length, self.beam, self.block, self.double_ended))

    @property
    def gauge(self) -> float:
        """The size of her fittings: 1 on a ship of 300 m."""
        return math.sqrt(self.length / 300.0)


TUG = Looks(
    "tender", length=30.0, beam=11.0, block=0.55, freeboard=1.8, bridge_x=6.0, eye_height=8.5
)


def _hull(v: Looks) -> Iterator[Mesh]:
    side, deck_colour = _PAINT.get(v.kind, ((0.14, 0.22, 0.3), _GREEN_DECK))
    deck, water = at_height(v.outline, v.freeboard), at_height(v.outline * (0.965, 1.0), 0.0)
    boot = water + 0.14 * (deck - water)
    yield walls(water, boot, _BOOT)
    yield walls(boot, deck, side)
    yield lid(deck, deck_colour)
    bow = deck[deck[:, 0] > deck[5 if v.double_ended else 3, 0] + 1e-6]
    rise = np.array([0.0, 0.0, 0.6 + 1.4 * v.gauge])
    for end in (bow, bow * (-1.0, -1.0, 1.0)) if v.double_ended else (bow,):
        yield walls(end, end + rise, side, closed=False)
        yield rods(end[:-1] + rise, end[1:] + rise, 0.22 * v.gauge, _WHITE)


def _foremast(v: Looks, end: float = 1.0) -> Mesh:
    (x, top), z = v.masts.fore, v.freeboard
    stout, yard = 0.08 + 0.003 * (x - v.bridge_x), top - 0.2 * (top - z)
    x *= end
    pole = cone((x, 0.0), (stout, 0.4 * stout), (z, top), _WHITE, 6)
    return joined([pole, rods((x, -4 * stout, yard), (x, 4 * stout, yard), 0.3 * stout, _WHITE)])


def _main_mast(v: Looks) -> Mesh:
    """On the wheelhouse, or on deck where that is too near the foremast."""
    (x, top), g = v.masts.main, v.gauge
    foot = min(v.roof, top) if x >= v.wheelhouse[0] else v.freeboard
    yard, half = top - 0.45 * min(top - foot, 11 * g), 0.08 * v.beam
    pole = cone((x, 0.0), (0.7 * g, 0.2 * g), (foot, top), _WHITE, 6)
    return joined([pole, rods((x, -half, yard), (x, half, yard), 0.2 * g, _WHITE)])


def _deck_gear(v: Looks) -> Iterator[Mesh]:
    g, z = v.gauge, v.freeboard
    rail = at_height(v.outline * 0.992, z + 1.1)
    yield rods(rail, np.roll(rail, 1, axis=0), 0.04 + 0.07 * g, _WHITE)
    yield _foremast(v)
    stern, top = v.masts.stern
    if v.double_ended:
        yield _foremast(v, end=-1.0)
    else:
        yield cone((stern, 0.0), (0.2 * g, 0.08 * g), (z, top), _WHITE, 6)
    x, height = v.masts.sidelights
    for side in (-0.5 * v.beam, 0.5 * v.beam):  # each sidelight's screen, on a post
        yield box(
            (x - g, x + 0.2 * g), (side - 0.1, side + 0.1), (height - 0.3, height + 0.3), _DARK
        )
        yield rods((x, 0.6 * side, z), (x, side, height), 0.03 + 0.08 * g, _WHITE)
    for along in (0.41, -0.41 if v.double_ended else -0.46):
        for y in (-0.14 * v.beam, 0.14 * v.beam):
            at = along * v.length
            yield box(
                (at - 2 * g, at + 2 * g),
                (y - 2 * g, y + 2 * g),
                (z, z + 2.2 * g),
                _GREY,
                taper=0.4 * g,
            )


def _windows(x: Span, half: float, heights: Floats, pitch: float) -> Mesh:
    """Rows of them round a house."""
    ring = rectangle(x, (-half, half))
    ring += 0.08 * np.sign(ring - ring.mean(axis=0))
    panes = []
    for start, end in zip(ring, np.roll(ring, -1, axis=0), strict=True):
        count = max(round(math.dist(start, end) / pitch), 1)
        shares = (np.arange(count)[:, None] + (0.2, 0.8)) / count
        feet = start + shares[..., None] * (end - start)
        for z in heights:
            panes.append(walls(at_height(feet, z), at_height(feet, z + 0.9), _GLASS, 0.7, False))
    return joined(panes)


def _house(v: Looks) -> Iterator[Mesh]:
    (after, front), z, g = v.house, v.freeboard, v.gauge
    hotel = v.kind in _HOTELS
    half = (0.49 if hotel else 0.32) * v.beam
    middle = after if hotel else front - 0.5 * (front - after)
    yield box((middle, front), (-half, half), (z, v.floor), _WHITE, _GREEN_DECK)
    heights = np.arange(z + 1.3, v.floor - 1.2, _STOREY)
    heights = heights[-1:] if v.kind == "car-carrier" else heights
    yield _windows((middle, front), half, heights, 5.0 if hotel else 3.5)
    if not hotel:
        casing = z + 0.7 * (v.floor - z)
        yield box((after, middle), (-0.7 * half, 0.7 * half), (z, casing), _WHITE, _GREEN_DECK)
    x = after + (0.5 if v.double_ended else 0.22 if hotel else 0.25) * (front - after)
    for y in (-0.45 * half, 0.45 * half):
        wide, top = min(0.2 * half, 2.5 * g), v.floor + 1.5 + 4.0 * g
        yield box(
            (x - 2 * wide, x + 2 * wide),
            (y - wide, y + wide),
            (z, top),
            _PAINT["lng-carrier"][0],
            _DARK,
            0.25 * wide,
        )
    for y in (-half - 1.3, half + 1.3) if v.length > 80 and not hotel else ():
        yield box((front - 12, front - 3), (y - 1.3, y + 1.3), (z + 4, z + 6.6), _ORANGE, taper=0.5)
    wing = (after + 0.4 if v.double_ended else front - 1.5 - 3.0 * g, front - 0.4)
    yield box(
        wing, (-0.5 * v.beam, 0.5 * v.beam), (v.floor - 0.5, v.floor + 0.05), _WHITE, _GREEN_DECK
    )


def _pipes(v: Looks, span: Span, z: float, vents: int) -> Iterator[Mesh]:
    g, half = v.gauge, 0.5 * v.beam
    for y, colour in ((-2.6, _GREY), (-1.3, _WHITE), (1.3, _YELLOW), (2.6, _GREY)):
        yield rods((span[0], y * g, z + g), (span[1], y * g, z + g), 0.45 * g, colour)
    for x in np.linspace(*span, 18):
        yield box((x - 0.3 * g, x + 0.3 * g), (-3.6 * g, 3.6 * g), (z, z + 0.7 * g), _DARK)
    for step in range(-2, 3):
        x = 0.05 * v.length + 3.0 * g * step
        yield rods((x, -0.92 * half, z + 1.6 * g), (x, 0.92 * half, z + 1.6 * g), 0.45 * g, _GREY)
    for y in (-0.55 * half, 0.55 * half):
        yield cone((-0.01 * v.length, y), (0.9 * g, 0.7 * g), (z, z + 8 * g), _YELLOW)
        yield rods(
            (-0.01 * v.length, y, z + 7 * g), (0.06 * v.length, y, z + 5.5 * g), 0.5 * g, _YELLOW
        )
    for x in np.linspace(*span, 2 * vents + 1)[1::2]:
        yield cone((x, 7 * g), (2.8 * g, 2.4 * g), (z, z + 2.2 * g), _WHITE, 10)
        yield cone((x + 6 * g, -6 * g), (0.45 * g, 0.35 * g), (z, z + 11 * g), _WHITE, 6)


def _cargo(v: Looks) -> Iterator[Mesh]:
    z, half = v.freeboard, 0.5 * v.beam
    span = (v.bridge_x + 0.03 * v.length, min(v.outline[4, 0], 0.38 * v.length))
    if v.double_ended or span[1] - span[0] < 0.2 * v.length:
        return
    if v.kind == "lng-carrier":
        trunk = min(0.13 * v.beam, 0.3 * (v.floor - z))
        yield box(span, (-0.9 * half, 0.9 * half), (z, z + trunk), _RED_DECK, taper=trunk)
        yield from _pipes(v, (span[0] + trunk, span[1] - trunk), z + trunk, 4)
    elif v.kind.startswith("tanker"):
        yield from _pipes(v, span, z, 0)
    elif v.kind == "container":
        chance, bays = np.random.default_rng(1), np.arange(span[0], span[1] - 12.2, 13.5)
        rows = np.linspace(-0.92 * half, 0.92 * half, 5)
        for x in bays:
            room = 0.6 * (v.floor - z) - 0.03 * (x - span[0])
            for y in pairwise(rows):
                height = max(room * chance.uniform(0.6, 1.0) // 2.6, 1) * 2.6
                yield box((x, x + 12.2), y, (z, z + height), _BOXES[chance.integers(len(_BOXES))])
    else:
        ends = np.linspace(*span, max(round((span[1] - span[0]) / (1.1 * v.beam)), 1) + 1)
        for start, end in pairwise(ends):
            x, y = (start + 0.06 * v.beam, end - 0.06 * v.beam), (-0.72 * half, 0.72 * half)
            yield box(x, y, (z, z + 0.5 + 1.6 * v.gauge), _GREY, (0.52, 0.27, 0.2), 0.15)


@lru_cache(maxsize=128)
def body(v: Looks) -> Mesh:
    return joined([*_hull(v), *_deck_gear(v), *_house(v), *_cargo(v)])


@lru_cache(maxsize=128)
def wheelhouse(v: Looks) -> Mesh:
    """Apart from the rest, because it is left out for one who stands inside it."""
    x, half = v.wheelhouse, 0.27 * v.beam
    glass = _windows(x, half, np.array([v.floor + 1.3]), 1.6)
    glass[..., GLOW] = 0.0  # a bridge is kept dark
    return joined([box(x, (-half, half), (v.floor, v.roof), _WHITE), glass, _main_mast(v)])


@lru_cache(maxsize=128)
def from_afar(v: Looks) -> Mesh:
    """Only her larger faces, and her masts."""
    mesh = joined([body(v), wheelhouse(v)])
    sides = mesh[:, 1:, :3] - mesh[:, :1, :3]
    areas = np.linalg.norm(np.cross(sides[:, 0], sides[:, 1]), axis=1)
    return joined([mesh[np.sort(np.argsort(-areas)[:200])], _foremast(v), _main_mast(v)])


@lru_cache(maxsize=4)
def barge(length: float, beam: float, block: float) -> Mesh:
    v = Looks(
        "cargo",
        length,
        beam,
        block,
        freeboard=0.7 + 0.01 * length,
        bridge_x=-0.5 * length,
        eye_height=0.0,
    )
    return joined([*_hull(v), *_cargo(v)])
