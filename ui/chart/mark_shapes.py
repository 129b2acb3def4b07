"""The outlines of marks and topmarks, and how paint lies on them, for the chart and the view."""

import math
from collections.abc import Iterator
from itertools import cycle, pairwise

import numpy as np
import shapely
import shapely.affinity
from shapely import Geometry, Polygon

from simulator.areas.buoyage import Paintwork

Profile = tuple[tuple[float, float], ...]  # half widths at heights, from the bottom up


def _ball(bottom: float) -> Profile:
    turns = np.linspace(0.0, math.pi, 7)
    return tuple((0.5 * math.sin(turn), bottom + 0.5 - 0.5 * math.cos(turn)) for turn in turns)


def _cone(bottom: float, up: bool) -> Profile:
    return (0.55 if up else 0.0, bottom), (0.0 if up else 0.55, bottom + 1.0)


def _cross(turn_deg: float) -> Geometry:
    arms = shapely.union(shapely.box(-0.6, -0.13, 0.6, 0.13), shapely.box(-0.13, -0.6, 0.13, 0.6))
    return shapely.affinity.translate(shapely.affinity.rotate(arms, turn_deg), yoff=0.55)


def outline_of(profile: Profile) -> Polygon:
    return Polygon([*profile, *((-half, height) for half, height in reversed(profile))])


# Each is 1 high, and as wide as suits a mark of that height.
BODIES: dict[str, Profile] = {
    "cone": ((0.5, 0.0), (0.42, 0.3), (0.27, 0.65), (0.03, 1.0)),
    "can": ((0.42, 0.0), (0.42, 1.0)),
    "sphere": ((0.55, 0.0), (0.63, 0.35), (0.54, 0.68), (0.32, 0.92), (0.03, 1.0)),
    "pillar": ((0.38, 0.0), (0.38, 0.17), (0.21, 0.22), (0.11, 1.0)),
    "spar": ((0.11, 0.0), (0.09, 1.0)),
    "barrel": ((0.8, 0.0), (0.9, 0.45), (0.8, 0.85), (0.55, 1.0)),
    "float": ((0.55, 0.0), (0.65, 0.28), (0.18, 0.3), (0.1, 1.0)),
    "vessel": ((0.7, 0.0), (0.85, 0.3), (0.14, 0.32), (0.08, 1.0)),
    "pole": ((0.08, 0.0), (0.08, 1.0)),
    "tower": ((0.24, 0.0), (0.15, 1.0)),
    "lattice": ((0.22, 0.0), (0.08, 1.0)),
    "cairn": ((0.6, 0.0), (0.45, 0.55), (0.15, 1.0)),
}
_UPPER = 1.2
ROUND_TOPMARKS: dict[str, tuple[Profile, ...]] = {
    "can": (((0.42, 0.0), (0.42, 1.1)),),
    "cone-up": (_cone(0.0, True),),
    "cone-down": (_cone(0.0, False),),
    "sphere": (_ball(0.0),),
    "two-spheres": (_ball(0.0), _ball(_UPPER)),
    "cones-up": (_cone(0.0, True), _cone(_UPPER, True)),
    "cones-down": (_cone(0.0, False), _cone(_UPPER, False)),
    "cones-base-to-base": (_cone(0.0, False), _cone(_UPPER, True)),
    "cones-point-to-point": (_cone(0.0, True), _cone(_UPPER, False)),
}
FLAT_TOPMARKS: dict[str, Geometry] = {
    "x": _cross(45.0),
    "cross": _cross(0.0),
    "square": shapely.box(-0.55, 0.0, 0.55, 1.1),
    "upright-board": shapely.box(-0.5, 0.0, 0.5, 1.8),
    "diamond": Polygon([(0, 0), (0.7, 0.7), (0, 1.4), (-0.7, 0.7)]),
    "triangle-up": Polygon([(-0.7, 0), (0.7, 0), (0, 1.25)]),
    "triangle-down": Polygon([(-0.7, 1.25), (0.7, 1.25), (0, 0)]),
    "disc": shapely.Point(0.0, 0.55).buffer(0.55, quad_segs=3),
    "flag": shapely.box(0.0, 0.3, 1.0, 1.0).union(shapely.box(-0.04, 0.0, 0.04, 1.0)),
}


def topmark_outlines(topmark: str) -> list[Geometry]:
    if topmark in FLAT_TOPMARKS:
        return [FLAT_TOPMARKS[topmark]]
    return list(map(outline_of, ROUND_TOPMARKS.get(topmark, ())))


def patches(outline: Geometry, paint: Paintwork) -> Iterator[tuple[Geometry, str]]:
    """The parts of a flat shape that each colour covers. They do not overlap."""
    colours, pattern = paint.colours, paint.pattern
    left, bottom, right, top = outline.bounds
    if pattern == "border" and len(colours) > 1:
        # S-57 names the border first. Colours after it are bands within.
        within = outline.buffer(-0.13 * min(right - left, top - bottom), join_style="mitre")
        if not within.is_empty:
            yield outline.difference(within), colours[0]
            yield from patches(within, Paintwork(colours[1:]))
            return
    count = len(colours)
    if pattern == "squared":
        xs, ys = pairwise(np.linspace(left, right, 3)), list(pairwise(np.linspace(bottom, top, 3)))
        cells = [shapely.box(a, c, b, d) for a, b in xs for c, d in ys]
        cells = [cells[index] for index in (1, 3, 2, 0)]
    elif pattern in ("vertical", "diagonal"):
        lean = (top - bottom) / 2 if pattern == "diagonal" else 0.0
        edges = np.linspace(left - lean, right + lean, (3 if count == 2 else count) + 1)
        cells = [
            Polygon([(a - lean, bottom), (b - lean, bottom), (b + lean, top), (a + lean, top)])
            for a, b in pairwise(edges)
        ]
    else:
        levels = pairwise(np.linspace(top, bottom, count + 1))
        cells = [shapely.box(left, low, right, high) for high, low in levels]
    yield from zip(shapely.intersection(outline, cells), cycle(colours), strict=False)
