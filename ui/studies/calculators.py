"""The tow plan and the yaw sweep in the app."""

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QComboBox, QFormLayout, QTabWidget, QWidget

from simulator.studies.calculators.convoy import FIGURES, changed_convoy, convoy_figures
from simulator.studies.calculators.yaw_sweep import Yawing, sweep_table
from ui.kit.job import Job
from ui.kit.launcher import Launcher
from ui.kit.ship_choice import ShipChoices
from ui.kit.widgets import STRETCH, column, label, primary_button, row
from ui.studies.views import GraphView, TableView, number_field

if TYPE_CHECKING:
    from simulator.studies.calculators.tow_plan import TowPlan

_CHOICES = {"side": ("port", "starboard"), "hand": ("right", "left")}


class TowPlanPage(QWidget):
    def __init__(self, launcher: Launcher) -> None:
        super().__init__()
        self._launcher = launcher
        self._convoys = ShipChoices(self, lambda ship: {"barge", "shaft"} <= ship.data.keys())
        self.ship = self._convoys.menu()
        self.ship.currentIndexChanged.connect(self._take_figures)
        self.plan: TowPlan | None = None
        self.fields, self.choices = {}, {}
        form, figures = QFormLayout(verticalSpacing=2), convoy_figures(self._convoys.chosen)
        form.addRow("Tug and barge", self.ship)
        for name, (title, table, _) in FIGURES.items():
            if name in _CHOICES:
                box = self.choices[name] = QComboBox()
                box.addItems(_CHOICES[name])
                box.setAccessibleName(title)
                form.addRow(title, box)
                continue
            value = float(figures[name])
            decimals = 3 if "block" in name else 0 if value > 100 else 2
            self.fields[name] = number_field(
                title, -200 if table == "tow" else 0, 20_000, value, decimals
            )
            self.fields[name].setSingleStep(0.01 if "block" in name else 10 if value > 100 else 0.1)
            form.addRow(title, self.fields[name])
        self.run_button = primary_button("Work it out", "Plan the tow", self._run)
        self.convoy, self.holding = TableView("The convoy"), TableView("Holding a course")
        self.graph = GraphView("Holding helm against toe-in", "Press Work it out.")
        self._note = label("", "secondary", wrap=True)
        upper = row()
        upper.addWidget(self.convoy, 3)
        upper.addWidget(self.graph, 2)
        results = column()
        results.addLayout(upper, 4)
        results.addWidget(self.holding, 5)
        results.addWidget(self._note)
        layout = row(column(form, STRETCH, self.run_button, spacing=2), margin=8, spacing=12)
        layout.addLayout(results, 1)
        self.setLayout(layout)

    def _take_figures(self) -> None:
        figures = convoy_figures(self._convoys.chosen)
        for name, field in self.fields.items():
            field.setValue(float(figures[name]))
        for name, box in self.choices.items():
            box.setCurrentText(str(figures[name]))

    def _run(self) -> None:
        convoy = self._convoys.chosen
        changes: dict[str, float | str] = {name: f.value() for name, f in self.fields.items()}
        changes |= {name: box.currentText() for name, box in self.choices.items()}

        def work() -> "TowPlan":
            from simulator.studies.calculators.tow_plan import PAPER_SPEEDS_KN, TowPlan

            return TowPlan(changed_convoy(convoy, changes), PAPER_SPEEDS_KN)

        self._launcher.when_loaded("Tow plan", lambda: Job(self, work, self._show))

    def _show(self, plan: "TowPlan") -> None:
        self.plan = plan
        convoy, holding = plan.tables()
        self.convoy.show_table(convoy)
        self.holding.show_table(holding)
        self._note.setText(f"{holding.title}. {holding.note}")
        self.graph.show_graphs([plan.graph()])


class YawSweepPage(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.speed = number_field("Speed, kn", 0.5, 60, 20)
        self.amplitude = number_field("Amplitude, °", 0.1, 45, 3)
        self.period = number_field("Period, s", 1, 3600, 60, 0)
        form = QFormLayout()
        for field in (self.speed, self.amplitude, self.period):
            form.addRow(field.accessibleName(), field)
            field.valueChanged.connect(self._show)
        self.answer, self._note = label("", "strong", scale=1.6), label("", "secondary", wrap=True)
        self.graph = GraphView("Track of a yawing ship")
        layout = row(margin=8, spacing=12)
        layout.addLayout(column(form, self.answer, self._note, STRETCH, spacing=14), 1)
        layout.addWidget(self.graph, 3)
        self.setLayout(layout)
        self._show()

    def _show(self) -> None:
        case = Yawing(self.speed.value(), self.amplitude.value(), self.period.value())
        self.answer.setText(f"Sweep {case.sweep_m:.1f} m")
        integrated = f"The integrated track gives {case.integrated_sweep_m:.1f} m."
        self._note.setText(f"{integrated}\n\n{sweep_table([case]).note}")
        self.graph.show_graphs([case.graph()])


class CalculatorsPage(QWidget):
    def __init__(self, launcher: Launcher) -> None:
        super().__init__()
        self.tow_plan, self.yaw_sweep = TowPlanPage(launcher), YawSweepPage()
        self.tabs = QTabWidget()
        self.tabs.addTab(self.tow_plan, "Towing alongside")
        self.tabs.addTab(self.yaw_sweep, "Sweep from yawing")
        self.setLayout(column(self.tabs, margin=8))
