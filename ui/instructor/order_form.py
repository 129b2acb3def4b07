"""Fields that show an order's present value, and give a new one on Enter."""

from functools import partial

from PySide6.QtWidgets import QGridLayout, QLineEdit, QWidget

from simulator.files.errors import InputError
from simulator.files.typed import typed_number
from ui.console.balloon import say
from ui.kit.fields import line
from ui.kit.station import Station
from ui.kit.widgets import label


class OrderForm(QWidget):
    def __init__(self, station: Station, titles: dict[str, str], prefix: str = "") -> None:
        """`titles` is by the order's name, less the prefix."""
        super().__init__()
        self._station, self.prefix = station, prefix
        self.in_force = True  # or else its figures would mislead, and are not shown
        self.fields: dict[str, QLineEdit] = {}
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(4)
        for index, (name, title) in enumerate(titles.items()):
            field = self.fields[name] = line(title)
            field.setMaximumWidth(6 * self.fontInfo().pixelSize())
            field.editingFinished.connect(partial(self._give, name))
            grid.addWidget(label(title), index // 2, index % 2 * 2)
            grid.addWidget(field, index // 2, index % 2 * 2 + 1)
        station.watch(self._look)

    def _give(self, name: str) -> None:
        field = self.fields[name]
        if field.isModified():
            field.setModified(False)
            value = typed_number(field.text())
            try:
                self._station.order(
                    self.prefix + name, field.text() if value is None else value, "instructor"
                )
            except InputError as problem:
                say(field, f"{field.accessibleName()} {problem}")

    def _look(self) -> None:
        for name, field in self.fields.items() if self.isVisible() else ():
            text = (
                f"{round(self._station.ordered(self.prefix + name), 2):zg}" if self.in_force else ""
            )
            if not field.isModified() and text != field.text():
                field.setText(text)
