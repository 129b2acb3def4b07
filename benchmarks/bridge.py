"""Frame rate, tick lateness and seeking, with the whole bridge open."""

import os
import socket
import threading
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication

from benchmarks.charts import CELLS
from benchmarks.engine import busy_arc7, long_watch, traffic
from benchmarks.windows import open_bridge, spin, start_app
from simulator.areas.charts.importing import import_chart
from simulator.areas.writing import write_area
from simulator.files.document import Document
from simulator.links.nmea.address import read_address
from simulator.links.nmea.transmitter import Transmitter
from simulator.run.feeds.replay import Replay
from simulator.scenarios.scenario import load_scenario, read_scenario
from simulator.studies.headless import Outputs, simulate
from ui.app.windows import Windows
from ui.debrief.window import ReplayWindow
from ui.live.window import LiveWindow

_PAN_RADIUS, _PAN_SPEED = 400.0, 300.0  # pixels, and pixels a second
_WATCHED_S = 20.0
_SEEKS = _PRESSES = 40


def watch(window: LiveWindow, rate: float, where: str) -> Iterator[tuple[str, str]]:
    class PaintCounter(QObject):
        count = 0

        def eventFilter(self, watched: QObject, event: QEvent) -> bool:
            self.count += event.type() == QEvent.Type.Paint
            return False

    run, paints, views = window.run, PaintCounter(), PaintCounter()
    run.order("run.rate", rate)
    window.chart.installEventFilter(paints)
    window.view.picture.installEventFilter(views)
    run.lateness.clear()
    start, simulated = time.perf_counter(), run.frame()["time_s"]
    spin(_WATCHED_S)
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


def _lever(window: LiveWindow) -> Iterator[tuple[str, str]]:
    """The key is posted from another thread, so that it waits its turn as a real one does."""
    wheel, pressed, delays = window.console.wheel, list[float](), list[float]()

    class Watcher(QObject):
        shown = 0.0

        def eventFilter(self, watched: QObject, event: QEvent) -> bool:
            if event.type() == QEvent.Type.Paint and pressed and wheel.current() != self.shown:
                self.shown, since = wheel.current(), pressed.pop()
                # It is on the screen once all that is painted with it has been flushed.
                QTimer.singleShot(0, lambda: delays.append(1000 * (time.perf_counter() - since)))
            return False

    def press(key: Qt.Key) -> None:
        pressed.append(time.perf_counter())
        QApplication.postEvent(
            wheel, QKeyEvent(QEvent.Type.KeyPress, key, Qt.KeyboardModifier.NoModifier)
        )

    window.station.order("helm_deg", 0.0)
    spin(0.5)
    watcher = Watcher()
    wheel.installEventFilter(watcher)
    for index, wait in enumerate(np.random.default_rng(1).uniform(0.0, 0.05, _PRESSES)):
        threading.Timer(wait, press, [(Qt.Key.Key_Right, Qt.Key.Key_Left)[index % 2]]).start()
        spin(0.2)
    wheel.removeEventFilter(watcher)
    yield (
        "From a key on the wheel to its order on screen: median, worst",
        f"{np.median(delays):.0f} ms, {max(delays):.0f} ms",
    )


def _real_chart(windows: Windows, cell: Path, folder: Path) -> Iterator[tuple[str, str]]:
    write_area(import_chart(cell), folder / "chart.toml", overwrite=True)
    text = 'area = "chart.toml"\n[ship]\nmodel = "electric-ferry"\nspeed_kn = 3'
    window = open_bridge(windows, read_scenario(Document("benchmark", text, folder)))
    # Round and round the middle of its quays, at 300 pixels a second.
    middle = np.median([quay.path_m[0] for quay in window.run.header.area.quay], axis=0)
    window.chart.span_m = 2500.0
    radius = _PAN_RADIUS * window.chart.span_m / window.chart.height()

    def pan() -> None:
        angle = time.perf_counter() * _PAN_SPEED / _PAN_RADIUS
        window.chart.look_at(middle[0] + radius * np.cos(angle), middle[1] + radius * np.sin(angle))

    window.station.watch(pan)
    yield from watch(window, 1.0, "Panning over Tacoma")


def _among_traffic(windows: Windows) -> Iterator[tuple[str, str]]:
    window = open_bridge(windows, busy_arc7(traffic(100)))
    window.chart.span_m = 6000.0
    with socket.socket(type=socket.SOCK_DGRAM) as deaf_plotter:
        deaf_plotter.bind(("127.0.0.1", 0))
        address = read_address(f"udp://127.0.0.1:{deaf_plotter.getsockname()[1]}")
        windows.nmea.switch_on(Transmitter(address))
        yield from watch(window, 1.0, "With 100 targets and NMEA")
        windows.nmea.switch_off()


def _long_replay(windows: Windows, folder: Path) -> Iterator[tuple[str, str]]:
    path = folder / "watch.icehelm"
    simulate(long_watch(), Outputs(recording=path), lambda _: None)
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
    spin(1.0)
    costs = []
    for time_s in np.random.default_rng(1).uniform(0.0, replay.duration_s, _SEEKS):
        start = time.perf_counter()
        replay.seek(time_s)
        window.refresh()
        fetched = time.perf_counter()
        window.repaint()
        costs.append((1000 * (fetched - start), 1000 * (time.perf_counter() - start)))
        spin(0.05)
    for name, own in zip(
        ("Seeking in it", "With every panel redrawn"), np.array(costs).T, strict=True
    ):
        yield f"{name}, median and worst", f"{np.median(own):.0f} ms, {own.max():.0f} ms"


def measure() -> Iterator[tuple[str, str]]:
    windows = start_app()
    window = open_bridge(windows, busy_arc7())
    window.chart.forces.click()
    where = f"Bridge at {window.width()} × {window.height()}"
    # Compressed time first, so that the plots and the track are full when real time is measured.
    yield from watch(window, 60.0, where)
    yield from watch(window, 1.0, where)
    yield from _lever(window)
    yield from _among_traffic(windows)
    for name, where in (
        ("harbour-6-lng-terminal", "In harbour, with radar"),
        ("ice-4-a-ridge-field", "In ridged ice, with radar"),
    ):
        window = open_bridge(windows, load_scenario(name, demonstration=True))
        window.panels.show_tab(window.radar)
        window.run.order("run.rate", 60.0)
        spin(15.0)
        yield from watch(window, 1.0, where)
    if (cell := CELLS / "US5WA22M.000").exists():
        yield from _real_chart(windows, cell, Path(os.environ["ICEHELM_DATA_DIR"]))
    yield from _long_replay(windows, Path(os.environ["ICEHELM_DATA_DIR"]))
    assert windows.bridge is not None
    windows.bridge.close()
