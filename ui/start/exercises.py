"""The course of shipped exercises, with their briefings."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem, QWidget

from simulator.files import library
from simulator.files.settings import Settings
from simulator.scenarios.assessment import criterion_line
from ui.kit.fields import line
from ui.kit.launcher import Launcher, sail_named
from ui.kit.widgets import STRETCH, button, caption, column, label, panel, primary_button, row

_ID = Qt.ItemDataRole.UserRole


class ExercisesPage(QWidget):
    def __init__(self, launcher: Launcher, settings: Settings) -> None:
        super().__init__()
        self._launcher = launcher
        self._files = {
            name: library.find("scenario", name).data for name in library.shipped_ids("scenario")
        }
        self.list = QTreeWidget()
        self.list.setAccessibleName("Exercises")
        self.list.setHeaderHidden(True)
        self.list.setRootIsDecorated(False)
        self.list.setItemsExpandable(False)
        self.items: dict[str, QTreeWidgetItem] = {}
        stages = library.syllabus()
        listed = {name for names in stages.values() for name in names}
        for title, names in (
            stages | {"To watch": [n for n in self._files if n not in listed]}
        ).items():
            self._add_stage(title, names)
        self.list.expandAll()
        self.setFocusProxy(self.list)
        self.list.currentItemChanged.connect(self._describe)
        self.list.itemDoubleClicked.connect(lambda item: self._sail() if item.parent() else None)
        self._title = label("", "strong", wrap=True, scale=1.5)
        self._ship = label("", "secondary", wrap=True)
        self._briefing = label(wrap=True, scale=1.1)
        self._criteria = label(wrap=True)
        self._briefing.setAlignment(Qt.AlignmentFlag.AlignTop)
        trainee = line("Trainee", "Your name, for the record")
        trainee.setText(settings.get("trainee", ""))
        trainee.textEdited.connect(lambda name: settings.set("trainee", name))
        self.start_button = primary_button("Take the con", "Open the bridge", self._sail)
        self._watch = button("Watch it done", "Watch the demonstration", lambda: self._sail(True))
        copy = button("Edit a copy", "Open it in the editor", lambda: launcher.edit(self.chosen))
        details = column(
            column(self._title, self._ship, spacing=3),
            self._briefing,
            column(caption("Criteria"), self._criteria),
            STRETCH,
            row(trainee, copy, self._watch, self.start_button),
            margin=20,
            spacing=18,
        )
        layout = row(margin=12, spacing=12)
        layout.addWidget(self.list, 2)
        layout.addWidget(panel(details), 3)
        self.setLayout(layout)
        self.chosen = next(iter(self.items))
        self.list.setCurrentItem(self.items[self.chosen])

    def _add_stage(self, title: str, names: list[str]) -> None:
        stage = QTreeWidgetItem(self.list, [title])
        stage.setFlags(Qt.ItemFlag.ItemIsEnabled)
        font = stage.font(0)
        font.setBold(True)
        stage.setFont(0, font)
        for name in names:
            text = f"{len(self.items) + 1}.  {self._files[name]['title']}"
            self.items[name] = QTreeWidgetItem(stage, [text])
            self.items[name].setData(0, _ID, name)

    def _describe(self, item: QTreeWidgetItem) -> None:
        self.chosen = item.data(0, _ID) or self.chosen
        file = self._files[self.chosen]
        start = file["ship"]
        facts = [library.find("ship", start["model"]).data["name"], start.get("loading")]
        facts.append(f"{file['duration_s'] / 60:.0f} minutes" if "duration_s" in file else None)
        self._title.setText(file["title"])
        self._ship.setText("  ·  ".join(filter(None, facts)))
        self._briefing.setText(file["briefing"])
        total = sum(each.get("weight", 1) for each in file["criterion"])
        lines = (
            criterion_line(c["title"], 100 * c.get("weight", 1) / total, c.get("fatal", False))
            for c in file["criterion"]
        )
        self._criteria.setText("\n".join(f"○  {each}" for each in lines))
        self._watch.setEnabled("demonstration" in file)

    def _sail(self, demonstration: bool = False) -> None:
        sail_named(self._launcher, self.chosen, demonstration)
