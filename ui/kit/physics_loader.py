"""Compiles the physics in the background, so that a window can be up meanwhile."""

import os
import threading

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QProgressBar, QWidget

from ui.kit.widgets import column, label


class PhysicsLoader(QObject):
    progressed = Signal()
    loaded = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.ready = False
        self.compiled: float | None = None  # the share, once compiling has turned out to be needed
        self.failure: str | None = None
        self._thread = threading.Thread(target=self._load, name="icehelm-loader", daemon=True)
        self._timer = QTimer(self, interval=30)
        self._timer.timeout.connect(self._look)

    @property
    def busy(self) -> bool:
        return self._thread.is_alive()

    def start(self) -> None:
        if self._thread.ident is None:
            self._thread.start()
            self._timer.start()

    def _load(self) -> None:
        # Colouring the messages that it then drops costs the compiler a second.
        os.environ.setdefault("NUMBA_DISABLE_ERROR_MESSAGE_HIGHLIGHTING", "1")
        try:
            from simulator.run.engine import load_kernels

            load_kernels(lambda share: setattr(self, "compiled", share))
        except Exception as error:  # shown to the user, who could not see it in a thread
            self.failure = f"{type(error).__name__}: {error}"

    def _look(self) -> None:
        if not self.busy:
            self._timer.stop()
            self.ready = True
        self.progressed.emit()
        if self.ready:
            self.loaded.emit()


class LoadingProgress(QWidget):
    def __init__(self, loader: PhysicsLoader) -> None:
        super().__init__()
        self._loader = loader
        self.text = label("", "secondary")
        self.bar = QProgressBar(textVisible=False)
        self.bar.setAccessibleName("Progress of loading the physics")
        self.setLayout(column(self.text, self.bar, spacing=4))
        loader.progressed.connect(self._look)
        self._look()

    def _look(self) -> None:
        loader = self._loader
        if loader.ready:
            self.text.setText(loader.failure or "Ready to sail")
            self.bar.hide()
        elif loader.compiled is None:
            self.text.setText("Loading the physics…")
        else:
            self.text.setText(f"Compiling the physics, this once only: {loader.compiled:.0%}")
        self.bar.setValue(round(100 * (loader.compiled or 0.0)))
