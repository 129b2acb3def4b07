"""The time from starting the program to its first window, and to a bridge that answers."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ui.app.windows import Windows


def _take_the_con(windows: "Windows") -> None:
    """Runs in the child: clicks the first exercise as soon as the start window is on the screen."""
    from PySide6.QtCore import QTimer
    from PySide6.QtWidgets import QApplication

    from ui.start.exercises import ExercisesPage
    from ui.start.window import Page

    start, timer = windows.show_start(), QTimer(windows, interval=10)
    page, clicked = start.pages[Page.EXERCISES], False
    assert isinstance(page, ExercisesPage)

    def look() -> None:
        nonlocal clicked
        if not clicked and start.windowHandle().isExposed():
            print(time.time(), flush=True)
            clicked = True
            page.start_button.click()
        elif windows.bridge and windows.bridge.station.frame["time_s"] > 0.0:
            print(time.time(), flush=True)
            QApplication.exit()

    timer.timeout.connect(look)
    timer.start()


def measure() -> Iterator[tuple[str, str]]:
    with tempfile.TemporaryDirectory() as cache:
        # Linux takes the cache folder from here. Elsewhere both starts find the kernels compiled.
        environment = os.environ | {"XDG_CACHE_HOME": cache}
        for which in ("First start", "Later start"):
            began = time.time()
            command = [sys.executable, "-m", "benchmarks.startup"]
            window, steering = subprocess.check_output(command, env=environment).split()[:2]
            yield f"{which}: window", f"{float(window) - began:.1f} s"
            yield f"{which}: steering", f"{float(steering) - began:.1f} s"


if __name__ == "__main__":
    import icehelm.cli  # noqa: F401 - its cost belongs to the start
    from icehelm.screen import open_windows

    open_windows(_take_the_con)
