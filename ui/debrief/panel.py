"""The result, the timeline, and what can be done from a moment of it."""

from bisect import bisect_right

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QFrame, QGridLayout, QPushButton, QTreeWidgetItem

from simulator.basics.units import clock_text
from simulator.debrief.report import deductions
from simulator.debrief.timeline import Group, Moment, timeline
from simulator.files.errors import InputError
from simulator.recording.notes import Note, add_note, remove_note
from simulator.run.feeds.replay import Replay
from ui.kit.fields import line, menu, story
from ui.kit.station import Station
from ui.kit.widgets import ElidedLabel, button, column, row, show_text

_FILTERS = (
    ("All but orders", set(Group) - {Group.ORDERS}),
    ("Everything", set(Group)),
    *((group.value, {group}) for group in Group),
)
_PREFIXES = {Group.NOTES: "Note: ", Group.BOOKMARKS: "Bookmark: ", Group.ADVICE: "Advice: "}
_MOST_ROWS = 5000


class DebriefPanel(QFrame):
    def __init__(self, station: Station, replay: Replay, actions: list[QPushButton]) -> None:
        super().__init__()
        self.setObjectName("panel")
        self._replay, self._marked = replay, -1
        self.moments: list[Moment] = []
        assessment, header = replay.header.assess(replay.whole_log), replay.header
        summary = assessment.summary
        self.result = ElidedLabel("  ·  ".join(filter(None, (summary, header.trainee))), "strong")
        self.result.setAccessibleName("Result")
        reasons = "\n".join([summary, "", *deductions(assessment)])
        why = button(
            "Why?",
            "Each criterion and deduction",
            lambda: show_text(self, "Result", reasons),
            flat=True,
        )
        why.setEnabled(bool(header.criteria))
        self.filter = menu("Show", _FILTERS, self._fill)
        self.filter.setCurrentIndex(1)
        self.filter.setMinimumContentsLength(10)

        self.list = story("Timeline")
        self.list.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.list.itemClicked.connect(self._jump)
        self.note = line("Note", "A note at this moment")
        self.note.returnPressed.connect(self._add_note)
        self._remove = button("Remove", "Remove the chosen note", self._remove_note)
        self.list.currentItemChanged.connect(self._offer_removal)

        grid = QGridLayout()
        grid.setSpacing(4)
        for index, action in enumerate(actions):
            grid.addWidget(action, index // 2, index % 2)
        top = row(self.result, why, self.filter)
        top.setStretch(0, 1)
        notes = row(
            self.note, button("Add", "Add the note", self._add_note), self._remove, spacing=4
        )
        self.setLayout(column(top, self.list, notes, grid, margin=6, spacing=4))
        self._fill()
        station.watch(self._follow)

    def _fill(self) -> None:
        replay, groups = self._replay, self.filter.currentData()
        every = timeline(replay.header, replay.whole_log, replay.recording.notes())
        self.moments = [moment for moment in every if moment.group in groups]
        if len(self.moments) > _MOST_ROWS and len(groups) > 1:
            self.moments = [moment for moment in self.moments if moment.group is not Group.ORDERS]
        self.list.clear()
        for moment in self.moments:
            text = _PREFIXES.get(moment.group, "") + moment.text
            item = QTreeWidgetItem(self.list, [clock_text(moment.time_s), text])
            font = item.font(1)
            font.setBold(moment.group in (Group.CRITERIA, Group.NOTES, Group.BOOKMARKS))
            item.setFont(1, font)
        self._marked = -1
        self._offer_removal()

    def _jump(self, item: QTreeWidgetItem) -> None:
        index = self.list.indexOfTopLevelItem(item)
        # To the first frame that shows it.
        self._replay.seek(self.moments[index].time_s + 0.095)
        self._marked = self._latest()

    def _latest(self) -> int:
        return bisect_right(self.moments, self._replay.time_s, key=lambda moment: moment.time_s) - 1

    def _follow(self) -> None:
        if (latest := self._latest()) != self._marked:
            self._marked = latest
            if item := self.list.topLevelItem(max(latest, 0)):
                self.list.setCurrentItem(item)

    def showEvent(self, event: QShowEvent) -> None:
        QTimer.singleShot(0, self, lambda: self.list.scrollTo(self.list.currentIndex()))

    def _chosen_note(self) -> Note | None:
        index = self.list.currentIndex().row()
        return self.moments[index].note if 0 <= index < len(self.moments) else None

    def _offer_removal(self) -> None:
        self._remove.setEnabled(self._chosen_note() is not None)

    def _add_note(self) -> None:
        if text := self.note.text().strip():
            try:
                add_note(self._replay.recording.path, round(self._replay.time_s, 1), text)
            except InputError as error:
                show_text(self, "Cannot keep the note", str(error))
                return
            self.note.clear()
            self.note.clearFocus()
            self._fill()

    def _remove_note(self) -> None:
        if note := self._chosen_note():
            try:
                remove_note(self._replay.recording.path, note)
            except InputError as error:
                show_text(self, "Cannot remove the note", str(error))
            self._fill()
