"""A window beside the bridge that is built when it is first asked for."""

from collections.abc import Callable

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDialog, QWidget

from ui.kit.widgets import column


class SideWindow(QDialog):
    def __init__(self, bridge: QWidget, title: str, build: Callable[[], QWidget]) -> None:
        super().__init__(bridge)
        self.setWindowTitle(title)
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self._build = build
        self.content: QWidget | None = None

    def toggle(self) -> None:
        self._fill()
        self.setVisible(not self.isVisible())

    def reopen(self, place: QRect, with_the_keyboard: bool) -> None:
        self._fill()
        self.setGeometry(place)
        self.setAttribute(Qt.WidgetAttribute.WA_ShowWithoutActivating, not with_the_keyboard)
        self.show()
        self.setAttribute(Qt.WidgetAttribute.WA_ShowWithoutActivating, False)

    def _fill(self) -> None:
        if self.content is None:
            self.content = self._build()
            self.setLayout(column(self.content))
            self.resize(self.content.sizeHint().boundedTo(self.screen().availableSize() * 0.9))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter in a field must not press a button as well."""
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
