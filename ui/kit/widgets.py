"""Ordinary Qt widgets, set up as the app uses them. Text from files is never read as markup."""

from collections.abc import Callable, Iterable

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QListWidget,
    QMessageBox,
    QPushButton,
    QSizePolicy,
    QVBoxLayout,
    QWidget,
)

STRETCH = None
Part = QWidget | QLayout | None


def label(text: str = "", style: str = "", wrap: bool = False, scale: float = 1.0) -> QLabel:
    widget = QLabel(text, textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
    widget.setObjectName(style)
    if scale != 1.0:
        font = widget.font()
        font.setPixelSize(round(widget.fontInfo().pixelSize() * scale))
        widget.setFont(font)
    return widget


def caption(text: str) -> QLabel:
    return label(text.upper(), "caption", scale=0.85)


def button(
    text: str, tip: str, action: Callable[[], object], checkable: bool = False, flat: bool = False
) -> QPushButton:
    widget = QPushButton(text, flat=flat)
    widget.setCheckable(checkable)
    widget.setToolTip(tip)
    widget.setAccessibleName(text if any(map(str.isalpha, text)) else tip)
    # A click must not take the arrow keys away from the lever that has them.
    widget.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    widget.clicked.connect(lambda: action())
    return widget


def primary_button(text: str, tip: str, action: Callable[[], object]) -> QPushButton:
    widget = button(text, tip, action)
    widget.setObjectName("primary")
    return widget


def choice_list(name: str, items: Iterable[str]) -> QListWidget:
    widget = QListWidget()
    widget.setAccessibleName(name)
    widget.ensurePolished()  # or its rows are laid out before the style sheet pads them
    widget.addItems(list(items))
    return widget


def panel(layout: QLayout, style: str = "panel") -> QFrame:
    frame = QFrame()
    frame.setObjectName(style)
    frame.setLayout(layout)
    return frame


def row(*parts: Part, margin: int = 0, spacing: int = 6) -> QBoxLayout:
    return _fill(QHBoxLayout(), parts, margin, spacing)


def column(*parts: Part, margin: int = 0, spacing: int = 6) -> QBoxLayout:
    return _fill(QVBoxLayout(), parts, margin, spacing)


def _fill(layout: QBoxLayout, parts: tuple[Part, ...], margin: int, spacing: int) -> QBoxLayout:
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(spacing)
    for part in parts:
        if part is None:
            layout.addStretch(1)
        elif isinstance(part, QLayout):
            layout.addLayout(part)
        else:
            layout.addWidget(part)
    return layout


def show_text(parent: QWidget | None, title: str, text: str) -> QMessageBox:
    box = QMessageBox(parent)
    box.setWindowTitle(title)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    box.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.open()
    return box


class ElidedLabel(QLabel):
    """One line that gives way with an ellipsis, and never widens the window."""

    def __init__(self, text: str = "", style: str = "") -> None:
        super().__init__(text, textFormat=Qt.TextFormat.PlainText)
        self.setObjectName(style)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)

    def minimumSizeHint(self) -> QSize:
        return QSize(0, self.fontMetrics().height())

    def sizeHint(self) -> QSize:
        return QSize(super().sizeHint().width() + 2, self.fontMetrics().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        line = " ".join(self.text().split())
        shown = self.fontMetrics().elidedText(line, Qt.TextElideMode.ElideRight, self.width())
        with QPainter(self) as painter:
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignVCenter, shown)
