"""Buoys, beacons and light towers as solids, each standing at the origin."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

import numpy as np
import shapely
from PySide6.QtGui import QColor

from simulator.areas.buoyage import Looks, Paintwork
from ui.chart.mark_shapes import BODIES, FLAT_TOPMARKS, ROUND_TOPMARKS, Profile, patches
from ui.kit.theme import PAINTS
from ui.view.mesh import COLOUR, Mesh, Tint, at_height, box, circle, cone, faces, joined, lid, walls

INKS: dict[str, Tint] = {
    paint: (ink.redF(), ink.greenF(), ink.blueF())
    for paint, ink in ((paint, QColor(code)) for paint, code in PAINTS.items())
}
# Assumed, in metres. They are on the large side, because a screen is coarser than the eye.
_HEIGHTS = {"can": 3.8, "cone": 4.4, "sphere": 2.8, "barrel": 1.8, "float": 8.0, "vessel": 14.0}
_HEIGHTS |= {"pillar": 5.5, "spar": 5.5, "pole": 6.0, "tower": 10.0, "lattice": 10.0, "cairn": 4.0}
_WIDEST_AT_M = {"pole": 6.0, "tower": 16.0, "lattice": 20.0}  # a taller one is no wider
_TOPMARK_M, _STAFF_M, _SIDES = 1.5, 0.6, 8


def usual_height(looks: Looks) -> float:
    return _HEIGHTS[looks.shape]


def topmark_height(looks: Looks) -> float:
    """From the top of the body to the top of the topmark."""
    if looks.topmark in FLAT_TOPMARKS:
        return float(_STAFF_M + _TOPMARK_M * FLAT_TOPMARKS[looks.topmark].bounds[3])
    pieces = ROUND_TOPMARKS.get(looks.topmark)
    return _STAFF_M + _TOPMARK_M * pieces[-1][-1][1] if pieces else 0.0


@lru_cache(maxsize=512)
def mark(looks: Looks, height: float) -> Mesh:
    girth = min(height, _WIDEST_AT_M.get(looks.shape, height))
    body = tuple((girth * half, height * z) for half, z in BODIES[looks.shape])
    return joined([*_turned(body, looks.paint), *_topmark(looks, height)])


@lru_cache(maxsize=512)
def tower(height: float, major: bool, leading: bool) -> Mesh:
    """For a light on no mark. A leading mark carries a striped board."""
    if not (major or leading):
        return cone((0, 0), (0.3 + 0.01 * height, 0.2), (0, height), INKS["grey"], 4)
    pieces = [cone((0, 0), (min(1.0 + 0.05 * height, 4.0), 0.9), (0, height), INKS["white"])]
    stripes = (((-4.5, -1.5), "red"), ((-1.5, 1.5), "white"), ((1.5, 4.5), "red"))
    for y, paint in stripes if leading else ():
        pieces.append(box((-2.0, 2.0), y, (max(height - 11.0, 0.0), height - 1.0), INKS[paint]))
    return joined(pieces)


def _topmark(looks: Looks, foot: float) -> Iterator[Mesh]:
    if looks.topmark == "none":
        return
    base = foot + _STAFF_M
    flat = FLAT_TOPMARKS.get(looks.topmark)
    top = base + 0.1 if flat else foot + topmark_height(looks) - 0.3
    yield cone((0, 0), (0.07, 0.07), (foot, top), INKS["grey"], 3)
    for piece in ROUND_TOPMARKS.get(looks.topmark, ()):
        profile = tuple((_TOPMARK_M * half, base + _TOPMARK_M * z) for half, z in piece)
        yield from _turned(profile, looks.topmark_paint)
    for patch, paint in patches(flat, looks.topmark_paint) if flat else ():
        triangles = shapely.get_coordinates(shapely.constrained_delaunay_triangles(patch))
        across, up = (_TOPMARK_M * triangles.reshape(-1, 4, 2)[:, :3]).reshape(-1, 2).T
        # Two boards at right angles, so that it shows on every bearing.
        for plan in ((across, 0 * across), (0 * across, across)):
            yield faces(np.column_stack([*plan, base + up]), INKS[paint])


def _turned(profile: Profile, paint: Paintwork) -> Iterator[Mesh]:
    """A round solid. Vertical stripes go all round it."""
    (halves, heights), count = np.array(profile).T, len(paint.colours)
    inks = np.array([INKS[each] for each in paint.colours])
    bands = {"vertical": 1, "diagonal": 4, "squared": 2}.get(paint.pattern, count)
    edges = np.linspace(heights[0], heights[-1], bands + 1)
    levels = np.unique(np.round([*heights, *edges], 3))
    rings = [at_height(np.interp(z, heights, halves) * circle(_SIDES), z) for z in levels]
    around = np.arange(_SIDES) // {"vertical": 1, "diagonal": 2, "squared": 2}.get(
        paint.pattern, _SIDES
    )
    for lower, upper in pairwise(rings):
        band = bands - int(np.searchsorted(edges, (lower[0, 2] + upper[0, 2]) / 2))
        sides = walls(lower, upper, (0, 0, 0))
        sides[..., COLOUR] = np.repeat(inks[(around + band) % count], 2, axis=0)[:, None]
        yield sides
    if halves[-1] > 0.01:
        yield lid(rings[-1], INKS[paint.colours[0]])
