"""The dialog in which controllers are mapped, by moving them."""

import math
from dataclasses import replace

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QHideEvent, QKeyEvent, QShowEvent
from PySide6.QtWidgets import QCheckBox, QDialog, QHeaderView, QTreeWidgetItem, QWidget

from ui.controllers.controller_hub import ControllerHub
from ui.controllers.learning import Learning
from ui.controllers.mappings import WIDEST_DEAD_ZONE, Mapping
from ui.controllers.targets import Button, Lever, Stick, Target
from ui.kit.fields import NumberBox, table
from ui.kit.widgets import STRETCH, ElidedLabel, button, column, label, row

_LOOK_MS = 20
_HINT = "Choose a control, and press Assign."


class ControllersDialog(QDialog):
    def __init__(self, bridge: QWidget, controller_hub: ControllerHub) -> None:
        super().__init__(bridge)
        self.setWindowTitle("Controllers")
        self._hub, self._devices = controller_hub, controller_hub.open_devices()
        self._learning: Learning | None = None
        self.plugged, self.prompt = ElidedLabel(), ElidedLabel(_HINT, "strong")
        self.list = table("Controls", ("Control", "Worked by", "Reading"))
        size, header = self.fontInfo().pixelSize(), self.list.header()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(1, QHeaderView.ResizeMode.Stretch)
        header.setSectionResizeMode(2, QHeaderView.ResizeMode.Fixed)
        header.resizeSection(2, 13 * size)
        self.rows = {
            name: QTreeWidgetItem(self.list, [t.title])
            for name, t in controller_hub.targets.items()
        }
        self.list.setCurrentItem(self.rows["wheel"])
        self.list.currentItemChanged.connect(lambda *_: self._stop_learning(_HINT))
        self.list.itemDoubleClicked.connect(lambda *_: self._learn())

        self._assign = button("Assign", "Then move the axis or press the button", self._learn, True)
        self._clear = button("Clear", "Forget what works this control", lambda: self._set(None))
        self._inverts = [QCheckBox("Invert"), QCheckBox("Invert sideways")]
        for box in self._inverts:
            box.setAccessibleName(box.text())
            box.clicked.connect(self._adjust)
        self._dead_zone = NumberBox(suffix=" %", decimals=0, maximum=round(100 * WIDEST_DEAD_ZONE))
        self._dead_zone.setAccessibleName("Dead zone")
        self._dead_zone.setToolTip("The travel about the centre that counts as zero")
        self._dead_zone.setKeyboardTracking(False)
        self._dead_zone.valueChanged.connect(self._adjust)
        close = button("Close", "Close this, and let the controllers give orders", self.close)
        for each in (self._assign, self._clear, close):
            each.setAutoDefault(False)
        note = "Controllers give no orders while this is open."
        if controller_hub.store.too_new:
            note = "A later Icehelm saved the mappings, so changes made here are not kept."
        zone = (label("Dead zone"), self._dead_zone)
        tools = row(self._assign, self._clear, STRETCH, *self._inverts, *zone, spacing=10)
        foot = row(label(note, "secondary"), STRETCH, close)
        self.setLayout(
            column(self.plugged, self.list, self.prompt, tools, foot, margin=14, spacing=9)
        )
        self.resize(56 * size, 48 * size)
        self._timer = QTimer(self, interval=_LOOK_MS)
        self._timer.timeout.connect(self._look)

    @property
    def _chosen(self) -> str:
        return list(self.rows)[max(self.list.currentIndex().row(), 0)]

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._hub.being_mapped = True
        self._stop_learning(_HINT)
        self._look()
        self._timer.start()

    def hideEvent(self, event: QHideEvent) -> None:
        self._timer.stop()
        self._hub.being_mapped = False

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Escape first gives up waiting for a movement."""
        if self._learning and event.key() == Qt.Key.Key_Escape:
            self._stop_learning(_HINT)
        else:
            super().keyPressEvent(event)

    def _learn(self) -> None:
        if self._learning:
            self._stop_learning(_HINT)
        else:
            self._learning = Learning(self._hub.targets[self._chosen])
            self._assign.setChecked(True)

    def _stop_learning(self, text: str) -> None:
        self._learning = None
        self._assign.setChecked(False)
        self.prompt.setText(text)
        target, mapping = self._hub.targets[self._chosen], self._hub.mappings.get(self._chosen)
        on_axes, pressed = bool(mapping and mapping.on_axes), isinstance(target, Button)
        self._clear.setEnabled(mapping is not None)
        inverted = (*(mapping.inverted if mapping else ()), False, False)
        for box, is_inverted in zip(self._inverts, inverted, strict=False):
            box.setChecked(is_inverted)
            box.setEnabled(mapping is not None and (on_axes or not pressed))
        self._inverts[1].setVisible(isinstance(target, Stick))
        self._dead_zone.setEnabled(on_axes and not pressed)
        self._dead_zone.blockSignals(True)
        self._dead_zone.setValue(round(100 * mapping.dead_zone) if mapping else 0)
        self._dead_zone.blockSignals(False)

    def _set(self, mapping: Mapping | None) -> None:
        others = self._hub.mappings.keys() - {self._chosen}
        self._hub.assign(self._chosen, mapping)
        robbed = [self._hub.targets[name].title for name in others - self._hub.mappings.keys()]
        taken = f"Taken from: {', '.join(sorted(robbed))}. " if robbed else ""
        self._stop_learning(f"{taken}Move it to check the reading." if mapping else _HINT)

    def _adjust(self) -> None:
        if mapping := self._hub.mappings.get(self._chosen):
            inverted = tuple(box.isChecked() for box in self._inverts[: len(mapping.inputs)])
            self._set(replace(mapping, inverted=inverted, dead_zone=self._dead_zone.value() / 100))

    def _look(self) -> None:
        plugged = self._devices.plugged
        names = ", ".join(device.name for device in plugged.values())
        nothing = self._devices.problem or "No controller is plugged in."
        self.plugged.setText(f"Plugged in: {names}" if plugged else nothing)
        if self._learning:
            if learnt := self._learning.look(plugged.values()):
                self._set(learnt)
            else:
                self.prompt.setText(self._learning.prompt)
        mappings = self._hub.mappings
        for name, item in self.rows.items():
            source = reading = ""
            if mapping := mappings.get(name):
                source = f"{' and '.join(mapping.inputs).capitalize()} · {mapping.device_name}"
                reading = "unplugged"
                if device := plugged.get(mapping.device):
                    reading = _reading(self._hub.targets[name], mapping, device.readings)
            item.setText(1, source)
            item.setText(2, reading)


def _reading(target: Target, mapping: Mapping, readings: dict[str, float]) -> str:
    first, second, *_ = *mapping.values(readings), 0.0
    if isinstance(target, Lever):
        share = mapping.beyond_dead_zone(first - second)
        return f"{100 * abs(share):.0f} % {target.ways[share < 0.0]}" if share else "0"
    if isinstance(target, Stick):
        share = mapping.beyond_dead_zone(math.hypot(first, second))
        angle = round(math.degrees(math.atan2(second, first)))
        return f"{100 * share:.0f} % at {angle}°" if share else "0"
    return "pressed" if first > 0.5 else "released"
