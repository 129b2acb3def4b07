"""The start window."""

from collections.abc import Callable
from enum import Enum
from functools import partial
from pathlib import Path

from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QButtonGroup, QFrame, QPushButton, QStackedWidget, QWidget

from simulator.files.settings import Settings
from ui.help.opening import help_button
from ui.kit.launcher import Launcher
from ui.kit.palette_button import PaletteButton
from ui.kit.physics_loader import LoadingProgress, PhysicsLoader
from ui.kit.widgets import STRETCH, button, column, label, panel, row
from ui.start.exercises import ExercisesPage
from ui.start.free_sailing import FreeSailingPage
from ui.start.instructor import InstructorPage
from ui.start.recordings import RecordingsPage


class Page(Enum):
    """Each with the title and the tip of its tab."""

    EXERCISES = "Exercises", "Sail a prepared exercise"
    FREE_SAILING = "Free sailing", "Choose a ship and the weather"
    SHIP_EDITOR = "Ship editor", "Make a ship from her pilot card, and fit her to her trials"
    RECORDINGS = "Recordings", "Find a run, and debrief it"
    SEA_TRIALS = "Sea trials", "Run a standard manoeuvre, or make a ship's booklet"
    CALCULATORS = "Calculators", "Plan a tow alongside, or find the sweep from yawing"
    INSTRUCTOR = "Instructor", "Make, open and check your own exercises"


class StartWindow(QFrame):
    def __init__(self, launcher: Launcher, loader: PhysicsLoader, settings: Settings) -> None:
        super().__init__()
        self.setWindowTitle("Icehelm")
        self.setObjectName("backdrop")
        self.setAcceptDrops(True)
        self._launcher = launcher
        # Each page is made when it is first opened, because some take a while to import.
        self._makers: dict[Page, Callable[[], QWidget]] = {
            Page.EXERCISES: lambda: ExercisesPage(launcher, settings),
            Page.FREE_SAILING: lambda: FreeSailingPage(launcher),
            Page.SHIP_EDITOR: lambda: _own_ships_page(launcher),
            Page.RECORDINGS: lambda: RecordingsPage(launcher),
            Page.SEA_TRIALS: lambda: _trials_page(launcher),
            Page.CALCULATORS: lambda: _calculators_page(launcher),
            Page.INSTRUCTOR: lambda: InstructorPage(launcher, settings),
        }
        self.pages: dict[Page, QWidget] = {}
        stack = self._stack = QStackedWidget()
        group = QButtonGroup(self)
        self.tabs: dict[Page, QPushButton] = {}
        for page in Page:
            title, tip = page.value
            self.tabs[page] = button(title, tip, partial(self._open, page), checkable=True)
            self.tabs[page].setMinimumHeight(round(2.3 * self.fontMetrics().height()))
            self.tabs[page].setMinimumWidth(9 * self.fontInfo().pixelSize())
            group.addButton(self.tabs[page])
        self._open(Page.EXERCISES)
        self.tabs[Page.EXERCISES].setChecked(True)

        name = label("ICEHELM", "strong", scale=1.9)
        brand = column(name, label("Bridge and ship-handling simulator", "secondary"), spacing=0)
        header = panel(row(brand, STRETCH, *self.tabs.values(), margin=14))
        self.progress = LoadingProgress(loader)
        footer = row(margin=10, spacing=30)
        footer.addWidget(self.progress, 1)
        footer.addLayout(row(help_button(self), PaletteButton(settings)))
        layout = column(header, spacing=0)
        layout.addWidget(stack, 1)
        layout.addWidget(panel(footer))
        self.setLayout(layout)
        self.pages[Page.EXERCISES].setFocus()
        unit = self.fontInfo().pixelSize()
        self.resize(92 * unit, 56 * unit)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        name = next(url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile())
        if name.lower().endswith(".icehelm"):
            self._launcher.replay(Path(name))
            return
        self.tabs[Page.INSTRUCTOR].click()
        page = self.pages[Page.INSTRUCTOR]
        assert isinstance(page, InstructorPage)
        page.open(name)

    def _open(self, page: Page) -> None:
        if page not in self.pages:
            self.pages[page] = self._makers[page]()
            self._stack.addWidget(self.pages[page])
        self._stack.setCurrentWidget(self.pages[page])


def _own_ships_page(launcher: Launcher) -> QWidget:
    from ui.start.own_ships import OwnShipsPage

    return OwnShipsPage(launcher)


def _trials_page(launcher: Launcher) -> QWidget:
    from ui.studies.trials import TrialsPage

    return TrialsPage(launcher)


def _calculators_page(launcher: Launcher) -> QWidget:
    from ui.studies.calculators import CalculatorsPage

    return CalculatorsPage(launcher)
