"""What any kind of log is read into: series, under the names and in the units of our signals."""

import re
from dataclasses import dataclass, field

import numpy as np

from simulator.basics.arrays import Floats

SIDES = ("port", "stbd")
# Forces that a replay does not have, by the start of their signals' names. Each has its word, and
# the share of the water's force on her above which it matters.
DISTURBANCES = {
    "tugs": ("tugs", 0.03),
    "lines": ("mooring lines", 0.03),
    "anchors": ("an anchor", 0.03),
    "fender": ("contact", 0.03),
    "wall": ("contact", 0.03),
    "ice": ("ice", 0.03),
    "bank": ("a bank", 0.05),
    "interaction": ("a passing ship", 0.05),
    "wave": ("waves", 0.15),
}
MACHINERY_SIGNAL = re.compile(
    r"(shaft|pod|rudder|thruster)\.([a-z0-9_-]+)\.(rpm|angle_deg|pitch_pct)"
)
_SIGNALS = {
    *("north_m", "east_m", "heading_deg", "chart.heading_deg", "helm_deg", "depth_m", "aground"),
    *("surge_kn", "sway_kn", "wind.relative_kn", "wind.relative_deg", "tow.toe_in_deg"),
    *("current.speed_kn", "current.to_deg", "mode"),
    *(f"{key}.force_{axis}_tf" for key in (*DISTURBANCES, "hull") for axis in "xy"),
}


def is_wanted_signal(name: str) -> bool:
    return name in _SIGNALS or bool(MACHINERY_SIGNAL.fullmatch(name))


@dataclass(frozen=True)
class Series:
    time: Floats  # rising
    values: Floats

    @classmethod
    def of(cls, time: Floats, values: Floats) -> "Series":
        """Without the blanks. Values that share a time are spread until the next one."""
        present = ~np.isnan(values)
        time, values = time[present], values[present]
        stamps, first, counts = np.unique(time, return_index=True, return_counts=True)
        if 1 < len(stamps) < len(time):
            steps = np.diff(stamps)
            room = np.minimum(np.append(steps, np.inf), np.median(steps))
            ranks = np.arange(len(time)) - np.repeat(first, counts)
            time = time + ranks * np.repeat(room / counts, counts)
        return cls(time, values)


@dataclass
class Channels:
    """Besides our signals there are these, for which a log may also have a side, as in rpm.port.

    rpm, pitch_pct and thruster_pct; latitude_deg and longitude_deg; wind_kn and wind_from_deg,
    or wind_off_bow_deg; and ukc_m, the water under her keel.
    """

    name: str
    series: dict[str, Series]
    sources: dict[str, str]  # how this kind of log gives each thing that a fit needs
    remarks: list[str] = field(default_factory=list)
    hint: str = ""  # said with what is missing
    loading: str | None = None
