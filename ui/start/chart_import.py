"""The buttons that make an area from real charts, while the window stays free."""

from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFileDialog, QWidget

from simulator.files.errors import InputError
from ui.kit.job import Job
from ui.kit.saving import ask_where_to_save
from ui.kit.widgets import button, row, show_text

_KINDS = "Charts (*.000 *.031 *.zip *.ZIP *.geojson *.json);;All files (*)"
_EXCHANGE_SET = ("ENC_ROOT", "CATALOG")  # names that say nothing of the place


def is_chart(path: Path) -> bool:
    return path.is_dir() or path.suffix.lower() in (".000", ".031", ".zip")


class ChartImport(QWidget):
    reported = Signal(str)  # what is going on, or what went wrong
    imported = Signal(str, str)  # the area's path, and its account

    def __init__(self) -> None:
        super().__init__()
        tip = "Make an area from S-57 cells, zips, a CATALOG.031 or GeoJSON. Several can be joined"
        self.files_button = button("Import a chart…", tip, self._choose_files)
        tip = "Make an area from all the cells in a folder, such as an ENC_ROOT"
        self.folder_button = button("Import a chart folder…", tip, self._choose_folder)
        self.setLayout(row(self.files_button, self.folder_button))

    def _choose_files(self) -> None:
        names, _ = QFileDialog.getOpenFileNames(self, "Import a chart", str(Path.home()), _KINDS)
        if names:
            self.start(list(map(Path, names)))

    def _choose_folder(self) -> None:
        if name := QFileDialog.getExistingDirectory(self, "Import a folder", str(Path.home())):
            self.start([Path(name)])

    def start(self, sources: list[Path]) -> None:
        if not self.isEnabled():
            return
        stems = (each.stem for each in (sources[0], *sources[0].parents))
        stem = next((each for each in stems if each.upper() not in _EXCHANGE_SET), "") or "chart"
        if out := ask_where_to_save(self, "Save the area", Path.home() / f"{stem}.toml", "Areas"):
            self.setEnabled(False)
            names = ", ".join(each.name for each in sources)
            self.reported.emit(f"Importing {names}…\nA large chart takes some tens of seconds.")
            Job(
                self,
                lambda: _import(sources, out),
                lambda outcome: self._show(out, outcome),
                lambda: self.setEnabled(True),
            )

    def _show(self, out: Path, outcome: str | InputError) -> None:
        if isinstance(outcome, InputError):
            self.reported.emit(str(outcome))
            show_text(self, "This chart cannot be imported", str(outcome))
        else:
            self.imported.emit(str(out), outcome)


def _import(sources: list[Path], out: Path) -> str | InputError:
    from simulator.areas.charts.importing import import_chart
    from simulator.areas.writing import write_area
    from simulator.checking.area import describe_import

    try:
        area = import_chart(*sources)
        write_area(area, out, overwrite=True)
    except InputError as error:
        return error
    return "\n".join(describe_import(str(out), area))
