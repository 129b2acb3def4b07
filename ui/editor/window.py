"""The editor's window."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QCloseEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import QFrame, QMessageBox, QScrollArea, QTabWidget, QWidget

from simulator.files.errors import InputError
from simulator.files.settings import Settings
from simulator.scenarios.editing import Editing
from simulator.scenarios.scenario import read_scenario
from ui.editor.chart import EditorChart
from ui.editor.criteria import criteria_page
from ui.editor.events import events_page
from ui.editor.items import DRAWABLES, Drawable, items_page
from ui.editor.pages import exercise_page, ship_page, weather_page
from ui.editor.session import Session
from ui.help.opening import help_button
from ui.kit.launcher import Launcher, remember_recent
from ui.kit.saving import Answer, ask, ask_where_to_save
from ui.kit.widgets import (
    STRETCH,
    ElidedLabel,
    button,
    caption,
    column,
    label,
    panel,
    primary_button,
    row,
    show_text,
)

_HELP = "Drag a vessel, or her handle to turn her. Drag the water to pan, and scroll to zoom."


def _scrolling(page: QWidget) -> QScrollArea:
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.setWidget(panel(column(page, margin=10)))
    return area


class EditorWindow(QFrame):
    closed = Signal()

    def __init__(self, editing: Editing, launcher: Launcher, settings: Settings) -> None:
        super().__init__()
        self.setObjectName("backdrop")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._launcher, self._settings, self.editing = launcher, settings, editing
        session = self.session = Session(editing, self)
        self.items = items_page(session)
        self.chart = EditorChart(session, self.items)
        self.tabs = QTabWidget()
        self._items_tab = _scrolling(self.items)
        self.tabs.addTab(_scrolling(exercise_page(session)), "Briefing")
        self.tabs.addTab(_scrolling(ship_page(session)), "Ship")
        self.tabs.addTab(_scrolling(weather_page(session)), "Weather")
        self.tabs.addTab(self._items_tab, "Chart")
        self.tabs.addTab(_scrolling(events_page(session)), "Events")
        self.tabs.addTab(_scrolling(criteria_page(session)), "Criteria")
        self.tabs.setMinimumWidth(39 * self.fontInfo().pixelSize())
        self.items.chosen.connect(self._show_chosen)

        self._pens = {
            each.path: button(
                each.title, f"Draw: {each.title.lower()}", partial(self._draw, each), checkable=True
            )
            for each in DRAWABLES
        }
        self._hint = ElidedLabel(_HELP, "secondary")
        self.chart.drawn.connect(partial(self._draw, None))
        tools = row(
            caption("Draw"),
            *self._pens.values(),
            STRETCH,
            button("Show all", "Fit the exercise into the chart", self.chart.show_all),
        )
        middle = row(spacing=8, margin=8)
        left = column(tools, spacing=4)
        left.addWidget(self.chart, 1)
        left.addWidget(self._hint)
        middle.addLayout(left, 3)
        middle.addWidget(self.tabs, 2)
        self.verdict = label(wrap=True)
        self.verdict.setAccessibleName("What the check found")
        layout = column(self._tool_bar(), spacing=0)
        layout.addLayout(middle, 1)
        layout.addWidget(panel(row(self.verdict, margin=8)))
        self.setLayout(layout)
        session.changed.connect(self._show_state)
        session.checked.connect(self._show_state)
        self._show_state()
        unit = self.fontInfo().pixelSize()
        self.resize(106 * unit, 57 * unit)

    def _tool_bar(self) -> QFrame:
        keys = QKeySequence.StandardKey
        self._undo = button("Undo", "Undo (Ctrl+Z)", partial(self._step, self.editing.undo))
        self._redo = button("Redo", "Redo (Ctrl+Shift+Z)", partial(self._step, self.editing.redo))
        save = button("Save", "Save (Ctrl+S)", self.save)
        for key, pressed in ((keys.Undo, self._undo), (keys.Redo, self._redo), (keys.Save, save)):
            QShortcut(key, self).activated.connect(pressed.click)
        self._try = primary_button("Try it now", "Open the bridge on it, as it stands", self._sail)
        tip = "Save it with its ships and area inside, to hand to a colleague"
        self._export = button("Save as one file…", tip, self._export_bundle)
        save_as = button("Save as…", "Save under another name", partial(self.save, anew=True))
        return panel(
            row(
                save,
                save_as,
                self._export,
                STRETCH,
                self._undo,
                self._redo,
                STRETCH,
                help_button(self, "instructor.md#preparing-an-exercise"),
                self._try,
                margin=8,
            )
        )

    def _show_chosen(self) -> None:
        if self.items.current:
            self.tabs.setCurrentWidget(self._items_tab)

    def _draw(self, drawable: Drawable | None) -> None:
        if drawable and not self._pens[drawable.path].isChecked():
            drawable = None
        for path, pen in self._pens.items():
            pen.setChecked(drawable is not None and path == drawable.path)
        self.chart.draw(drawable)
        self._hint.setText(f"{drawable.how} Esc gives up." if drawable else _HELP)

    def _step(self, step: Callable[[], None]) -> None:
        step()
        self.session.announce()

    def _show_state(self) -> None:
        editing, session = self.editing, self.session
        name = editing.path.name if editing.path else "Unsaved exercise"
        self.setWindowTitle(f"{name}{' *' if editing.changed else ''} · Icehelm editor")
        self._undo.setEnabled(editing.can_undo)
        self._redo.setEnabled(editing.can_redo)
        for needs_no_error in (self._try, self._export):
            needs_no_error.setEnabled(not (session.is_checked and session.error))
        self.verdict.setText(f"✗  {session.error[:400]}" if session.error else "✓  Ready to sail")

    def _ask_where(self, title: str, ending: str = "") -> Path | None:
        stem = self.editing.path.stem if self.editing.path else "my-exercise"
        folder = self.editing.path.parent if self.editing.path else Path.home()
        return ask_where_to_save(self, title, folder / f"{stem}{ending}.toml", "Exercises")

    def _where_to_save(self, anew: bool) -> Path | None:
        path = self.editing.path
        if path and not anew and self.editing.changed_on_disk:
            question = (
                f"{path.name} has been changed outside this window. Do you want to replace "
                "those changes with yours? Choose No to save yours under another name."
            )
            answer = ask(self, "Changed on disk", question, Answer.Yes | Answer.No | Answer.Cancel)
            if answer == Answer.Cancel:
                return None
            anew = answer != Answer.Yes
        return self._ask_where("Save the exercise") if anew or not path else path

    def save(self, anew: bool = False) -> bool:
        path = self._where_to_save(anew)
        if path is None:
            return False
        try:
            self.editing.save(path)
        except InputError as error:
            show_text(self, "Cannot save", str(error))
            return False
        remember_recent(self._settings, path)
        self.session.announce()
        return True

    def _export_bundle(self) -> None:
        if path := self._ask_where("Save as one file", "-to-share"):
            try:
                self.editing.export(path)
            except InputError as error:
                show_text(self, "Cannot save", str(error))

    def _sail(self) -> None:
        self._launcher.sail_with(lambda: read_scenario(self.editing.document))

    def closeEvent(self, event: QCloseEvent) -> None:
        if self.editing.changed:
            choices = Answer.Save | Answer.Discard | Answer.Cancel
            answer = QMessageBox.question(
                self, "Unsaved changes", "Save the changes to this exercise?", choices, Answer.Save
            )
            if answer == Answer.Cancel or (answer == Answer.Save and not self.save()):
                event.ignore()
                return
        self.closed.emit()
