"""Fields for typed figures, and lists to choose from."""

import math
from collections.abc import Callable, Iterable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QCompleter, QHeaderView, QLineEdit, QTreeWidget


def typed_number(text: str) -> float | None:
    """With either decimal mark."""
    try:
        value = float("".join(text.split()).replace(",", ".").replace("−", "-"))
    except ValueError:
        return None
    return value if math.isfinite(value) else None


def line(name: str, hint: str = "") -> QLineEdit:
    field = QLineEdit(placeholderText=hint)
    field.setAccessibleName(name)
    return field


def menu(
    name: str,
    choices: Iterable[tuple[str, object]] = (),
    chosen: Callable[[], object] | None = None,
) -> QComboBox:
    """`chosen` is called only for what a person chooses."""
    box = QComboBox()
    box.setAccessibleName(name)
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(4)
    for text, data in choices:
        box.addItem(text, data)
    if chosen:
        box.activated.connect(lambda _: chosen())
    return box


def searchable(box: QComboBox, hint: str) -> QComboBox:
    """Typing narrows the list to the entries that contain those letters."""
    box.setEditable(True)
    box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
    box.setMaxVisibleItems(20)
    completer, field = box.completer(), box.lineEdit()
    assert completer is not None
    assert field is not None
    completer.setFilterMode(Qt.MatchFlag.MatchContains)
    completer.setCompletionMode(QCompleter.CompletionMode.PopupCompletion)
    for view in (box.view(), completer.popup()):
        assert view is not None
        view.setMinimumWidth(42 * box.fontInfo().pixelSize())
    field.setPlaceholderText(hint)
    box.activated.connect(lambda _: field.setCursorPosition(0))
    return box


def table(name: str, headings: Iterable[str], compact: bool = True) -> QTreeWidget:
    widget = QTreeWidget()
    widget.setAccessibleName(name)
    widget.setObjectName("figures" if compact else "")
    widget.setRootIsDecorated(False)
    widget.setHeaderLabels(list(headings))
    widget.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
    return widget
