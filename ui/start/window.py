"""The start window: exercises, free sailing, recordings and the instructor's files."""

from functools import partial

from PySide6.QtWidgets import QButtonGroup, QFrame, QPushButton, QStackedWidget, QWidget

from simulator.settings import Settings
from ui.palette_button import PaletteButton
from ui.physics_loader import LoadingProgress, PhysicsLoader
from ui.start.exercises import ExercisesPage
from ui.start.free_sailing import FreeSailingPage
from ui.start.instructor import InstructorPage
from ui.start.launcher import Launcher
from ui.start.recordings import RecordingsPage
from ui.widgets import STRETCH, button, column, label, panel, row


class StartWindow(QFrame):
    def __init__(self, launcher: Launcher, loader: PhysicsLoader, settings: Settings) -> None:
        super().__init__()
        self.setWindowTitle("Icehelm")
        self.setObjectName("backdrop")
        self.exercises = ExercisesPage(launcher)
        self.free_sailing = FreeSailingPage(launcher)
        self.recordings = RecordingsPage(launcher)
        self.instructor = InstructorPage(launcher, settings)
        pages: list[tuple[str, str, QWidget]] = [
            ("Exercises", "Sail a prepared exercise", self.exercises),
            ("Free sailing", "Choose a ship and the weather", self.free_sailing),
            ("Recordings", "Replay a run", self.recordings),
            ("Instructor", "Open and check your own scenario files", self.instructor),
        ]
        stack, group = QStackedWidget(), QButtonGroup(self)
        self.tabs: dict[str, QPushButton] = {}
        for title, tip, page in pages:
            stack.addWidget(page)
            self.tabs[title] = button(title, tip, partial(stack.setCurrentWidget, page), True)
            self.tabs[title].setMinimumHeight(round(2.3 * self.fontMetrics().height()))
            self.tabs[title].setMinimumWidth(9 * self.fontInfo().pixelSize())
            group.addButton(self.tabs[title])
        self.tabs["Exercises"].setChecked(True)

        name = label("ICEHELM", "strong", scale=1.9)
        brand = column(name, label("Bridge and ship-handling simulator", "secondary"), spacing=0)
        header = panel(row(brand, STRETCH, *self.tabs.values(), margin=14))
        self.progress = LoadingProgress(loader)
        footer = row(margin=10, spacing=30)
        footer.addWidget(self.progress, 1)
        footer.addWidget(PaletteButton(settings))
        layout = column(header, spacing=0)
        layout.addWidget(stack, 1)
        layout.addWidget(panel(footer))
        self.setLayout(layout)
        unit = self.fontInfo().pixelSize()
        self.resize(84 * unit, 52 * unit)
