"""The SI value of each unit that files, signals and displays use."""

import math

KNOT = 1852.0 / 3600.0
NAUTICAL_MILE = 1852.0
FOOT = 0.3048
SHACKLE = 27.5
DEGREE = math.pi / 180.0
DEGREE_PER_MINUTE = DEGREE / 60.0
RPM = math.tau / 60.0
KILO = 1000.0
PERCENT = 0.01
TONNE_FORCE = 9806.65

SI_VALUE = {
    **dict.fromkeys(("", "s", "m", "h", "V", "A", "Hz", "°C"), 1.0),
    "°/s": DEGREE,
    "m/s": 1.0,
    "m/h": 1.0 / 3600.0,
    "kJ": KILO,
    "kg": 1.0,
    "kg/h": 1.0 / 3600.0,
    "kWh": 3.6e6,
    "kn": KNOT,
    "°": DEGREE,
    "°/min": DEGREE_PER_MINUTE,
    "rpm": RPM,
    "kW": KILO,
    "kN·m": KILO,
    "kN/m": KILO,
    "tenths": 0.1,
    "%": PERCENT,
    "tf": TONNE_FORCE,
    "tf·m": TONNE_FORCE,
}

TICKS_PER_SECOND = 100
TICKS_PER_FRAME = 10
FRAMES_PER_SECOND = TICKS_PER_SECOND // TICKS_PER_FRAME


def to_ticks(seconds: float) -> int:
    return round(seconds * TICKS_PER_SECOND)


def frame_number(seconds: float) -> int:
    """Of the latest frame by then, even if rounding has left the time a hair short of it."""
    return int(seconds * FRAMES_PER_SECOND + 1e-6)


def clock_text(seconds: float) -> str:
    """'h:mm:ss'."""
    minutes, second = divmod(int(seconds + 1e-3), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{second:02}"
