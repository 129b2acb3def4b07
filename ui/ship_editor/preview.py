"""The panel beside the form, which sails her circles again after each change."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from simulator.ship_editing.sketch import Sketch, sketch
from simulator.ships.provenance import handling_title
from simulator.ships.ship import Ship
from simulator.studies.fitting.trials_file import MeasuredTrial
from ui.kit.physics_loader import LoadingProgress, PhysicsLoader
from ui.kit.widgets import ElidedLabel, column, row
from ui.ship_editor.drawing import ShipDrawing
from ui.ship_editor.inputs import LoadingMenu, Remark
from ui.ship_editor.latest import Latest


class Preview(QWidget):
    sketched = Signal(dict)  # her speed at each order

    def __init__(self, loader: PhysicsLoader) -> None:
        super().__init__()
        self._loader = loader
        self._ships: dict[str, Ship] = {}
        self._trials: Sequence[MeasuredTrial] = ()
        self._asked: object = None
        self.work: Latest[Sketch] = Latest(self, self._show_sketch)
        self.drawing, self.verdict = ShipDrawing(), ElidedLabel("", "strong")
        self.loading = LoadingMenu("Condition that is drawn", self._sail)
        self._problem, self._progress = Remark("Remark on her circles"), LoadingProgress(loader)
        self._progress.setVisible(not loader.ready)
        top = row()
        top.addWidget(self.verdict, 1)
        top.addWidget(self.loading)
        self.setLayout(column(top, self.drawing, self._problem, self._progress, margin=8))
        loader.loaded.connect(self._sail)

    @property
    def ship(self) -> Ship | None:
        return self._ships.get(self.loading.currentData())

    def show_ships(self, ships: dict[str, Ship], trials: Sequence[MeasuredTrial]) -> None:
        """With none, the last drawing stays, faded."""
        self._ships, self._trials = ships, trials
        self.loading.offer(list(ships))
        self._sail()

    def _sail(self) -> None:
        ship, ready = self.ship, self._loader.ready and not self._loader.failure
        self._progress.setVisible(not ready)
        self.drawing.outdated = ship is None
        self.drawing.update()
        if ship is None:
            self._asked = None
            self.verdict.setText("Mend the card to see her")
            self.work.ask(None)
            self.sketched.emit({})
            return
        self.drawing.ship = ship.profile
        self.verdict.setText(handling_title(ship))
        loading, first = ship.profile.loading, next(iter(self._ships))
        trials = [each for each in self._trials if (each.loading or first) == loading]
        if ready and (asked := (ship.document.text, loading, trials)) != self._asked:
            self._asked = asked
            self.work.ask(partial(sketch, ship, trials))

    def _show_sketch(self, found: Sketch) -> None:
        self.drawing.sketch = found
        self.drawing.update()
        self._problem.say([found.problem])
        self.sketched.emit(found.speeds_kn)
