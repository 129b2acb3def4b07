"""Fields for typed figures, and lists to choose from."""

import re
from collections.abc import Callable, Iterable

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSize, Qt
from PySide6.QtGui import QFontMetrics, QValidator
from PySide6.QtWidgets import (
    QComboBox,
    QCompleter,
    QDoubleSpinBox,
    QHeaderView,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeWidget,
)

from simulator.files.typed import typed_number


class NumberBox(QDoubleSpinBox):
    """Qt's own drops a decimal mark that it does not expect, so that 2,5 becomes 25."""

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        value, state = self._typed(text), QValidator.State.Invalid
        if value is not None and self.minimum() <= value <= self.maximum():
            state = QValidator.State.Acceptable
        elif re.fullmatch(r"[-+−\d\s.,]*", text.removesuffix(self.suffix())):
            state = QValidator.State.Intermediate
        return state, text, position

    def fixup(self, text: str) -> str:
        return text

    def valueFromText(self, text: str) -> float:
        value = self._typed(text)
        return self.value() if value is None else round(value, self.decimals())

    def _typed(self, text: str) -> float | None:
        return typed_number(text.removesuffix(self.suffix()), self.maximum())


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
        view.setMinimumWidth(34 * box.fontInfo().pixelSize())
    field.setPlaceholderText(hint)
    box.activated.connect(lambda _: field.setCursorPosition(0))
    return box


class _Wrapping(QStyledItemDelegate):
    """A tree asks for a row's height without saying how wide its column is."""

    def __init__(self, tree: QTreeWidget) -> None:
        super().__init__(tree)
        self._tree = tree

    def sizeHint(
        self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> QSize:
        font = index.data(Qt.ItemDataRole.FontRole) or self._tree.font()
        room = QRect(0, 0, max(self._tree.columnWidth(index.column()) - 22, 60), 0)
        text = QFontMetrics(font).boundingRect(room, Qt.TextFlag.TextWordWrap, index.data() or "")
        return text.size() + QSize(22, 5)


def story(name: str) -> QTreeWidget:
    """Times, each with a text that may take several lines."""
    widget = table(name, ("Time", "What"))
    widget.setHeaderHidden(True)
    widget.setWordWrap(True)
    widget.setItemDelegateForColumn(1, _Wrapping(widget))
    header = widget.header()
    header.setSectionResizeMode(0, QHeaderView.ResizeMode.Fixed)
    header.setSectionResizeMode(1, QHeaderView.ResizeMode.Stretch)
    header.resizeSection(0, 6 * widget.fontInfo().pixelSize())
    header.sectionResized.connect(widget.scheduleDelayedItemsLayout)
    return widget


def table(name: str, headings: Iterable[str], compact: bool = True) -> QTreeWidget:
    widget = QTreeWidget()
    widget.setAccessibleName(name)
    widget.setObjectName("figures" if compact else "")
    widget.setRootIsDecorated(False)
    widget.setHeaderLabels(list(headings))
    widget.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
    return widget
