"""Panels with slim title bars, which can be torn off to another monitor."""

from collections.abc import Sequence

from PySide6.QtGui import QScreen
from PySide6.QtWidgets import QApplication, QDockWidget, QFrame, QWidget

from ui.kit.widgets import STRETCH, button, caption, panel, row


def title_bar(title: str, tools: Sequence[QWidget]) -> QFrame:
    layout = row(caption(title), STRETCH, *tools, spacing=2)
    layout.setContentsMargins(7, 2, 3, 2)
    return panel(layout)


def another_screen(window: QWidget) -> QScreen | None:
    return next((each for each in QApplication.screens() if each is not window.screen()), None)


class Dock(QDockWidget):
    """Saved layouts know it by its `name`, which must therefore never change."""

    def __init__(
        self,
        name: str,
        title: str,
        content: QWidget,
        tools: Sequence[QWidget] = (),
        fills: bool = False,
    ) -> None:
        super().__init__(title)
        self.setObjectName(name)
        features = QDockWidget.DockWidgetFeature
        self.setFeatures(features.DockWidgetMovable | features.DockWidgetFloatable)
        tip = f"Tear the {title.lower()} panel off, or put it back"
        self.tear_off = button("↗", tip, lambda: self.setFloating(not self.isFloating()), flat=True)
        if fills:
            tip = "Fill the second monitor, or this one if there is no other (F7)"
            tools = [*tools, button("Full", tip, self.fill_a_screen, flat=True)]
        self.setTitleBarWidget(title_bar(title, [*tools, self.tear_off]))
        self.setWidget(content)

    def fill_a_screen(self) -> None:
        """Or goes back, if it fills one."""
        if self.isFloating() and self.width() >= self.screen().size().width():
            self.showNormal()
            self.setFloating(False)
            return
        bridge = self.parentWidget()
        assert bridge is not None
        screen = another_screen(bridge) or bridge.screen()
        self.setFloating(True)
        self.setGeometry(screen.geometry())
        self.showFullScreen()
