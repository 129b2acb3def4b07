"""What would make an area take minutes to lay out, though each of its figures is in range."""

from collections.abc import Iterator
from itertools import chain

import numpy as np

from simulator.areas.schema import AreaFile
from simulator.files.document import KeyPath
from simulator.files.limits import LONGEST_QUAYS_KM, MOST_CURRENT_POINTS, MOST_OVERLAP, MOST_WINDING


def _lines(area: AreaFile) -> Iterator[tuple[KeyPath, list[list[float]], float]]:
    """Each with its place in the file, and its width."""
    for kind in ("land", "depth", "channel", "quay", "current", "danger", "bridge", "coverage"):
        for index, table in enumerate(getattr(area, kind)):
            keys = vars(table)
            for line in (keys.get("outline_m"), keys.get("path_m"), *keys.get("holes_m", ())):
                if line:
                    yield (kind, index), line, keys.get("width_m") or 0.0


def over_the_limits(area: AreaFile) -> Iterator[tuple[KeyPath, str]]:
    for number, danger in enumerate(area.danger):
        if sum(map(bool, (danger.at_m, danger.path_m, danger.outline_m))) != 1:
            yield ["danger", number], "needs just one of at_m, path_m and outline_m."
    if not (found := list(_lines(area))):
        return
    places, lines, widths = zip(*found, strict=True)
    points = np.fromiter(chain.from_iterable(chain.from_iterable(lines)), float).reshape(-1, 2)
    starts = np.cumsum([0, *map(len, lines[:-1])])
    steps = np.hypot(*np.diff(points, axis=0, prepend=points[:1]).T)
    steps[starts] = 0.0
    lengths = np.add.reduceat(steps, starts)
    low, high = np.minimum.reduceat(points, starts), np.maximum.reduceat(points, starts)
    for index in np.flatnonzero(lengths > MOST_WINDING * np.hypot(*(high - low).T)):
        problem = f"is more than {MOST_WINDING} times as long as it is across."
        yield places[index], f"{problem} Are its points in order?"
    kinds = np.array([kind for kind, _ in places])
    if (quays := lengths[kinds == "quay"].sum() / 1000) > LONGEST_QUAYS_KM:
        yield ["quay"], f"they add up to {quays:,.0f} km, and the most is {LONGEST_QUAYS_KM:,}."
    count = sum(len(each.path_m or each.outline_m or ()) for each in area.current)
    if count > MOST_CURRENT_POINTS:
        yield ["current"], f"they have {count:,} points, and the most is {MOST_CURRENT_POINTS:,}."
    if (deep := np.isin(kinds, ("depth", "channel"))).any():
        margin = np.array(widths)[deep, None] / 2
        low, high = low[deep] - margin, high[deep] + margin
        if (high - low).prod(axis=1).sum() > MOST_OVERLAP * (high.max(0) - low.min(0)).prod():
            yield places[int(deep.argmax())][:1], f"they lie more than {MOST_OVERLAP:,} deep."
