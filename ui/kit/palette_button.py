"""Steps through the day, dusk and night palettes."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QPushButton

from simulator.files.settings import Settings
from ui.kit.theme import NAMES, apply_palette, colours


class PaletteButton(QPushButton):
    def __init__(self, settings: Settings) -> None:
        super().__init__(colours().name.capitalize())
        self._settings = settings
        self.setAccessibleName("Palette")
        self.setToolTip("Day, dusk or night palette (F9)")
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setFixedWidth(self.fontMetrics().horizontalAdvance("Night") + 26)
        self.clicked.connect(self._next)

    def _next(self) -> None:
        name = NAMES[(NAMES.index(colours().name) + 1) % len(NAMES)]
        apply_palette(name)
        self._settings.set("palette", name)

    def changeEvent(self, event: QEvent) -> None:
        # Another window may have changed it.
        self.setText(colours().name.capitalize())
        super().changeEvent(event)
