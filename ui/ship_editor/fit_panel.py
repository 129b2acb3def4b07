"""The button that fits her, with its progress and Cancel."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QProgressBar, QWidget

from simulator.ship_editing.fitting import Fitting
from ui.kit.job import Job
from ui.kit.widgets import ElidedLabel, button, column, primary_button, row

if TYPE_CHECKING:
    from simulator.studies.fitting.fit import Fit

_IDLE = "The fit moves her constants until she turns and stops as measured."


class FitPanel(QWidget):
    def __init__(self, wanted: Callable[[], None]) -> None:
        super().__init__()
        self.fitting: Fitting | None = None
        self.text = ElidedLabel(_IDLE, "secondary")
        self.bar = QProgressBar(textVisible=False)
        self.bar.setAccessibleName("Progress of the fit")
        self._cancel = button("Cancel", "Stop the fit, and leave her as she is", self.cancel)
        self._start = primary_button("Fit her", "Fit her to these trials and logs", wanted)
        self._timer = QTimer(self, interval=100)
        self._timer.timeout.connect(self._show_progress)
        layout = row(margin=10, spacing=10)
        layout.addLayout(column(self.text, self.bar, spacing=3), 1)
        layout.addLayout(row(self._cancel, self._start))
        self.setLayout(layout)
        self._set(None)

    def run(self, fitting: Fitting, done: Callable[["Fit"], None]) -> None:
        if self.fitting:
            return

        def finish(fit: "Fit | None") -> None:
            if fit is None or fitting.cancelled.is_set():
                self.text.setText("The fit was cancelled. She is as she was.")
            else:
                done(fit)

        self._set(fitting)
        Job(self, fitting.run, finish, lambda: self._set(None))

    def cancel(self) -> None:
        if self.fitting:
            self.fitting.cancelled.set()

    def _set(self, fitting: Fitting | None) -> None:
        self.fitting = fitting
        self._start.setEnabled(fitting is None)
        for widget in (self.bar, self._cancel):
            widget.setVisible(fitting is not None)
        if fitting:
            self._timer.start()
            self._show_progress()
        else:
            self._timer.stop()
            self.text.setText(_IDLE)

    def _show_progress(self) -> None:
        if self.fitting:
            self.bar.setValue(round(100 * self.fitting.share))
            stopping = self.fitting.cancelled.is_set()
            self.text.setText("Stopping…" if stopping else f"Fitting her: {self.fitting.share:.0%}")
