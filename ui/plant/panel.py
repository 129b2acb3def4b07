"""The plant panel: its state in figures, and its plots."""

from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QWidget

from simulator.ships.profile import BUSES
from ui.kit.canvas import LEFT, Canvas, number
from ui.kit.station import Station
from ui.kit.theme import colours
from ui.kit.widgets import column
from ui.plant.series import plant_plots
from ui.plant.stack import PlotStack


class PlantPanel(QFrame):
    def __init__(self, station: Station) -> None:
        super().__init__()
        self.setObjectName("panel")
        self.setMinimumWidth(330)
        self.summary, self.stack = _Summary(station), PlotStack(station)
        self.stack.show_plans(plant_plots(station.ship))
        self.plots = self.stack.plots
        self.setLayout(column(self.summary, self.stack, spacing=1))


class _Summary(QWidget):
    def __init__(self, station: Station) -> None:
        super().__init__()
        self._station = station
        self.items: tuple[tuple[str, str], ...] = ()
        self.setAccessibleName("Switchboard")
        self.setFixedHeight(self.fontMetrics().height() + 4)
        station.watch(self._look)

    def _look(self) -> None:
        frame, sets = self._station.frame, len(self._station.ship.generators)
        large = self._station.ship.generators[0].power_kw > 1000
        bus = max(BUSES, key=lambda bus: frame[f"bus.{bus}.live"])
        items = (
            ("Spare", f"{number(frame['plant.spare_kw'] / 1000, 1 if large else 2)} MW"),
            (
                "Bus" if frame["plant.tie_closed"] else bus.capitalize(),
                f"{frame[f'bus.{bus}.frequency_hz']:.1f} Hz",
            ),
            ("", f"{frame[f'bus.{bus}.voltage_v'] / 1000:.2f} kV"),
            ("Sets", f"{frame['plant.sets_online']:.0f} of {sets}"),
        )
        if items != self.items:
            self.items = items
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        c, size, y = colours(), self.fontInfo().pixelSize() - 1, self.height() / 2 - 1
        with QPainter(self) as painter:
            canvas = Canvas(painter)
            for (name, value), share in zip(self.items, (0.0, 0.33, 0.57, 0.77), strict=False):
                x = 6 + share * (self.width() - 12)
                x += canvas.text((x, y), name, size, c.secondary, LEFT) + 5
                canvas.text((x, y), value, size, c.text, LEFT, bold=True)
            canvas.line((0, self.height() - 0.5), (self.width(), self.height() - 0.5), c.divider)
