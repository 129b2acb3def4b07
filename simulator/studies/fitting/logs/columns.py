"""What the header of a log's column means, and the size of its unit."""

import math
import re
from dataclasses import dataclass

from simulator.basics.units import FOOT, KNOT, NAUTICAL_MILE
from simulator.studies.fitting.logs.channels import is_wanted_signal


def _sizes(*groups: tuple[str, float]) -> dict[str, float]:
    return {word: size for words, size in groups for word in words.split()}


_TIME = _sizes(
    ("s sec secs seconds utc gmt local iso hhmmss", 1.0),
    ("ms msec", 1e-3),
    ("min mins minutes", 60.0),
    ("h hr hours", 3600.0),
    ("d days", 86_400.0),
)
_LENGTH = _sizes(
    ("m metres meters", 1.0),
    ("cm", 0.01),
    ("km", 1000.0),
    ("nm nmi", NAUTICAL_MILE),
    ("cables", NAUTICAL_MILE / 10),
    ("ft feet", FOOT),
    ("yd yards", 3 * FOOT),
    ("fathoms", 6 * FOOT),
)
_ANGLE = _sizes(("deg degs degrees", 1.0), ("rad radians", 180.0 / math.pi))
_TURNING = _sizes(("rpm permin", 1.0), ("rps hz persec", 60.0), ("rads", 60.0 / math.tau))
_SPEED = _sizes(("kn kt kts knots", 1.0), ("ms mps", 1.0 / KNOT), ("kmh kph", 1e3 / NAUTICAL_MILE))
_SHARE = _sizes(("pct percent", 1.0))

# Each channel with its units, its greatest size, and what people call it.
_CHANNELS: dict[str, tuple[dict[str, float], float, str]] = {
    "time_s": (_TIME, math.inf, "time, t, elapsed, elapsed time, timestamp, date time, datetime"),
    "north_m": (_LENGTH, 2e7, "north, northing"),
    "east_m": (_LENGTH, 2e7, "east, easting"),
    "latitude_deg": (_ANGLE, 90, "latitude, lat"),
    "longitude_deg": (_ANGLE, 360, "longitude, lon, long, lng"),
    "heading_deg": (_ANGLE, 36_000, "heading, hdg, hdt, true heading, gyro, gyro heading, psi"),
    "helm_deg": (_ANGLE, 360, "helm, rudder, rudder angle, helm angle, delta"),
    "rpm": (_TURNING, 5000, ", shaft, propeller, prop, shaft speed, propeller speed, revs"),
    "pitch_pct": (_SHARE, 150, "propeller pitch"),
    "thruster_pct": (_SHARE, 150, "thruster, bow thruster"),
    "wind_kn": (_SPEED, 150, "wind, wind speed, true wind, true wind speed, tws"),
    "wind_from_deg": (_ANGLE, 360, "wind from, wind dir, wind direction, true wind direction, twd"),
    "wind.relative_kn": (_SPEED, 200, "wind relative, relative wind speed, aws"),
    "wind.relative_deg": (_ANGLE, 360, "wind relative, relative wind angle, awa"),
    "depth_m": (_LENGTH, 12_000, "depth, water depth"),
    "ukc_m": (_LENGTH, 12_000, "ukc, under keel clearance"),
}
_SIDES = {"port": "port", "ps": "port", "stbd": "stbd", "starboard": "stbd", "sb": "stbd"}
_SIGNS = (
    (r"[°º]", " deg "),
    (r"%", " pct "),
    (r"\bh+:mm(:ss)?", " hhmmss "),
    (r"(1|r|rev|u)/min", " permin "),
    (r"(1|r|rev)/s\b", " persec "),
    (r"(?<![a-z])(m|km|rad)[/_](s|h)\b", r" \1\2 "),
)


@dataclass(frozen=True)
class Column:
    channel: str
    size: float = 1.0  # of its unit, in the channel's
    greatest: float = 1e9
    unit_named: bool = True


def column_of(header: str) -> Column | None:
    if len(header) > 80:
        return None
    lower = header.strip().lower()
    if is_wanted_signal(lower) and lower not in _CHANNELS:
        return Column(lower)
    if lower.startswith(("order.", "gyro.")):
        return None
    lower = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", header).lower()
    for pattern, word in _SIGNS:
        lower = re.sub(pattern, word, lower)
    words = [word for word in re.findall(r"[^\W_]+", lower) if word != "in"]
    sides = [_SIDES[word] for word in words if word in _SIDES]
    words = [word for word in words if word not in _SIDES]
    for channel, (sizes, greatest, names) in _CHANNELS.items():
        units = {sizes[word] for word in words if word in sizes}
        stem = " ".join(word for word in words if word not in sizes)
        # A bare "pitch" is more likely her motion.
        named = stem in names.split(", ") or (channel, stem, units) == ("pitch_pct", "pitch", {1})
        named |= channel == "time_s" and words in (["utc"], ["seconds"])
        if not named or len(units) > 1 or not (stem or units):
            continue
        if sides and channel not in ("helm_deg", "rpm", "pitch_pct"):
            return None
        name = f"{channel}.{sides[0]}" if sides else channel
        return Column(name, max(units, default=1.0), greatest, bool(units))
    return None
