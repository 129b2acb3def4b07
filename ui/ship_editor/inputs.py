"""Fields that show an estimate while they are empty, and say what is wrong beneath them."""

from collections.abc import Callable, Iterable

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QComboBox, QLabel, QLineEdit, QWidget

from ui.kit.widgets import label


def mark(widget: QWidget, name: str, value: bool) -> None:
    """Sets a property by which the style sheet tells fields apart."""
    if widget.property(name) is not value:
        widget.setProperty(name, value)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


class FigureInput(QLineEdit):
    def __init__(
        self, name: str, text: str, edited: Callable[[str], None], digits: int = 7
    ) -> None:
        super().__init__(text)
        self._digits = digits
        self.setAccessibleName(name)
        self.setCursorPosition(0)
        self.setProperty("estimated", not text)
        self.textChanged.connect(lambda typed: mark(self, "estimated", not typed))
        self.textEdited.connect(edited)

    def minimumSizeHint(self) -> QSize:
        # By the size of the font, so that a field does not widen when its figure turns bold.
        width = round(0.64 * self._digits * self.fontInfo().pixelSize()) + 10
        return QSize(width, super().minimumSizeHint().height())

    def sizeHint(self) -> QSize:
        return self.minimumSizeHint()


class ChoiceInput(QComboBox):
    """A choice whose value is empty stands for the estimate."""

    def __init__(
        self,
        name: str,
        choices: Iterable[tuple[str, str]],
        value: str,
        chosen: Callable[[str], None],
        letters: int = 0,
    ) -> None:
        """With `letters`, it may be narrower than its longest choice."""
        super().__init__()
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        if letters:
            self.setSizeAdjustPolicy(self.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            self.setMinimumContentsLength(letters)
            self.setIconSize(QSize(0, 0))
        for data, title in choices:
            self.addItem(title, data)
        if self.findData(value) < 0:
            self.addItem(value.capitalize(), value)
        self.setCurrentIndex(self.findData(value))
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 24)
        self.activated.connect(lambda _: chosen(self.currentData()))

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling the page must not change a choice that passes under the pointer."""
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()


class LoadingMenu(QComboBox):
    """It is hidden while she has only one loading."""

    def __init__(self, name: str, chosen: Callable[[], None]) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setSizeAdjustPolicy(self.SizeAdjustPolicy.AdjustToContents)
        self.activated.connect(lambda _: chosen())
        self.hide()

    def offer(self, loadings: list[str]) -> None:
        """With none, it stays as it is."""
        if loadings and loadings != [self.itemData(index) for index in range(self.count())]:
            chosen = self.currentData()
            self.clear()
            for name in loadings:
                self.addItem(name.capitalize(), name)
            self.setCurrentIndex(max(self.findData(chosen), 0))
            self.setVisible(len(loadings) > 1)


class Remark(QLabel):
    """It takes no room while it has nothing to say."""

    def __init__(self, name: str) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        self.setAccessibleName(name)
        self.setObjectName("remark")
        self.setIndent(2)
        self.hide()

    def say(self, sentences: Iterable[str], wrong: bool = True) -> None:
        text = " ".join(dict.fromkeys(filter(None, sentences)))
        self.setText(text)
        self.setVisible(bool(text))
        mark(self, "wrong", wrong)


def heading(text: str) -> QLabel:
    widget = label(text.upper(), "section", scale=0.9)
    widget.setIndent(0)
    return widget
