"""The memory of the whole bridge through an eight-hour watch, in a process of its own."""

import subprocess
import sys
from collections.abc import Iterator

from benchmarks.engine import long_watch
from benchmarks.scaling import peak_megabytes
from benchmarks.windows import open_bridge, spin, start_app

_RATE = 240.0  # more than the bridge offers, so that it takes two minutes


def measure() -> Iterator[tuple[str, str]]:
    first, eighth = map(float, subprocess.check_output([sys.executable, "-m", __name__]).split())
    growth = f"{first:.0f} MB; {eighth:.0f} MB ({eighth / first - 1:+.1%})"
    yield "Peak memory with the bridge open: first hour; eighth", growth


def _stand_the_watch() -> None:
    window = open_bridge(start_app(), long_watch())
    window.run.order("run.rate", _RATE)
    for hours in (1, 8):
        while window.station.frame["time_s"] < 3600 * hours - 1:
            spin(0.1)
        print(peak_megabytes())
    window.close()


if __name__ == "__main__":
    _stand_the_watch()
