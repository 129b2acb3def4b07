"""Times and positions, as people write them in a cell."""

import re
from contextlib import suppress
from datetime import UTC, datetime

import numpy as np

from simulator.basics.arrays import Floats

DAY_S = 86_400.0
_CLOCK = re.compile(r"(?<![\d:])(?:(\d+):)?(\d+):(\d\d(?:[.,]\d+)?)\s*([ap])?", re.IGNORECASE)
_PARTS = re.compile(r"\d+(?:[.,]\d+)?")
_POSITION = re.compile(r"""([NSEW]?)\s*([-+−]?)([\d.,\s°º:'"′″\u2019”-]+)([NSEW]?)""")


def clock_seconds(cell: str) -> tuple[float, float]:
    """The time, and the span after which such a clock starts again. Raises ValueError."""
    with suppress(ValueError):
        moment = datetime.fromisoformat(cell.strip())
        return moment.replace(tzinfo=moment.tzinfo or UTC).timestamp(), np.inf
    found = _CLOCK.search(cell)
    if not found:
        raise ValueError(cell)
    hours, minutes, seconds, half = found.groups()
    if hours is None and (half or cell[: found.start()].strip()):
        hours, minutes, seconds = minutes, seconds, "0"
    hour = int(hours or 0)
    if half:
        hour = hour % 12 + (12 if half.lower() == "p" else 0)
    time = 3600.0 * hour + 60.0 * int(minutes) + float(seconds.replace(",", "."))
    return time, 3600.0 if hours is None else DAY_S


def unrolled(times: Floats, span: float) -> Floats:
    """Over midnight, or over the hour on a clock that shows only minutes and seconds."""
    return np.unwrap(times, period=span) if span < np.inf else times


def position_degrees(cell: str, sides: str) -> float:
    """From 57°59.097′N, N 57 59 05.8 or 5759.097N. `sides` is NS or EW. Raises ValueError."""
    found = _POSITION.fullmatch(cell.strip().upper())
    if not found:
        raise ValueError(cell)
    side, parts = found[1] + found[4], [p.replace(",", ".") for p in _PARTS.findall(found[3])]
    if len(parts) == 1 and len(parts[0].partition(".")[0]) >= 4:
        parts = [str(each) for each in divmod(float(parts[0]), 100.0)]
    numbers = [float(part) for part in parts]
    if side not in ("", *sides) or not 0 < len(numbers) <= 3 or max(numbers[1:], default=0) > 60:
        raise ValueError(cell)
    degrees = sum(number / 60.0**place for place, number in enumerate(numbers))
    return -degrees if side == sides[1] or found[2] in ("-", "−") else degrees
