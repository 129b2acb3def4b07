"""No save replaces a file unasked."""

from pathlib import Path

import pytest
from PySide6.QtWidgets import QMessageBox

from simulator.files.errors import InputError
from simulator.files.library import asset_path
from tests.ui.hands import Hands
from tests.ui.instructor.test_instructor import Editor
from ui.kit.saving import Answer, ask_where_to_save
from ui.papers.book import A4, open_book

MINE = 'title = "Mine"\n[ship]\nmodel = "kvlcc2"\n'


@pytest.fixture
def answers(monkeypatch):
    """Each question takes one. A question that was not expected fails the test."""
    waiting = []
    monkeypatch.setattr(QMessageBox, "question", lambda *_: waiting.pop(0))
    yield waiting
    assert waiting == []


@pytest.mark.parametrize(
    ("typed", "saved"),
    [("fog", "fog.toml"), ("fog.", "fog.toml"), ("fog.v2", "fog.v2.toml"), ("a.TOML", "a.TOML")],
)
def test_an_extension_is_added_and_never_swapped(tmp_path, choose_file, answers, typed, saved):
    choose_file(tmp_path / typed)
    assert ask_where_to_save(None, "Save", Path("x.toml"), "Exercises") == tmp_path / saved


@pytest.mark.parametrize("typed", ["fog", "fog.v2"])
def test_save_as_asks_about_the_name_with_its_extension(
    windows, qtbot, tmp_path, choose_file, answers, typed
):
    older = tmp_path / f"{typed}.toml"
    older.write_text(MINE)
    editor = Editor(qtbot, windows)
    choose_file(tmp_path / typed)
    answers += [Answer.No, Answer.No, Answer.Yes]
    editor.click("Save as…")
    editor.click("Save as one file…")
    assert older.read_text() == MINE
    editor.click("Save")
    assert "New exercise" in older.read_text()


def test_saving_a_shipped_exercise_makes_a_copy(windows, qtbot, tmp_path, choose_file):
    shipped = asset_path("scenarios", "ferry-giving-way.toml")
    before = shipped.read_bytes()
    editor = Editor(qtbot, windows, "ferry-giving-way")
    editor.fill("Title", "Ours")
    choose_file(tmp_path / "ours")
    editor.click("Save")
    assert 'title = "Ours"' in (tmp_path / "ours.toml").read_text(encoding="utf-8")
    assert shipped.read_bytes() == before


def test_save_asks_when_the_file_has_changed_on_disk(
    windows, qtbot, tmp_path, choose_file, answers
):
    path = tmp_path / "mine.toml"
    path.write_text(MINE)
    editor = Editor(qtbot, windows, str(path))
    for title in ("First", "Second"):
        editor.fill("Title", title)
        editor.click("Save")
    path.write_text(MINE)
    choose_file(tmp_path / "other")
    answers += [Answer.Cancel, Answer.No]
    editor.click("Save")
    editor.click("Save")
    assert path.read_text() == MINE
    other = tmp_path / "other.toml"
    assert "Second" in other.read_text()
    other.write_text(MINE)
    answers.append(Answer.Yes)
    editor.click("Save")
    assert "Second" in other.read_text()


def test_the_list_of_runs_asks_too(windows, qtbot, tmp_path, choose_file, answers):
    (tmp_path / "marks.csv").write_text("mine")
    choose_file(tmp_path / "marks")
    answers.append(Answer.No)
    start = Hands(qtbot, windows.start)
    start.click("Recordings")
    start.click("Export the list…")
    assert (tmp_path / "marks.csv").read_text() == "mine"


def test_a_pdf_that_does_not_fit_on_the_disk_leaves_the_older_one(tmp_path, fill_disk):
    path = tmp_path / "report.pdf"
    path.write_bytes(b"%PDF-older")
    with (
        pytest.raises(InputError, match="cannot be written"),
        fill_disk(500),
        open_book(path, "Report", "") as book,
    ):
        book.new_page(A4)
    assert path.read_bytes() == b"%PDF-older"
