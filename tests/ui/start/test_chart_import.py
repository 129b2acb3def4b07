import threading

from PySide6.QtWidgets import QFileDialog, QMessageBox
from shapely import Point, box

from simulator.areas.charts import importing
from simulator.areas.reading import load_area
from tests.chart_cells import s101, sea
from tests.ui.hands import Hands
from ui.start.window import Page


def test_several_cells_are_joined_while_the_window_answers(
    windows, qtbot, tmp_path, choose_file, monkeypatch
):
    port, coast = sea(), sea(outline=box(-5000, -5000, 5000, 5000), scale=90_000)
    port.add("WRECKS", Point(500, 0), WATLEV=3)
    cells = [str(port.save(tmp_path / "AA.000")), str(coast.save(tmp_path / "BB.000"))]
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: (cells, ""))
    choose_file(tmp_path / "port")
    go_on, read_cells = threading.Event(), importing.read_cells
    monkeypatch.setattr(
        importing, "read_cells", lambda *given: go_on.wait(60) and read_cells(*given)
    )
    start = Hands(qtbot, windows.start)
    start.click("Instructor")
    page = windows.start.pages[Page.INSTRUCTOR]
    start.click("Import a chart…")
    assert "Importing AA.000, BB.000" in page.report.toPlainText()
    assert not page.charts.isEnabled()
    go_on.set()
    start.until(page.charts.isEnabled)
    assert "Wrecks with no sounding, taken as awash: 1" in page.report.toPlainText()
    assert load_area(str(tmp_path / "port.toml")).name == "AA and 1 more"


def test_a_folder_that_cannot_be_imported_says_why(
    windows, qtbot, tmp_path, choose_file, monkeypatch
):
    (tmp_path / "AA.000").write_bytes(s101())
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(tmp_path))
    choose_file(tmp_path / "port.toml")
    start = Hands(qtbot, windows.start)
    start.click("Instructor")
    start.click("Import a chart folder…")
    start.until(lambda: windows.start.findChild(QMessageBox) is not None)
    assert "S-101 is not read" in windows.start.findChild(QMessageBox).text()
    assert not (tmp_path / "port.toml").exists()
