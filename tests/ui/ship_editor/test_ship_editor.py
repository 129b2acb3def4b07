import math
import threading
from types import SimpleNamespace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtWidgets import QDialog, QFileDialog, QMessageBox, QScrollArea

from simulator.files.document import Document
from simulator.files.user_folders import ships_folder
from simulator.presentation.tabulation import Tabulation
from simulator.ship_editing.draft import ShipDraft
from simulator.ships.marks import marked_text, marks
from simulator.studies.fitting import fit
from tests.ui.hands import Hands, where_coloured
from ui.kit.theme import NAMES, apply_palette, colours
from ui.ship_editor.drawing import house, hull_side
from ui.ship_editor.latest import Latest
from ui.ship_editor.window import CARD, PAPERS, REPORT, TRIALS
from ui.start.window import Page

TANKER = {
    "Name": "<b>Волга</b> 1/2",
    "Length between perpendiculars": "99",
    "Beam": "18",
    "Draught": "5,7",
    "Block coefficient": "0,738",
    "Sea speed": "14,5",
    "Power": "2795",
    "Propeller's rpm": "183",
}
Answer = QMessageBox.StandardButton


class Editor(Hands):
    def settle(self):
        self.until(lambda: self.window.settled)
        return self.window

    def fill_in(self, fields):
        for name, text in fields.items():
            self.fill(name, text)
        return self.settle()

    def turn_to(self, tab):
        bar = self.window.tabs.tabBar()
        self.qtbot.mouseClick(bar, Qt.MouseButton.LeftButton, pos=bar.tabRect(tab).center())


@pytest.fixture
def editor(windows, qtbot):
    start = Hands(qtbot, windows.start)
    start.click("Ship editor")
    start.click("Tanker")
    windows.ship_editors[0].resize(1366, 700)
    return Editor(qtbot, windows.ship_editors[0])


@pytest.fixture
def answer(monkeypatch):
    return lambda given: monkeypatch.setattr(QMessageBox, "question", lambda *_: given)


def advance(window):
    return window.preview.drawing.sketch.circles[1].figures["advance_l"]


def test_estimates_and_circles_follow_what_is_typed(editor):
    window, diameter = editor.fill_in(TANKER), editor.find("Propeller's diameter")
    assert (diameter.text(), diameter.placeholderText()[0]) == ("", "≈")
    assert (diameter.font().italic(), editor.find("Beam").font().italic()) == (True, False)
    assert "Estimated: " in diameter.toolTip()
    assert editor.find("Our speed at full sea ahead").text() == "14.5"
    before = advance(window)
    assert advance(editor.fill_in({"Rudder's area": "16"})) < 0.97 * before
    editor.choose("Type", "Ro-pax")
    ship = editor.settle().preview.drawing.sketch.ship.profile
    assert (ship.length_m, len(ship.units), editor.find("Draught").text()) == (99, 2, "5,7")
    assert editor.find("Pitch at half ahead").placeholderText()


def test_nothing_scrolls_on_a_small_screen_and_the_poster_is_marked_in_every_palette(editor):
    for tab in (CARD, TRIALS):
        editor.turn_to(tab)
        editor.settle()
        (area,) = (each for each in editor.window.findChildren(QScrollArea) if each.isVisible())
        assert (area.horizontalScrollBar().maximum(), area.verticalScrollBar().maximum()) == (0, 0)
    drawing = editor.window.preview.drawing
    unmarked = len(where_coloured(drawing, colours().violet)[0])
    editor.choose("Turning circles 1: Distances in", "cables")
    editor.fill_in({"Turning circles 2: Advance": "2,82"})
    assert drawing.sketch.circles[0].measured["advance_l"] == pytest.approx(2.82 * 185.2 / 174)
    for name in NAMES:
        apply_palette(name)
        assert len(where_coloured(drawing, colours().violet)[0]) > unmarked + 40


def test_a_wrong_figure_is_said_at_its_field_and_nothing_is_saved(editor):
    editor.fill_in(TANKER | {"Beam": "80"})
    editor.turn_to(TRIALS)
    editor.click("Save")
    assert editor.find("Remark on beam").text().startswith("The beam must be from")
    assert (editor.find("Beam").text(), editor.find("Beam").hasFocus()) == ("80", True)
    assert not ships_folder().exists()


def test_every_open_list_finds_her_as_soon_as_she_is_saved(windows, editor, qtbot):
    ships_folder().mkdir(parents=True)
    (ships_folder() / "damaged.toml").write_text("[hull")
    pages = windows.start.pages
    for page in (Page.FREE_SAILING, Page.SEA_TRIALS, Page.CALCULATORS):
        windows.start.tabs[page].click()
    windows.edit(None)
    exercise = Hands(qtbot, windows.editors[0])
    exercise.window.tabs.setCurrentIndex(1)
    editor = Editor(qtbot, editor.window)
    editor.fill_in(TANKER)
    editor.click("Save")
    name = TANKER["Name"]
    assert pages[Page.FREE_SAILING].list.currentItem().text() == name
    assert (pages[Page.SEA_TRIALS].ship.currentText(), pages[Page.SEA_TRIALS].speed.value()) == (
        name,
        14.5,
    )
    exercise.choose("Ship", name)
    assert exercise.window.editing.get(("ship", "model")) == "b-volga-b-1-2"
    assert exercise.find("Ship").currentText() == name
    windows.edit_ship("tug-barge")
    copy = Editor(qtbot, windows.ship_editors[1])
    copy.fill_in({"Name": "Our tug", "Beam": "8"})
    copy.click("Save")
    plan = pages[Page.CALCULATORS].tow_plan
    assert (plan.ship.currentText(), plan.fields["tug_beam"].value()) == ("Our tug", 8)


def test_she_is_fitted_saved_opened_again_and_sailed(windows, editor, qtbot):
    window = editor.fill_in(TANKER)
    wanted = round(0.88 * advance(window), 2)
    editor.turn_to(TRIALS)
    editor.fill_in({"Turning circles 1: Advance": str(wanted)})
    editor.click("Fit her")
    qtbot.waitUntil(lambda: window.tabs.currentIndex() == REPORT, timeout=200_000)
    assert "NOT fitted to" in editor.find("Remarks on the fit").toPlainText()
    assert advance(editor.settle()) == pytest.approx(wanted, rel=0.04)
    editor.click("Keep the fit")
    editor.click("Save")
    window.close()
    windows.edit_ship("b-volga-b-1-2")
    again = Editor(qtbot, windows.ship_editors[0])
    assert again.settle().preview.verdict.text().startswith("Fitted")
    again.fill_in({"Beam": "19"})
    assert "Fit her again" in again.find("Notices").text()
    again.fill_in({"Beam": "18"})
    again.turn_to(TRIALS)
    assert again.find("Turning circles 1: Advance").text() == str(wanted)
    again.click("Sail her")
    assert "fitted" in marks(windows.bridge.station.feed.scenario.ship.document).values()


def test_trials_and_logs_are_loaded_from_files(editor, tmp_path, choose_file, monkeypatch):
    (tmp_path / "in.toml").write_text(
        '[[trial]]\nkind = "pull-out"\nhelm_deg = -20\nresidual_pct = 9'
    )
    turn = ((t, math.radians(t / 2)) for t in range(300))
    rows = "".join(
        f"{t},{800 * math.sin(a)},{800 - 800 * math.cos(a)},{t / 2},20,110\n" for t, a in turn
    )
    (tmp_path / "run.csv").write_text(f"time_s,north_m,east_m,heading_deg,helm_deg,rpm\n{rows}")
    (tmp_path / "bad.csv").write_text("time_s,north_m\n0,0\n")
    logs = [str(tmp_path / name) for name in ("bad.csv", "run.csv")]
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: (logs, ""))
    editor.turn_to(TRIALS)
    choose_file(tmp_path / "in.toml")
    editor.click("Load trials…")
    editor.settle()
    assert editor.find("Other trials 1: Share left, %").text() == "9"
    choose_file(tmp_path / "out.toml")
    editor.click("Save trials…")
    assert "helm_deg = -20" in (tmp_path / "out.toml").read_text()
    editor.click("Add logs…")
    editor.until(lambda: editor.window.findChild(QMessageBox))
    assert "bad.csv" in editor.window.findChild(QMessageBox).text()
    assert editor.window.draft.logs == [tmp_path / "run.csv"]


def test_a_fit_can_be_cancelled(editor, monkeypatch):
    def endless(ship, evidence, progress):
        while True:
            progress(0.25)
            threading.Event().wait(0.01)

    monkeypatch.setattr(fit, "fit_ship", endless)
    editor.turn_to(TRIALS)
    window = editor.fill_in({"Zigzags 1: First overshoot, °": "7,4"})
    editor.click("Fit her")
    editor.until(lambda: editor.find("Progress of the fit").value() == 25)
    editor.click("Cancel")
    editor.until(lambda: "cancelled" in window.fit_panel.text.text())
    assert (window.draft.origin.marks, window.tabs.isTabVisible(REPORT)) == ({}, False)


def test_her_poster_is_printed_and_saved(editor, tmp_path, choose_file, monkeypatch):
    def to_a_file(dialog):
        dialog.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
        return QDialog.DialogCode.Accepted

    monkeypatch.setattr(QPrintDialog, "exec", to_a_file)
    editor.fill_in(TANKER)
    editor.turn_to(PAPERS)
    editor.until(lambda: editor.window.papers.booklet)
    assert editor.window.papers.booklet.card.provenance == "Only estimated, not fitted"
    choose_file(tmp_path / "poster.pdf")
    editor.click("Save as PDF…")
    editor.click("Print…")
    assert [(tmp_path / f"{n}.pdf").stat().st_size > 20_000 for n in ("poster", "printed")] == [
        True
    ] * 2


def test_closing_with_changes_asks(windows, editor, answer):
    editor.fill_in({"Beam": "30"})
    for given in (Answer.Cancel, Answer.Save):  # she has no name yet
        answer(given)
        assert not editor.window.close()
    editor.fill_in({"Name": "Anna"})
    assert editor.window.close()
    assert ([path.name for path in ships_folder().iterdir()], windows.ship_editors) == (
        ["anna.toml"],
        [],
    )


def test_a_file_that_changed_on_disk_is_not_replaced_unasked(editor, answer):
    editor.fill_in({"Name": "Anna"})
    editor.click("Save")
    with (ships_folder() / "anna.toml").open("a") as file:
        file.write("# by a colleague\n")
    answer(Answer.No)
    editor.click("Save")
    assert "colleague" in (ships_folder() / "anna.toml").read_text()
    assert editor.window.draft.path.name == "anna-2.toml"


def test_only_the_last_calculation_is_shown(editor):
    shown, go_on = [], threading.Event()
    latest = Latest(editor.window, shown.append)
    latest.ask(lambda: go_on.wait(10) and "first")
    latest.ask(lambda: "second")
    latest.ask(lambda: "third")
    go_on.set()
    editor.until(lambda: not latest.busy)
    assert shown == ["third"]


@pytest.fixture
def fitted(editor, monkeypatch):
    """The editor after a fit that takes no time. It returns what the fit was given."""
    given = []

    def at_once(ship, evidence, progress):
        given.extend(evidence)
        return SimpleNamespace(
            ship_text=marked_text(ship, {("hull", "coefficients", "y_v"): (-0.31, "fitted")}),
            tables=lambda: [Tabulation("", ("a",), [("b",)])] * 2,
            remarks=lambda: ["1 of 1 matched"],
            graphs=[],
        )

    monkeypatch.setattr(fit, "fit_ship", at_once)
    editor.fill_in({"Name": "Anna", "Beam": "30", "Draught in ballast": "7"})
    editor.turn_to(TRIALS)
    editor.fill_in({"Turning circles 1: Advance": "3"})
    editor.click("Fit her")
    editor.until(lambda: editor.window.tabs.currentIndex() == REPORT)
    editor.click("Keep the fit")
    return given


def test_the_fit_is_given_the_loading_that_a_row_shows(fitted):
    assert [each.loading for each in fitted] == ["loaded"]


@pytest.mark.parametrize("saved", [False, True])
@pytest.mark.parametrize(
    ("given", "library"),
    [(Answer.Save, {(30, True), (31, False)}), (Answer.Discard, {(31, False)})],
)
def test_a_fit_is_not_dropped_unasked(editor, fitted, monkeypatch, saved, given, library):
    def ships():
        found = map(Document.read, ships_folder().glob("*.toml"))
        return {(each.data["hull"]["beam_m"], bool(marks(each))) for each in found}

    if saved:
        editor.click("Save")
    editor.turn_to(CARD)
    window, before = editor.fill_in({"Beam": "31"}), ships()
    assert "no longer holds" in window.report.verdict.text()
    monkeypatch.setattr(QMessageBox, "exec", lambda _: Answer.Cancel)
    editor.click("Save")
    assert (ships(), window.draft.changed) == (before, True)
    monkeypatch.setattr(QMessageBox, "exec", lambda _: given)
    editor.click("Save")
    assert (ships(), window.tabs.isTabVisible(REPORT)) == (library, False)


def test_a_trial_that_is_changed_after_the_fit_brings_a_notice(editor, fitted):
    editor.turn_to(TRIALS)
    window = editor.fill_in({"Turning circles 1: Advance": "3.4"})
    assert "fitted to the old figures" in window.notices.text()
    assert "no longer holds" in window.report.verdict.text()
    editor.fill_in({"Turning circles 1: Advance": "3"})
    assert (window.notices.text(), window.report.verdict.text()) == ("", "1 of 1 matched")


def test_a_double_ender_is_drawn_alike_at_both_ends():
    draft = ShipDraft.new("ro-pax")
    draft.type_in("double_ended", "yes")
    ship = draft.review().first.profile
    assert {(-x, height) for x, height in hull_side(ship)} == set(hull_side(ship))
    assert sum(house(ship)) == 0


def test_the_longest_type_is_not_clipped_on_a_small_screen(editor):
    editor.choose("Type", "Podded cruise ship")
    editor.settle()
    box = editor.find("Type")
    assert box.width() >= box.fontMetrics().horizontalAdvance(box.currentText()) + 24


def test_long_names_keep_the_ends_that_tell_them_apart(windows):
    ends = ("(summer)", "(ex Superstar Libra)", "II")
    for end in ends:
        draft = ShipDraft.new()
        draft.type_in("name", f"Norwegian Star of the Southern Seas and Islands {end}")
        draft.save()
    windows.start.tabs[Page.FREE_SAILING].click()
    listed = windows.start.pages[Page.FREE_SAILING].list
    titles = [listed.item(index).text() for index in range(listed.count())]
    assert [sum(title.endswith(end) for title in titles) for end in ends] == [1, 1, 1]
