"""Fields that stand for keys of the scenario, and say what is wrong with them where they stand."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFormLayout,
    QLabel,
    QLayout,
    QLineEdit,
    QPlainTextEdit,
    QWidget,
)

from simulator.files.schema import normal_choice
from simulator.files.typed import typed_number
from ui.editor.session import Key, Session
from ui.kit.fields import line, menu
from ui.kit.widgets import label


def shown(value: Any) -> str:
    return "" if value is None else f"{value:.10g}" if isinstance(value, float) else str(value)


def worded(word: str) -> tuple[str, str]:
    """A choice as it is shown, and as it is written."""
    return word.replace("-", " ").capitalize(), word


def number_or_text(text: str) -> float | str | None:
    """What is no number goes in as text, so that the check can say what is wrong with it."""
    value = typed_number(text)
    return text.strip() or None if value is None else value


def put_text(field: QLineEdit, value: Any, read: Callable[[str], Any]) -> None:
    """What is being typed is left alone for as long as it means the same."""
    if read(field.text()) != value or not field.hasFocus():
        field.setText(shown(value))
        field.setCursorPosition(0)


def put_choice(box: QComboBox, value: Any) -> None:
    index = max(box.findData(value), box.findData(normal_choice(value)))
    if index < 0:
        box.addItem(shown(value), value)
    box.setCurrentIndex(index if index >= 0 else box.count() - 1)


class Form(QWidget):
    """Its keys lie under `base`, which may be pointed at another table."""

    def __init__(self, session: Session, base: Key = ()) -> None:
        super().__init__()
        self.session, self.base = session, base
        self.rows = QFormLayout(self)
        self.rows.setContentsMargins(0, 0, 0, 0)
        self.rows.setVerticalSpacing(5)
        self.rows.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self._loaders: list[Callable[[], None]] = []
        self._problems: list[tuple[tuple[Key, ...], QLabel]] = []
        session.changed.connect(self.load)
        session.checked.connect(self._show_problems)

    def point_at(self, base: Key) -> None:
        self.base = base
        self.load()
        self._show_problems()

    def load(self) -> None:
        for load in self._loaders:
            load()

    def get(self, key: Key, default: Any = None) -> Any:
        return self.session.editing.get((*self.base, *key), default)

    def set(self, key: Key, value: Any, typing: bool = False) -> None:
        path = (*self.base, *key)
        self.session.set({path: value}, path if typing else None)

    def add(
        self, title: str, keys: tuple[Key, ...], field: QWidget | QLayout, load: Callable[[], None]
    ) -> None:
        problem = label(style="problem", wrap=True)
        problem.setAccessibleName(f"Problem with {title}")
        self.rows.addRow(title, field)
        self.rows.addRow(problem)
        self.rows.setRowVisible(problem, False)
        self._problems.append((keys, problem))
        self._loaders.append(load)
        load()

    def _typed(self, title: str, key: Key, hint: str, read: Callable[[str], Any]) -> QLineEdit:
        field = line(title, hint)
        field.textEdited.connect(lambda text: self.set(key, read(text), typing=True))
        self.add(title, (key,), field, lambda: put_text(field, self.get(key), read))
        return field

    def number(self, title: str, *key: str, hint: str = "0") -> QLineEdit:
        return self._typed(title, key, hint, number_or_text)

    def text(self, title: str, *key: str, hint: str = "") -> QLineEdit:
        return self._typed(title, key, hint, lambda text: text or None)

    def paragraphs(self, title: str, *key: str) -> QPlainTextEdit:
        field = QPlainTextEdit(tabChangesFocus=True, undoRedoEnabled=False)
        field.setAccessibleName(title)

        def load() -> None:
            if field.toPlainText() != shown(self.get(key)):
                field.setPlainText(shown(self.get(key)))

        def store() -> None:
            if field.toPlainText() != shown(self.get(key)):
                self.set(key, field.toPlainText() or None, typing=True)

        self.add(title, (key,), field, load)
        field.textChanged.connect(store)
        return field

    def flag(self, title: str, *key: str, default: bool = False) -> QCheckBox:
        box = QCheckBox(title)
        box.setAccessibleName(title)
        box.clicked.connect(lambda on: self.set(key, None if on == default else on))
        self.add("", (key,), box, lambda: box.setChecked(bool(self.get(key, default))))
        return box

    def choice(
        self, title: str, *key: str, choices: Callable[[], Iterable[tuple[str, Any]]]
    ) -> QComboBox:
        """The first of the choices is what holds if the key is left out."""
        box = menu(title, (), lambda: self.set(key, box.currentData()))
        load = partial(self._load_choices, box, key, choices)
        self.add(title, (key,), box, load)
        self.session.checked.connect(load)
        return box

    def _load_choices(
        self, box: QComboBox, key: Key, choices: Callable[[], Iterable[tuple[str, Any]]]
    ) -> None:
        if not box.view().isVisible():
            box.clear()
            for text, data in choices():
                box.addItem(text, data)
            if (value := self.get(key)) is not None:
                put_choice(box, value)

    def _show_problems(self) -> None:
        for keys, note in self._problems:
            paths = [(*self.base, *key) for key in keys]
            found = self.session.problems.items()
            text = " ".join(
                fault.plain for at, fault in found if any(at[: len(path)] == path for path in paths)
            )
            note.setText(text[:1].upper() + text[1:])
            self.rows.setRowVisible(note, bool(text))
