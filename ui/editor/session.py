"""What the parts of the editor share: the scenario, and what the latest check made of it."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from simulator.areas.schema import AreaFile
from simulator.files.document import Document, DocumentError, Fault
from simulator.files.errors import InputError
from simulator.scenarios.editing import Editing
from simulator.scenarios.linked_files import area_of
from simulator.scenarios.scenario import Scenario, read_scenario, read_scenario_file
from ui.kit.job import Job

Key = tuple[str | int, ...]
_PAUSE_MS = 250


@dataclass(frozen=True)
class _Check:
    document: Document
    scenario: Scenario | None
    area: AreaFile | None
    error: str  # the first thing that is wrong, in one line


def _in_brief(error: InputError, document: Document) -> str:
    """The editor shows no lines of its own file, so only another file is given a place."""
    text = str(error)
    if isinstance(error, DocumentError):
        fault = error.first
        place = "" if fault.file == document.name else fault.place
        text = ": ".join(filter(None, (place, fault.subject, fault.plain)))
        if not place:
            return text.partition("\n")[0]
    # A bundled ship or area is named after the exercise, whose name is in the window's title.
    return text.partition("\n")[0].removeprefix(document.name).lstrip()


def _check(edited: Document) -> _Check:
    document = Document(edited.name, edited.text, edited.folder, counted=False)
    try:
        scenario = read_scenario(document)
    except InputError as error:
        # A ship that starts on land can only be dragged off it if the land is shown.
        area = None
        with suppress(InputError):
            area = area_of(document, read_scenario_file(document))
        return _Check(document, None, area, _in_brief(error, document))
    return _Check(document, scenario, scenario.area, "")


class Session(QObject):
    changed = Signal()
    checked = Signal()

    def __init__(self, editing: Editing, owner: QWidget) -> None:
        super().__init__(owner)
        self.editing, self._owner = editing, owner
        self.scenario: Scenario | None = None  # the last one that was sound
        self.area: AreaFile | None = None
        self.problems: dict[Key, Fault] = {}
        self.error = ""
        self._checked_text: str | None = None
        self._checking = False
        self._timer = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._timer.timeout.connect(self._start_check)
        self._take(_check(editing.document))

    @property
    def is_checked(self) -> bool:
        return self._checked_text == self.editing.document.text

    def set(self, changes: dict[Key, Any], gesture: object = None) -> None:
        self.editing.set(changes, gesture)
        self.announce()

    def announce(self) -> None:
        self.changed.emit()
        self._timer.start()

    def _start_check(self) -> None:
        if self._checking:
            self._timer.start()
            return
        self._checking, document = True, self.editing.document
        Job(
            self._owner,
            lambda: _check(document),
            self._take,
            lambda: setattr(self, "_checking", False),
        )

    def _take(self, check: _Check) -> None:
        self.scenario, self.area = check.scenario or self.scenario, check.area or self.area
        self.problems, self.error = check.document.problems, check.error
        self._checked_text = check.document.text
        self.checked.emit()
