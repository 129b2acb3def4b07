"""The ways into the manual, which is imported only when it is asked for."""

from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QPushButton, QWidget

from ui.kit.widgets import button


def help_button(window: QWidget, page: str = "") -> QPushButton:
    widget = button("Help", "Open the manual (F1)", lambda: show_manual(window, page))
    QShortcut(QKeySequence("F1"), window).activated.connect(widget.click)
    return widget


def show_manual(window: QWidget, page: str = "") -> None:
    """If it has been open before, it is as it was left."""
    from ui.help.manual import Manual

    manual = window.findChild(Manual) or Manual(window, page)
    manual.show()
    manual.raise_()
    manual.activateWindow()
