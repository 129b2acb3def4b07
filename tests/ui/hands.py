"""Works a window as a person does: by what things are called, with the mouse and the keys."""

import numpy as np
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QImage, QKeyEvent, QWheelEvent
from PySide6.QtWidgets import QApplication, QComboBox, QWidget

from ui.console.balloon import Balloon

LEFT = Qt.MouseButton.LeftButton
NO_KEYS = Qt.KeyboardModifier.NoModifier


class Hands:
    def __init__(self, qtbot, window):
        self.qtbot, self.window = qtbot, window
        window.activateWindow()
        self.until(window.isActiveWindow)

    def __getitem__(self, signal):
        return self.window.station.frame[signal]

    def names(self):
        return {child.accessibleName() for child in self.window.findChildren(QWidget)}

    def find(self, name):
        children = self.window.findChildren(QWidget)
        return next(c for c in children if c.accessibleName() == name and c.isVisible())

    def until(self, condition):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=30_000)

    def until_signal(self, signal, value):
        self.until(lambda: abs(self[signal] - value) < 1e-3)

    def click(self, name, at=None):
        widget = self.find(name)
        self.qtbot.mouseClick(
            widget, LEFT, pos=widget.from_design(at).toPoint() if at else widget.rect().center()
        )

    def drag(self, name, *points):
        widget = self.find(name)
        path = [widget.from_design(point).toPoint() for point in points]
        self.qtbot.mousePress(widget, LEFT, pos=path[0])
        for point in path[1:]:
            self.qtbot.mouseMove(widget, point)
        self.qtbot.mouseRelease(widget, LEFT, pos=path[-1])

    def scroll(self, name, notches):
        widget = self.find(name)
        at = QPointF(widget.rect().center())
        buttons, phase = Qt.MouseButton.NoButton, Qt.ScrollPhase.NoScrollPhase
        QApplication.sendEvent(
            widget,
            QWheelEvent(
                at, at, QPoint(), QPoint(0, round(120 * notches)), buttons, NO_KEYS, phase, False
            ),
        )

    def press(self, *keys):
        for key in keys:
            self.qtbot.keyClick(QApplication.focusWidget() or self.window, key)

    def type(self, text):
        self.press(*text, Qt.Key.Key_Return)

    def fill(self, name, text):
        field = self.find(name)
        field = field.lineEdit() if isinstance(field, QComboBox) else field
        field.setFocus()
        field.selectAll()
        for letter in text:
            QApplication.sendEvent(field, QKeyEvent(QEvent.Type.KeyPress, 0, NO_KEYS, letter))
        return field

    def enter(self, name, text):
        self.qtbot.keyClick(self.fill(name, text), Qt.Key.Key_Return)

    def choose(self, name, text):
        box = self.find(name)
        index = box.findText(text, Qt.MatchFlag.MatchStartsWith)
        assert index >= 0
        box.setCurrentIndex(index)
        box.activated.emit(index)

    def click_item(self, item, x=12):
        tree = item.treeWidget()
        tree.scrollToItem(item)
        cell = tree.visualItemRect(item)
        at = QPoint(cell.left() + x, cell.center().y())
        self.qtbot.mouseClick(tree.viewport(), LEFT, pos=at)

    def notice(self):
        balloon = self.window.findChild(Balloon)
        return balloon.text() if balloon and balloon.isVisible() else ""


def pixels(widget):
    image = widget.grab().toImage().convertToFormat(QImage.Format.Format_RGBX8888)
    return (
        np.array(image.constBits()).reshape(image.height(), image.width(), 4)[..., :3].astype(int)
    )


def where_coloured(widget, colour):
    """The rows and columns of the pixels that have this colour."""
    wanted = [int(colour[at : at + 2], 16) for at in (1, 3, 5)]
    return np.nonzero(np.abs(pixels(widget) - wanted).max(axis=2) < 12)
