"""Builds a condition from the list of signals."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QComboBox, QWidget

from simulator.catalogue.signals import Signal
from simulator.files.typed import typed_number
from ui.editor.forms import put_text
from ui.editor.session import Session
from ui.kit.fields import line, menu, searchable
from ui.kit.widgets import button, column, row

_COMPARISONS = {"is above": ">", "is below": "<", "is": "==", "is not": "!="}
_FLAGS = ("true", "false")
_AFTER_NAME = "·"


def entry_text(name: str, description: str, unit: str) -> str:
    return f"{name}  {_AFTER_NAME}  {description}{f', {unit}' if unit else ''}"


def chosen_name(box: QComboBox) -> str:
    """The name that the entry stands for, or else the one that is typed, perhaps over an entry."""
    typed = box.currentText()
    name: str | None = box.itemData(box.findText(typed))
    return name or typed.partition(_AFTER_NAME)[0].strip()


def offer(box: QComboBox, entries: dict[str, str]) -> None:
    """`entries` has the text for each name."""
    offered = [(box.itemData(index), box.itemText(index)) for index in range(box.count())]
    if list(entries.items()) != offered:
        typed = box.currentText()
        with QSignalBlocker(box):
            box.clear()
            for name, text in entries.items():
                box.addItem(text, name)
            box.setCurrentIndex(-1)
            box.setEditText(typed)


class ConditionField(QWidget):
    def __init__(self, session: Session, title: str, store: Callable[[str | None], None]) -> None:
        super().__init__()
        self._session, self._store, self._vessel = session, store, ""
        self.text = line(title, "Build it below, or type it")
        self.text.textEdited.connect(lambda text: store(text or None))
        self.signal = searchable(menu(f"{title}: signal"), "Search the signals")
        self.comparison = menu(f"{title}: comparison", _COMPARISONS.items())
        self.value = menu(f"{title}: value")
        self.value.setEditable(True)
        self.signal.currentTextChanged.connect(self._suggest)
        joiners = (
            button(
                word.capitalize(),
                f"Join it to the condition with '{word}'",
                partial(self._add, word),
            )
            for word in ("and", "or")
        )
        self._and, self._or = joiners
        self._and.setAccessibleName(f"{title}: add")
        second = row(self.comparison, self.value, self._and, self._or, spacing=3)
        second.setStretch(0, 1)
        second.setStretch(1, 1)
        self.setLayout(column(self.text, self.signal, second, spacing=3))
        session.checked.connect(self._offer_signals)
        self._offer_signals()

    def speak_of(self, vessel: str) -> None:
        """Bare names are hers from now on."""
        if vessel != self._vessel:
            self._vessel = vessel
            self._offer_signals()

    def show_text(self, text: object) -> None:
        put_text(self.text, text or None, lambda typed: typed or None)
        self._and.setText("And" if text else "Add")
        self._or.setVisible(bool(text))

    def _signals(self) -> tuple[Signal, ...]:
        scenario = self._session.scenario
        if scenario and self._vessel in scenario.wiring.ids[1:]:
            return scenario.wiring.catalogue.seen_from(self._vessel)[0].signals
        return scenario.wiring.catalogue.signals if scenario else ()

    def _offer_signals(self) -> None:
        entries = {s.name: entry_text(s.name, s.description, s.unit) for s in self._signals()}
        offer(self.signal, entries)

    def _suggest(self) -> None:
        name = chosen_name(self.signal)
        for signal in (each for each in self._signals() if each.name == name):
            is_flag = signal.is_flag or (not signal.unit and name.startswith("order."))
            words = signal.labels or (_FLAGS if is_flag else ())
            self.value.clear()
            self.value.addItems(list(words))
            self.comparison.setCurrentIndex(2 if words else 0)

    def _add(self, joiner: str) -> None:
        name, value = chosen_name(self.signal), self.value.currentText().strip()
        if name:
            number = typed_number(value)
            value = value if number is None else f"{number:.10g}"
            part = f"{name} {self.comparison.currentData()} {value}"
            before = self.text.text().strip()
            self._store(f"{before} {joiner} {part}" if before else part)
