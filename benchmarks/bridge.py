"""Frame rate and tick lateness with the whole bridge open."""

import time
from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from benchmarks.engine import busy_arc7
from icehelm.screen import start_qt

if TYPE_CHECKING:
    from ui.bridge.live_window import LiveWindow

_WATCHED_S = 20.0


def _spin(seconds: float) -> None:
    from PySide6.QtCore import QEventLoop, QTimer

    loop = QEventLoop()
    QTimer.singleShot(round(1000 * seconds), loop.quit)
    loop.exec()


def _watch(window: "LiveWindow", rate: float) -> Iterator[tuple[str, str]]:
    from PySide6.QtCore import QEvent, QObject

    class PaintCounter(QObject):
        count = 0

        def eventFilter(self, watched: QObject, event: QEvent) -> bool:
            self.count += event.type() == QEvent.Type.Paint
            return False

    run, paints = window.run, PaintCounter()
    run.rate = rate
    window.chart.installEventFilter(paints)
    run.lateness.clear()
    start, simulated = time.perf_counter(), run.frame()["time_s"]
    _spin(_WATCHED_S)
    seconds, lateness = time.perf_counter() - start, 1000 * np.array(run.lateness.copy())
    held = (run.frame()["time_s"] - simulated) / seconds
    window.chart.removeEventFilter(paints)
    where = f"Bridge at {window.width()} × {window.height()}, ×{rate:g}"
    yield f"{where}: frames", f"{paints.count / seconds:.1f} a second"
    yield (
        f"{where}: tick lateness, p99 and worst",
        f"{np.percentile(lateness, 99):.1f} ms, {lateness.max():.1f} ms",
    )
    yield f"{where}: time held", f"×{held:.2f}"


def measure() -> Iterator[tuple[str, str]]:
    application = start_qt()
    from ui import garbage
    from ui.bridge.live_window import LiveWindow
    from ui.windows import Windows

    windows = Windows()
    garbage.collect_on_this_thread(windows)
    windows.sail(busy_arc7())
    while not isinstance(windows.bridge, LiveWindow):
        _spin(0.1)
    windows.bridge.chart.forces.click()
    _spin(1.0)
    # Compressed time first, so that the plots and the track are full when real time is measured.
    yield from _watch(windows.bridge, 60.0)
    yield from _watch(windows.bridge, 1.0)
    windows.bridge.close()
    application.shutdown()
