"""A feature's attributes as numbers, in whatever form its file held them."""

import math
import re

from simulator.areas.charts.features import Feature


def codes_of(feature: Feature, key: str) -> tuple[int, ...]:
    """Of a choice or a list of choices. Empty if it is not known."""
    written = str(feature.attributes.get(key, ""))
    return tuple(int(float(each)) for each in re.findall(r"[0-9]{1,9}(?:\.[0-9]+)?", written))


def figure_of(feature: Feature, key: str) -> float | None:
    try:
        figure = float(feature.attributes[key])
    except (KeyError, TypeError, ValueError):
        return None
    return figure if math.isfinite(figure) else None
