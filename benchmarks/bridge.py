"""Frame rate, tick lateness and seeking, with the whole bridge open."""

import os
import time
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from benchmarks.engine import busy_arc7, record_eight_hours
from icehelm.screen import start_qt
from simulator.areas.s57 import import_chart
from simulator.areas.writing import write_area
from simulator.feeds.replay import Replay
from simulator.files.document import Document
from simulator.scenarios.scenario import Scenario, load_scenario, read_scenario

if TYPE_CHECKING:
    from ui.bridge.live_window import LiveWindow
    from ui.windows import Windows

_PAN_RADIUS, _PAN_SPEED = 400.0, 300.0  # pixels, and pixels a second
_WATCHED_S = 20.0
_SEEKS = 40


def _spin(seconds: float) -> None:
    from PySide6.QtCore import QEventLoop, QTimer

    loop = QEventLoop()
    QTimer.singleShot(round(1000 * seconds), loop.quit)
    loop.exec()


def _watch(window: "LiveWindow", rate: float, where: str) -> Iterator[tuple[str, str]]:
    from PySide6.QtCore import QEvent, QObject

    class PaintCounter(QObject):
        count = 0

        def eventFilter(self, watched: QObject, event: QEvent) -> bool:
            self.count += event.type() == QEvent.Type.Paint
            return False

    run, paints, views = window.run, PaintCounter(), PaintCounter()
    run.rate = rate
    window.chart.installEventFilter(paints)
    window.view.picture.installEventFilter(views)
    run.lateness.clear()
    start, simulated = time.perf_counter(), run.frame()["time_s"]
    _spin(_WATCHED_S)
    seconds, lateness = time.perf_counter() - start, 1000 * np.array(run.lateness.copy())
    held = (run.frame()["time_s"] - simulated) / seconds
    window.chart.removeEventFilter(paints)
    window.view.picture.removeEventFilter(views)
    late = f"{np.percentile(lateness, 99):.1f} ms, {lateness.max():.1f} ms"
    yield (
        f"{where}, ×{rate:g}: frames a second of chart and view; time held",
        f"{paints.count / seconds:.1f}, {views.count / seconds:.1f}; ×{held:.2f}",
    )
    yield "Its tick lateness, p99 and worst", late


def _open(windows: "Windows", scenario: Scenario) -> "LiveWindow":
    from ui.bridge.live_window import LiveWindow

    before = windows.bridge
    windows.sail(scenario)
    while windows.bridge is before or not isinstance(windows.bridge, LiveWindow):
        _spin(0.1)
    _spin(1.0)
    return windows.bridge


def _real_chart(windows: "Windows", cell: Path, folder: Path) -> Iterator[tuple[str, str]]:
    start = time.perf_counter()
    write_area(import_chart(cell), folder / "chart.toml", overwrite=True)
    yield f"Importing the chart cell {cell.stem}", f"{time.perf_counter() - start:.1f} s"
    text = 'area = "chart.toml"\n[ship]\nmodel = "electric-ferry"\nspeed_kn = 3'
    window = _open(windows, read_scenario(Document("benchmark", text, folder)))
    # Round and round the middle of its quays, at 300 pixels a second.
    middle = np.median([quay.path_m[0] for quay in window.run.header.area.quay], axis=0)
    window.chart.span_m = 2500.0
    radius = _PAN_RADIUS * window.chart.span_m / window.chart.height()

    def pan() -> None:
        angle = time.perf_counter() * _PAN_SPEED / _PAN_RADIUS
        window.chart.look_at(middle[0] + radius * np.cos(angle), middle[1] + radius * np.sin(angle))

    window.station.watch(pan)
    yield from _watch(window, 1.0, "Panning over it")


def _traffic() -> str:
    """A hundred ships that ply up and down on both sides of her, all within the chart's view."""
    tables = []
    for number in range(100):
        north, east = 250 * (number // 10) - 1250, 200 * (number % 10 - 5)
        east += 1000 if east >= 0 else -800
        route = [[north, east], [north + 1500, east], [north + 1500, east + 100]]
        tables.append(
            f'[[traffic]]\nid = "t{number}"\nroute_m = {route}\nlength_m = 60\nloop = true'
        )
    return "\n".join(tables)


def _among_traffic(windows: "Windows") -> Iterator[tuple[str, str]]:
    window = _open(windows, busy_arc7(_traffic()))
    window.chart.span_m = 6000.0
    yield from _watch(window, 1.0, "With 100 targets")


def _long_replay(windows: "Windows", folder: Path) -> Iterator[tuple[str, str]]:
    from PySide6.QtWidgets import QApplication

    from ui.debrief.window import ReplayWindow

    path = folder / "watch.icehelm"
    record_eight_hours(path)
    start = time.perf_counter()
    replay = Replay(path)
    read = time.perf_counter() - start
    windows.show_replay(replay)
    window = windows.bridge
    assert isinstance(window, ReplayWindow)
    window.refresh()
    while not window.windowHandle().isExposed():
        QApplication.processEvents()
    window.repaint()
    shown = time.perf_counter() - start
    yield "Opening eight hours: read; on the screen", f"{read:.2f} s; {shown:.2f} s"
    replay.paused = True
    _spin(1.0)
    costs = []
    for time_s in np.random.default_rng(1).uniform(0.0, replay.duration_s, _SEEKS):
        start = time.perf_counter()
        replay.seek(time_s)
        window.refresh()
        fetched = time.perf_counter()
        window.repaint()
        costs.append((1000 * (fetched - start), 1000 * (time.perf_counter() - start)))
        _spin(0.05)
    for name, own in zip(
        ("Seeking in it", "With every panel redrawn"), np.array(costs).T, strict=True
    ):
        yield f"{name}, median and worst", f"{np.median(own):.0f} ms, {own.max():.0f} ms"


def measure() -> Iterator[tuple[str, str]]:
    application = start_qt()
    from ui import garbage
    from ui.windows import Windows

    windows = Windows()
    garbage.collect_on_this_thread(windows)
    window = _open(windows, busy_arc7())
    window.chart.forces.click()
    where = f"Bridge at {window.width()} × {window.height()}"
    # Compressed time first, so that the plots and the track are full when real time is measured.
    yield from _watch(window, 60.0, where)
    yield from _watch(window, 1.0, where)
    yield from _among_traffic(windows)
    for name, where in (
        ("harbour-6-lng-terminal", "In harbour, with radar"),
        ("ice-4-a-ridge-field", "In ridged ice, with radar"),
    ):
        window = _open(windows, load_scenario(name, demonstration=True))
        window.show_panel("Radar")
        window.run.rate = 60.0
        _spin(15.0)
        yield from _watch(window, 1.0, where)
    if cell := os.environ.get("ICEHELM_TACOMA_CELL"):
        yield from _real_chart(windows, Path(cell), Path(os.environ["ICEHELM_DATA_DIR"]))
    yield from _long_replay(windows, Path(os.environ["ICEHELM_DATA_DIR"]))
    assert windows.bridge is not None
    windows.bridge.close()
    application.shutdown()
