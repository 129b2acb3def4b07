"""Sea trials in the app."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QComboBox, QTabWidget, QWidget

from simulator.files.errors import InputError
from simulator.studies.trials.plan import KINDS, Plan, load_ship
from simulator.studies.trials.result import Result
from ui.kit.job import Job
from ui.kit.launcher import Launcher
from ui.kit.saving import ask_where_to_save
from ui.kit.ship_choice import ShipChoices, loadings_of
from ui.kit.widgets import STRETCH, button, column, label, primary_button, row, show_text
from ui.studies.views import GraphView, TableView, number_field

if TYPE_CHECKING:
    from simulator.studies.calculators.booklet import Booklet

_USUAL_HELM = {"turning": 35.0, "zigzag": 10.0, "initial-turning": 10.0, "pull-out": 20.0}


class TrialsPage(QWidget):
    def __init__(self, launcher: Launcher) -> None:
        super().__init__()
        self._launcher, self._ships = launcher, ShipChoices(self)
        self.result: Result | None = None
        self.ship, self.loading, self.kind = self._ships.menu(), QComboBox(), QComboBox()
        for kind, (title, _) in KINDS.items():
            self.kind.addItem(title, kind)
        self.speed = number_field("Speed, kn", 0, 50, 0)
        self.water = number_field("Depth, m", 0, 999, 0)
        self.water.setSpecialValueText("Deep")
        self.options = {
            "helm": number_field("Helm, °", -180, 180, 35, 0),
            "switch": number_field("Switch, °", 1, 90, 10, 0),
            "thruster": number_field("Thruster, %", -100, 100, 0, 0),
        }
        for box, name in ((self.ship, "Ship"), (self.loading, "Loading"), (self.kind, "Trial")):
            box.setAccessibleName(name)
        self.run_button = primary_button("Run", "Run the trial", self._run)
        self.booklet_button = button(
            "Booklet…", "Pilot card, poster and booklet as a PDF", self._booklet
        )
        self._lay_out()
        self.ship.currentIndexChanged.connect(self._choose_ship)
        self.kind.currentIndexChanged.connect(self._choose_kind)
        self._choose_ship()

    def _lay_out(self) -> None:
        fields: tuple[QWidget, ...] = (
            self.ship,
            self.loading,
            self.kind,
            self.speed,
            *self.options.values(),
            self.water,
        )
        labelled = (column(label(f.accessibleName(), "secondary"), f, spacing=2) for f in fields)
        form = row(*labelled, STRETCH, self.run_button)
        self._title, self._caption = (
            label("", "strong", wrap=True),
            label("", "secondary", wrap=True),
        )
        self.measures, self.plant = TableView("Results"), TableView("The plant")
        self.track = GraphView("Track", "Choose a ship and a trial, and press Run.")
        self.curves = GraphView("Curves")
        self.tabs = QTabWidget()
        for view in (self.track, self.curves, self.plant):
            self.tabs.addTab(view, view.accessibleName())
        own = button("Your own ship…", "Open a ship file", self._ships.ask_for_file)
        findings = column(
            self._title, self.measures, self._caption, row(own, self.booklet_button, STRETCH)
        )
        body = row(spacing=12)
        body.addLayout(findings, 2)
        body.addWidget(self.tabs, 3)
        self.setLayout(column(form, body, margin=12, spacing=10))

    def _choose_ship(self) -> None:
        ship = self._ships.chosen
        self.loading.clear()
        self.loading.addItems(loadings_of(ship))
        self.speed.setValue(ship.data["hull"]["service_speed_kn"])
        self._choose_kind()

    def _choose_kind(self) -> None:
        kind, ship = self.kind.currentData(), self._ships.chosen
        for name, field in self.options.items():
            field.setEnabled(name in KINDS[kind][1] and (name != "thruster" or name in ship.data))
        self.options["helm"].setValue(_USUAL_HELM.get(kind, 0.0))

    def _plan(self) -> Plan:
        ship = load_ship(self._ships.chosen, self.loading.currentText())
        helm, switch, thruster = (
            f.value() if f.isEnabled() else None for f in self.options.values()
        )
        return Plan(ship, self.speed.value(), helm, switch, thruster, self.water.value() or None)

    def _set_busy(self, busy: bool) -> None:
        self.run_button.setEnabled(not busy)
        self.booklet_button.setEnabled(not busy)

    def _run(self) -> None:
        def start() -> None:
            from simulator.studies.trials.running import run_trial

            kind, plan = self.kind.currentData(), self._plan()
            self._set_busy(True)
            Job(self, lambda: run_trial(kind, plan), self._show, lambda: self._set_busy(False))

        self._launcher.when_loaded("Sea trial", start)

    def _show(self, result: Result) -> None:
        self.result = result
        self._title.setText(result.title)
        self._caption.setText(" ".join([f"{result.caption}.", *result.notes]))
        self.measures.show_table(result.measures_table())
        self.plant.show_table(result.plant_table())
        self.track.show_graphs([result.track])
        self.curves.show_graphs(result.graphs)

    def _booklet(self) -> None:
        suggested = Path.home() / "manoeuvring-booklet.pdf"
        path = ask_where_to_save(self, "Save the booklet", suggested, "PDF")
        if path is None:
            return

        def write(content: "Booklet") -> None:
            from ui.papers.pdf import write_booklet

            try:
                write_booklet(content, path)
                self._caption.setText(f"Wrote {path}")
            except InputError as error:
                show_text(self, "Cannot save the booklet", str(error))

        def start() -> None:
            from simulator.studies.calculators.booklet import booklet

            ship = self._plan().ship
            self._set_busy(True)
            self._caption.setText("Running the booklet's trials…")
            Job(self, lambda: booklet(ship, lambda _: None), write, lambda: self._set_busy(False))

        self._launcher.when_loaded("Manoeuvring booklet", start)
