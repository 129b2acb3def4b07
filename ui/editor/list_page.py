"""A list of tables, such as the events, with a form for the one that is chosen."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QListWidget, QStackedWidget, QWidget

from ui.editor.forms import Form
from ui.editor.session import Key, Session
from ui.kit.widgets import STRETCH, button, column, label, row


@dataclass(frozen=True)
class Sort:
    path: Key  # of its list
    form: Form
    describe: Callable[[dict[str, Any]], str]


class ListPage(QWidget):
    chosen = Signal()

    def __init__(
        self,
        session: Session,
        name: str,
        sorts: list[Sort],
        new: dict[str, Callable[[], object]],
        hint: str,
    ) -> None:
        super().__init__()
        self._session, self._sorts = session, sorts
        self._entries: list[tuple[Sort, int]] = []
        self.list = QListWidget()
        self.list.setObjectName("compact")
        self.list.setAccessibleName(name)
        self.list.setFixedHeight(9 * self.fontInfo().pixelSize())
        self.list.currentRowChanged.connect(self._show_chosen)
        self._forms = QStackedWidget()
        self._forms.addWidget(label(hint, "secondary", wrap=True))
        for sort in sorts:
            self._forms.addWidget(sort.form)
        self._remove = button("Remove", "Remove the chosen one", self.remove)
        adders = (button(text, text, add) for text, add in new.items())
        self.setLayout(column(self.list, row(*adders, STRETCH, self._remove), self._forms, STRETCH))
        session.changed.connect(self._fill)
        session.checked.connect(self._fill)
        self._fill()

    @property
    def current(self) -> Key | None:
        index = self.list.currentRow()
        return (*self._entries[index][0].path, self._entries[index][1]) if index >= 0 else None

    def choose(self, table: Key | None) -> None:
        paths = [(*sort.path, index) for sort, index in self._entries]
        self.list.setCurrentRow(paths.index(table) if table in paths else -1)

    def add(self, path: Key, keys: dict[str, Any]) -> None:
        index = self._session.editing.append(path, keys)
        self._session.announce()
        self.choose((*path, index))

    def remove(self) -> None:
        if table := self.current:
            self.choose(None)
            self._session.set({table: None})

    def _fill(self) -> None:
        session, before = self._session, self.current
        entries, texts = [], []
        for sort in self._sorts:
            for index, table in enumerate(session.editing.tables(sort.path)):
                path = (*sort.path, index)
                faulty = any(at[: len(path)] == path for at in session.problems)
                entries.append((sort, index))
                texts.append(("✗  " if faulty else "") + " ".join(sort.describe(table).split()))
        if entries != self._entries:
            self.list.clear()
            self._entries = entries
            self.list.addItems(texts)
            self.choose(before)
            self._show_chosen()
        for index, text in enumerate(texts):
            self.list.item(index).setText(text)
        self._remove.setEnabled(self.current is not None)

    def _show_chosen(self) -> None:
        index = self.list.currentRow()
        self._remove.setEnabled(index >= 0)
        self._forms.setCurrentIndex(0)
        if index >= 0:
            sort, number = self._entries[index]
            sort.form.point_at((*sort.path, number))
            self._forms.setCurrentWidget(sort.form)
        self.chosen.emit()
