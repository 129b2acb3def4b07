"""The measurements of a wheelhouse poster or a trial report, and her logs."""

from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFileDialog, QWidget

from simulator.files.errors import InputError
from simulator.files.output import replacing
from simulator.ship_editing.draft import ShipDraft
from simulator.ship_editing.fitting import log_problem
from simulator.ships.ship import Ship
from simulator.studies.fitting.trials_file import trials_text
from simulator.studies.fitting.trials_table import open_trials
from ui.kit.job import Job
from ui.kit.saving import ask_where_to_save
from ui.kit.widgets import STRETCH, button, choice_list, column, label, row, show_text
from ui.ship_editor.inputs import Remark, heading
from ui.ship_editor.trials_table import LAYOUTS, TrialsTable

_INTRODUCTION = "Copy what her poster or trial report has, and leave the rest empty."
_LOGS = "Logs (*.csv *.txt *.nmea *.log *.icehelm);;All files (*)"


class TrialsPage(QWidget):
    edited = Signal()

    def __init__(self, draft: ShipDraft) -> None:
        super().__init__()
        self._draft = draft
        self.tables = [TrialsTable(draft, layout) for layout in LAYOUTS]
        for table in self.tables:
            table.edited.connect(self.edited)
        unread = Remark("Trials that could not be read")
        self.logs = choice_list("Logs", ())
        self.logs.setObjectName("compact")
        self.logs.setFixedHeight(round(4.5 * self.fontMetrics().height()))
        self._remove = button("Remove", "Take the chosen log away", self._remove_log, flat=True)
        logs = row(spacing=0)
        logs.addWidget(heading("Logs"), 1)
        logs.addWidget(button("Add logs…", "CSV, NMEA or a recording", self._add_logs, flat=True))
        logs.addWidget(self._remove)
        files = row(
            label(_INTRODUCTION, "secondary"),
            STRETCH,
            button("Load trials…", "Add the trials of a trials file", self._load),
            button("Save trials…", "Write these figures to a trials file", self._save),
        )
        self.setLayout(
            column(files, unread, *self.tables, logs, self.logs, STRETCH, margin=10, spacing=12)
        )
        unread.say([draft.unread and f"Her saved trials could not be read. {draft.unread}"])
        self.list_logs()

    def check(self, ships: dict[str, Ship]) -> bool:
        verdicts = [table.check(ships) for table in self.tables]
        return all(verdicts)

    def list_logs(self) -> None:
        self.logs.clear()
        self.logs.addItems([path.name for path in self._draft.logs])
        self.logs.setCurrentRow(self.logs.count() - 1)
        for widget in (self.logs, self._remove):
            widget.setVisible(bool(self._draft.logs))

    def _load(self) -> None:
        kinds = "Trials files (*.toml *.csv);;All files (*)"
        name, _ = QFileDialog.getOpenFileName(self, "Load trials", str(Path.home()), kinds)
        if not name:
            return
        try:
            self._draft.add_trials(open_trials(Path(name)))
        except InputError as error:
            show_text(self, "This file needs mending", str(error))
            return
        for table in self.tables:
            table.rebuild()
        self.edited.emit()

    def _save(self) -> None:
        try:
            if not (trials := self._draft.measured()):
                raise InputError("No figure has been typed yet.")
            suggested = Path.home() / f"{self._draft.file_stem}-trials.toml"
            if path := ask_where_to_save(self, "Save the trials", suggested, "Trials files"):
                with replacing(path, even_input=True) as draft:
                    draft.write_text(trials_text(trials), encoding="utf-8")
        except InputError as error:
            show_text(self, "Cannot save the trials", str(error))

    def _add_logs(self) -> None:
        names, _ = QFileDialog.getOpenFileNames(self, "Add logs", str(Path.home()), _LOGS)
        if names:
            Job(
                self,
                lambda: {path: log_problem(path) for path in map(Path, names)},
                self._take_logs,
            )

    def _take_logs(self, problems: dict[Path, str]) -> None:
        logs = self._draft.logs
        logs += [path for path, problem in problems.items() if not problem and path not in logs]
        self.list_logs()
        self.edited.emit()
        if any(problems.values()):
            show_text(self, "Not every log was added", "\n".join(filter(None, problems.values())))

    def _remove_log(self) -> None:
        del self._draft.logs[self.logs.currentRow()]
        self.list_logs()
        self.edited.emit()
