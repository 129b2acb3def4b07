"""The shipped exercises, with their briefings."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from simulator.files import library
from ui.start.launcher import Launcher, sail_named
from ui.widgets import STRETCH, choice_list, column, label, panel, primary_button, row


class ExercisesPage(QWidget):
    def __init__(self, launcher: Launcher) -> None:
        super().__init__()
        self._launcher = launcher
        self.ids = library.shipped_ids("scenario")
        self._files = [library.find("scenario", name).data for name in self.ids]
        self.list = choice_list("Exercises", (file["title"] for file in self._files))
        self.setFocusProxy(self.list)
        self.list.currentRowChanged.connect(self._describe)
        self.list.itemDoubleClicked.connect(self._sail)
        self._title = label("", "strong", wrap=True, scale=1.5)
        self._ship = label("", "secondary", wrap=True)
        self._briefing = label(wrap=True, scale=1.1)
        self._criteria = label(wrap=True)
        self._briefing.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.start_button = primary_button("Take the con", "Open the bridge", self._sail)
        details = column(
            column(self._title, self._ship, spacing=3),
            self._briefing,
            column(label("CRITERIA", "caption", scale=0.85), self._criteria),
            STRETCH,
            row(STRETCH, self.start_button),
            margin=20,
            spacing=18,
        )
        layout = row(margin=12, spacing=12)
        layout.addWidget(self.list, 2)
        layout.addWidget(panel(details), 3)
        self.setLayout(layout)
        self.list.setCurrentRow(0)

    def _describe(self, index: int) -> None:
        file = self._files[index]
        start = file["ship"]
        facts = [library.find("ship", start["model"]).data["name"], start.get("loading")]
        facts.append(f"{file['duration_s'] / 60:.0f} minutes" if "duration_s" in file else None)
        self._title.setText(file["title"])
        self._ship.setText("  ·  ".join(filter(None, facts)))
        self._briefing.setText(file["briefing"])
        self._criteria.setText("\n".join(f"○  {each['title']}" for each in file["criterion"]))

    def _sail(self) -> None:
        sail_named(self._launcher, self.ids[self.list.currentRow()])
