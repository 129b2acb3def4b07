"""A few words beside a control, such as why its order was limited."""

from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtWidgets import QLabel, QWidget

_SHOWN_MS = 4500
_GAP = 2


class Balloon(QLabel):
    def __init__(self, window: QWidget) -> None:
        super().__init__(window, textFormat=Qt.TextFormat.PlainText)
        self.setObjectName("balloon")
        self.setAccessibleName("Notice")
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._timer = QTimer(self, singleShot=True, interval=_SHOWN_MS)
        self._timer.timeout.connect(self.hide)

    def show_beside(self, anchor: QWidget, text: str) -> None:
        window = anchor.window()
        self.setText(text)
        self.adjustSize()
        corner = anchor.mapTo(window, QPoint())
        x = corner.x() + (anchor.width() - self.width()) // 2
        above = corner.y() - self.height() - _GAP
        below = min(corner.y() + anchor.height() + _GAP, window.height() - self.height())
        self.move(max(min(x, window.width() - self.width()), 0), above if above >= 0 else below)
        self.show()
        self.raise_()
        self._timer.start()


def say(anchor: QWidget, text: str) -> None:
    window = anchor.window()
    direct = Qt.FindChildOption.FindDirectChildrenOnly
    balloon = window.findChild(Balloon, options=direct) or Balloon(window)
    balloon.show_beside(anchor, text)
