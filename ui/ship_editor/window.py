"""The ship editor's window."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import QFrame, QMessageBox, QScrollArea, QTabWidget, QWidget

from simulator.files.document import Document
from simulator.files.errors import InputError
from simulator.files.settings import Settings
from simulator.ship_editing.draft import ShipDraft
from simulator.ship_editing.fitting import Fitting
from simulator.ship_editing.review import ELSEWHERE, Review, review
from simulator.studies.fitting.trials_file import MeasuredTrial
from ui.help.opening import help_button
from ui.kit.launcher import Launcher
from ui.kit.palette_button import PaletteButton
from ui.kit.physics_loader import PhysicsLoader
from ui.kit.saving import Answer, ask, ask_where_to_save
from ui.kit.ship_choice import announce_library
from ui.kit.widgets import ElidedLabel, button, column, panel, primary_button, row, show_text
from ui.ship_editor.card_page import CardPage
from ui.ship_editor.fit_panel import FitPanel
from ui.ship_editor.inputs import Remark
from ui.ship_editor.latest import Latest
from ui.ship_editor.papers_page import PapersPage
from ui.ship_editor.preview import Preview
from ui.ship_editor.report_page import ReportPage
from ui.ship_editor.trials_page import TrialsPage

if TYPE_CHECKING:
    from simulator.studies.fitting.fit import Fit

CARD, TRIALS, REPORT, PAPERS = range(4)
_PAUSE_MS = 300  # in typing, after which she is built again
_HINT = "Type what her pilot card has. A figure in italics, after ≈, is an estimate."
_MEND = "Mend the marked figures first."
_OTHER_TRIALS = (
    "Her trials have changed, and she is still fitted to the old figures. "
    "Fit her again on the Trials page."
)
_FIT_AT_STAKE = (
    "Her particulars have changed since she was fitted, so she would be saved without her fit. "
    "Save as new keeps the fitted ship in your library, and adds this one beside her."
)


def _scrolling(page: QWidget) -> QScrollArea:
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setWidget(panel(column(page)))
    return area


class ShipEditorWindow(QFrame):
    closed = Signal()

    def __init__(
        self, draft: ShipDraft, launcher: Launcher, loader: PhysicsLoader, settings: Settings
    ) -> None:
        super().__init__()
        self.setObjectName("backdrop")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.draft, self._launcher, self._loader = draft, launcher, loader
        self.card, self.trials = CardPage(draft), TrialsPage(draft)
        self.fit_panel = FitPanel(self._fit)
        self.report = ReportPage(self._keep_fit, self._discard_fit)
        self.papers, self.preview = PapersPage(), Preview(loader)
        self.notices, self.status = Remark("Notices"), ElidedLabel(_HINT, "secondary")
        self._reviews: Latest[Review] = Latest(self, self._show_review)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._lay_out(settings)
        self._pause.timeout.connect(self._review_later)
        self.card.edited.connect(self._edited)
        self.trials.edited.connect(self._edited)
        self.preview.sketched.connect(self.card.show_speeds)
        self.tabs.currentChanged.connect(self._show_tab)
        loader.loaded.connect(self._show_tab)
        self._review_now()
        self.card.inputs["name"].setFocus()
        unit, room = self.fontInfo().pixelSize(), self.screen().availableGeometry()
        self.resize(min(113 * unit, room.width() - 8), min(59 * unit, room.height() - 36))

    def _lay_out(self, settings: Settings) -> None:
        self.tabs = QTabWidget()
        self.tabs.addTab(_scrolling(self.card), "Particulars")
        self.tabs.addTab(
            panel(column(_scrolling(self.trials), self.fit_panel, spacing=0)), "Trials"
        )
        self.tabs.addTab(self.report, "Report of the fit")
        self.tabs.addTab(self.papers, "Poster and pilot card")
        self.tabs.setTabVisible(REPORT, False)
        save = button("Save", "Put her into your library (Ctrl+S)", self.save)
        QShortcut(QKeySequence.StandardKey.Save, self).activated.connect(save.click)
        self._copy = button(
            "Save as new", "Keep the saved ship, and add this one", partial(self.save, True)
        )
        export = button("Export…", "Write her ship file elsewhere, for a colleague", self._export)
        tools = row(save, self._copy, export, margin=6)
        tools.addSpacing(10)
        tools.addWidget(self.status, 1)
        sail = primary_button("Sail her", "Open the bridge on her, as she stands", self._sail)
        tools.addLayout(row(help_button(self, "ship-editor.md"), PaletteButton(settings), sail))
        self._beside = panel(column(self.preview))
        middle = row(margin=6)
        middle.addLayout(column(self.notices, self.tabs), 2)
        middle.addWidget(self._beside, 1)
        layout = column(panel(tools), spacing=0)
        layout.addLayout(middle, 1)
        self.setLayout(layout)

    @property
    def settled(self) -> bool:
        """Whether all that is shown follows from the last change."""
        return not (self._pause.isActive() or self._reviews.busy or self.preview.work.busy)

    def _edited(self) -> None:
        self._reviews.ask(None)
        self._pause.start()
        self.status.setText(_HINT)
        self._show_title()

    def _review_later(self) -> None:
        self._reviews.ask(partial(review, self.draft.origin, dict(self.draft.typed)))

    def _review_now(self) -> None:
        self._pause.stop()
        self._reviews.ask(None)
        self._show_review(self.draft.review())

    def _show_review(self, found: Review) -> None:
        self.review = found
        self.card.show_review(found)
        self.trials.check(found.ships)
        elsewhere = found.problems.get(ELSEWHERE, "")
        remarks = [elsewhere, found.doubts.get(ELSEWHERE, ""), *found.notices]
        other_trials = self.draft.fitted_to_other_trials and not found.drops_fit
        remarks.append(_OTHER_TRIALS if other_trials else "")
        changed = "particulars" if found.drops_fit else "trials" if other_trials else ""
        self.report.mark_outdated(changed)
        self.tabs.setTabText(REPORT, "Outdated report" if changed else "Report of the fit")
        self.notices.say(remarks, wrong=bool(elsewhere))
        read = (
            each.read(found.ships.get(each.loading, found.first))[0] for each in self.draft.trials
        )
        self.preview.show_ships(found.ships, [trial for trial in read if trial])
        self._show_title()
        self._show_tab()

    def _show_title(self) -> None:
        name = " ".join(self.draft.typed.get("name", "New ship").split())[:80]
        self.setWindowTitle(f"{name}{' *' if self.draft.changed else ''} · Icehelm ship editor")
        self._copy.setVisible(self.draft.path is not None)

    def _show_tab(self) -> None:
        on_paper = self.tabs.currentIndex() == PAPERS
        self._beside.setVisible(not on_paper)
        if on_paper and self._loader.ready:
            self.papers.show_ships(self.review.ships, _MEND)
        elif on_paper:
            self.papers.show_ships({}, "Loading the physics…")

    def _sound_ship(self) -> Document | None:
        """Or else it shows the first field that is wrong."""
        self._review_now()
        if self.review.ships:
            return self.review.document
        self._point_at(next(iter(self.review.problems)), _MEND)
        return None

    def _point_at(self, name: str, status: str) -> None:
        self.tabs.setCurrentIndex(CARD)
        self.status.setText(status)
        if name in self.card.inputs:
            self.card.inputs[name].setFocus()

    def _sound_trials(self, for_her: bool) -> bool:
        if self.trials.check(self.review.ships if for_her else {}):
            return True
        self.tabs.setCurrentIndex(TRIALS)
        self.status.setText(_MEND)
        return False

    def _fit(self) -> None:
        if (ship := self._sound_ship()) is None or not self._sound_trials(for_her=True):
            return
        trials = self.draft.measured()
        if not trials and not self.draft.logs:
            self.fit_panel.text.setText("Type a measured figure or add a log first.")
            return
        fitting = Fitting(ship, self.draft.measured_in(list(self.review.ships)), self.draft.logs)
        done = partial(self._show_fit, trials)
        self._launcher.when_loaded("Fit", lambda: self.fit_panel.run(fitting, done))

    def _show_fit(self, trials: list[MeasuredTrial], fit: "Fit") -> None:
        self.draft.try_fit(fit.ship_text, trials)
        self.report.show_fit(fit)
        self.tabs.setTabVisible(REPORT, True)
        self.tabs.setCurrentIndex(REPORT)
        self._review_now()
        self._say_of_fit("She is drawn as fitted. Keep the fit, or discard it.")

    def _say_of_fit(self, status: str) -> None:
        stale = "She is drawn as estimated: the fit was to other particulars."
        self.status.setText(stale if self.review.drops_fit else status)

    def _keep_fit(self) -> None:
        self.draft.keep_fit()
        self.report.offer_choice(False)
        self._say_of_fit("The fit is kept. Press Save to put her into your library.")

    def _discard_fit(self) -> None:
        self.draft.discard_fit()
        self.tabs.setCurrentIndex(TRIALS)
        self.tabs.setTabVisible(REPORT, False)
        self.status.setText("The fit is discarded. She is as she was.")
        self._review_now()

    def save(self, as_new: bool = False) -> bool:
        if self._sound_ship() is None or not self._sound_trials(for_her=False):
            return False
        if "name" not in self.draft.typed:
            self.review.problems["name"] = "Give her a name, for the ship lists."
            self.card.show_review(self.review)
            self._point_at("name", "She needs a name before she can be saved.")
            return False
        if not as_new and self.draft.changed_on_disk:
            question = (
                "Her file has been changed outside this window. Do you want to replace those "
                "changes with yours? Choose No to save yours as a new ship."
            )
            answer = ask(self, "Changed on disk", question, Answer.Yes | Answer.No | Answer.Cancel)
            if answer == Answer.Cancel:
                return False
            as_new = answer != Answer.Yes
        drops_fit, unsaved = self.review.drops_fit, self.draft.fit_is_unsaved
        answer = Answer.Discard
        if drops_fit and (unsaved or (self.draft.path and not as_new)):
            answer = self._ask_about_fit()
        if answer == Answer.Cancel:
            return False
        try:
            if answer == Answer.Save and unsaved:
                self.draft.save_as_fitted()
            path = self.draft.save(as_new or answer == Answer.Save)
        except InputError as error:
            show_text(self, "Cannot save", str(error))
            return False
        self.report.offer_choice(False)
        if drops_fit:
            if self.tabs.currentIndex() == REPORT:
                self.tabs.setCurrentIndex(TRIALS)
            self.tabs.setTabVisible(REPORT, False)
        self.trials.list_logs()
        self._review_now()
        self.status.setText(
            f"She is in your library, and in every ship list. Her id is {path.stem}."
        )
        announce_library(path)
        return True

    def _ask_about_fit(self) -> Answer:
        answers = Answer.Save | Answer.Discard | Answer.Cancel
        box = QMessageBox(QMessageBox.Icon.Question, "Keep her fit?", _FIT_AT_STAKE, answers, self)
        box.button(Answer.Save).setText("Save as new")
        box.button(Answer.Discard).setText("Save without the fit")
        box.setDefaultButton(Answer.Save)
        answer = Answer(box.exec())
        box.deleteLater()
        return answer

    def _export(self) -> None:
        if self._sound_ship() is None:
            return
        suggested = Path.home() / f"{self.draft.file_stem}.toml"
        try:
            if path := ask_where_to_save(self, "Export her ship file", suggested, "Ship files"):
                self.draft.export(path)
                self.status.setText(f"Wrote {path}")
        except InputError as error:
            show_text(self, "Cannot export", str(error))

    def _sail(self) -> None:
        from simulator.scenarios.free_sailing import free_sailing

        if ship := self._sound_ship():
            loading = self.preview.loading.currentData()
            start = {"model": "bundled", "loading": loading, "telegraph": "half-ahead"}
            bundle = {"ship": ship.text}
            self._launcher.sail_with(lambda: free_sailing("Free sailing", start, bundle=bundle))

    def closeEvent(self, event: QCloseEvent) -> None:
        if self.draft.changed:
            choices = Answer.Save | Answer.Discard | Answer.Cancel
            answer = QMessageBox.question(
                self, "Unsaved changes", "Save the changes to this ship?", choices, Answer.Save
            )
            if answer == Answer.Cancel or (answer == Answer.Save and not self.save()):
                event.ignore()
                return
        self.fit_panel.cancel()
        self.closed.emit()
