"""Where an instructor opens and checks scenario files."""

from pathlib import Path

from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QFileDialog, QPlainTextEdit, QWidget

from simulator.files import library
from simulator.files.errors import InputError, os_problem
from simulator.settings import Settings
from ui.job import Job
from ui.start.launcher import Launcher, sail_named
from ui.widgets import STRETCH, ElidedLabel, button, column, label, primary_button, row, show_text

_FILES = "Scenario, ship and area files (*.toml *.geojson);;All files (*)"
_EXAMPLE = "plant-1-generator-trip"
_INTRODUCTION = (
    "A scenario is a short text file: the ship, the weather, events and criteria. Save an example, "
    "change it in any text editor, and open it here. Ship and area files can be checked here too."
)


class InstructorPage(QWidget):
    def __init__(self, launcher: Launcher, settings: Settings) -> None:
        super().__init__()
        self._launcher, self._settings = launcher, settings
        self._path = settings.get("last_scenario", "")
        self._name = ElidedLabel(self._path or "No file is open", "strong")
        self.report = QPlainTextEdit(readOnly=True)
        self.report.setAccessibleName("What the check found")
        self.report.setPlaceholderText("What the check finds appears here.")
        font = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
        font.setPixelSize(self.fontInfo().pixelSize())
        self.report.setFont(font)
        self.open_button = button("Open a file…", "Open and check a file", self._browse)
        example = button("Save an example…", "Save a scenario to start from", self._save_example)
        self._again = button("Check again", "Read the file anew", lambda: self.open(self._path))
        tip = "Make an area from an S-57 chart cell and the updates beside it"
        self.import_button = button("Import a chart…", tip, self._import_chart)
        self.start_button = primary_button("Take the con", "Open the bridge", self._sail)
        for each in (self._again, self.start_button):
            each.setEnabled(bool(self._path))
        actions = row(
            self.open_button, example, self._again, self.import_button, STRETCH, self.start_button
        )
        introduction = label(_INTRODUCTION, wrap=True)
        self.setLayout(
            column(introduction, self._name, self.report, actions, margin=12, spacing=12)
        )

    def open(self, path: str) -> None:
        from simulator.checking import check_file

        self._path = path
        self._settings.set("last_scenario", path)
        self._name.setText(path)
        self._again.setEnabled(True)
        try:
            self.report.setPlainText("\n".join(check_file(path)))
            self.start_button.setEnabled(True)
        except InputError as error:
            self.report.setPlainText(str(error))
            self.start_button.setEnabled(False)
            show_text(self, "This file needs mending", str(error))

    def _browse(self) -> None:
        name, _ = QFileDialog.getOpenFileName(self, "Open", self._path or str(Path.home()), _FILES)
        if name:
            self.open(name)

    def _save_example(self) -> None:
        suggested = str(Path.home() / "my-exercise.toml")
        name, _ = QFileDialog.getSaveFileName(self, "Save an example", suggested, _FILES)
        if not name:
            return
        try:
            Path(name).write_text(library.find("scenario", _EXAMPLE).text, encoding="utf-8")
        except OSError as error:
            show_text(self, "Cannot save", f"{name}: cannot be written: {os_problem(error)}.")
        else:
            self.open(name)

    def _import_chart(self) -> None:
        from simulator.areas.s57 import import_chart
        from simulator.areas.writing import write_area

        kinds = "S-57 cells (*.000);;All files (*)"
        cell, _ = QFileDialog.getOpenFileName(self, "Import a chart", str(Path.home()), kinds)
        if not cell:
            return
        suggested = str(Path.home() / Path(cell).with_suffix(".toml").name)
        name, _ = QFileDialog.getSaveFileName(self, "Save the area", suggested, "Areas (*.toml)")
        if name:
            self.import_button.setEnabled(False)
            self.report.setPlainText(f"Importing {cell}…")
            Job(
                self,
                lambda: write_area(import_chart(Path(cell)), Path(name), overwrite=True),
                lambda _: self.open(name),
                lambda: self.import_button.setEnabled(True),
            )

    def _sail(self) -> None:
        sail_named(self._launcher, self._path)
