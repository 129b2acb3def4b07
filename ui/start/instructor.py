"""Where an instructor makes, opens and checks exercises and areas."""

from pathlib import Path

from PySide6.QtGui import QFontDatabase, QShowEvent
from PySide6.QtWidgets import QFileDialog, QPlainTextEdit, QWidget

from simulator.files.errors import InputError
from simulator.files.settings import Settings
from ui.kit.launcher import Launcher, remember_recent, sail_named
from ui.kit.widgets import (
    STRETCH,
    ElidedLabel,
    button,
    caption,
    choice_list,
    column,
    label,
    primary_button,
    row,
    show_text,
)
from ui.start.chart_import import ChartImport, is_chart

_FILES = "Exercises, ships and areas (*.toml *.geojson);;All files (*)"
_INTRODUCTION = (
    "Make an exercise in the editor, or open one: by the button, from the list, or by dropping its "
    "file on this window. While it runs, F12 opens your station beside the bridge."
)


class InstructorPage(QWidget):
    def __init__(self, launcher: Launcher, settings: Settings) -> None:
        super().__init__()
        self._launcher, self._settings, self._path = launcher, settings, ""
        self._paths: list[str] = []
        self.recent = choice_list("Recent files", ())
        self.recent.itemClicked.connect(lambda: self.open(self._paths[self.recent.currentRow()]))
        self._name = ElidedLabel("No file is open", "strong")
        self.report = QPlainTextEdit(readOnly=True)
        self.report.setAcceptDrops(False)
        self.report.setAccessibleName("What the check found")
        self.report.setPlaceholderText("What the check finds appears here.")
        font = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
        font.setPixelSize(self.fontInfo().pixelSize())
        self.report.setFont(font)
        new = button("New exercise", "Open the editor", lambda: launcher.edit(None))
        self.open_button = button("Open a file…", "Open and check a file", self._browse)
        self.charts = ChartImport()
        self.charts.reported.connect(self.report.setPlainText)
        self.charts.imported.connect(self._show_import)
        self._again = button("Check again", "Read the file anew", lambda: self.open(self._path))
        self._edit = button("Edit", "Open it in the editor", lambda: launcher.edit(self._path))
        self.start_button = primary_button("Take the con", "Open the bridge", self._sail)
        for each in (self._again, self._edit, self.start_button):
            each.setEnabled(False)
        middle = row(spacing=12)
        left = column(
            caption("Recent"),
            self.recent,
            row(new, self.open_button),
            self.charts,
        )
        middle.addLayout(left, 2)
        middle.addLayout(
            column(
                self._name, self.report, row(self._again, self._edit, STRETCH, self.start_button)
            ),
            3,
        )
        self.setLayout(column(label(_INTRODUCTION, wrap=True), middle, margin=12, spacing=12))

    def showEvent(self, event: QShowEvent) -> None:
        self._list_recent()

    def _list_recent(self) -> None:
        self._paths = [
            path for path in self._settings.get("recent", list[str]()) if isinstance(path, str)
        ]
        self.recent.clear()
        self.recent.addItems(
            [f"{Path(path).name}   in {Path(path).parent.name}" for path in self._paths]
        )
        if self._path in self._paths:
            self.recent.setCurrentRow(self._paths.index(self._path))

    def _name_file(self, path: str) -> None:
        self._path = path
        if path not in self._paths:
            remember_recent(self._settings, Path(path))
            self._list_recent()
        self._name.setText(path)
        self._again.setEnabled(True)

    def open(self, path: str) -> None:
        from simulator.checking.any_file import examine_file

        if is_chart(Path(path)):
            self.charts.start([Path(path)])
            return
        self._name_file(path)
        try:
            findings = examine_file(path)
            lines = list(findings.lines)
        except InputError as error:
            self.report.setPlainText(str(error))
            self.start_button.setEnabled(False)
            self._edit.setEnabled(True)
            show_text(self, "This file needs mending", str(error))
            return
        self.report.setPlainText("\n".join(lines))
        for each in (self._edit, self.start_button):
            each.setEnabled(findings.is_scenario)

    def _browse(self) -> None:
        name, _ = QFileDialog.getOpenFileName(self, "Open", self._path or str(Path.home()), _FILES)
        if name:
            self.open(name)

    def _show_import(self, path: str, account: str) -> None:
        self._name_file(path)
        self.report.setPlainText(account)
        for each in (self._edit, self.start_button):
            each.setEnabled(False)

    def _sail(self) -> None:
        sail_named(self._launcher, self._path)
