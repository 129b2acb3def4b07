"""A card on the chart, with the latest message, the coach's advice and the steps of a procedure."""

from PySide6.QtWidgets import QFrame, QWidget

from simulator.basics.units import clock_text
from simulator.catalogue.log import Entry
from ui.kit.station import Station
from ui.kit.widgets import STRETCH, button, caption, column, label, row

_MESSAGE_LIFE_S = 90.0
_MOST_ADVICE = 2
_STEPS_AROUND = 3  # shown before and after the one in hand
_AREA_NOTICE = ("notice", "area")


class CoachCard(QFrame):
    def __init__(self, station: Station, chart: QWidget) -> None:
        super().__init__(chart)
        self.setObjectName("card")
        self.setAccessibleName("Coach")
        self._station, self._chart = station, chart
        self._shown: object = None
        self._log_length, self._messages = 0, list[Entry]()
        self.message, self.advice = label(wrap=True), label(wrap=True)
        self.title, self.done, self.to_come = (
            label(style=s, wrap=True) for s in ("strong", "secondary", "secondary")
        )
        self.step = label(style="strong", wrap=True)
        self._close = button("×", "End the guidance", self._end_guidance, flat=True)
        self._advice_title = caption("Coach")
        heading = row(self.title, STRETCH, self._close)
        heading.setStretch(0, 9)
        parts = (self.message, heading, self.done, self.step, self.to_come)
        self.setLayout(column(*parts, self._advice_title, self.advice, margin=8, spacing=3))
        self.hide()
        station.watch(self._look)

    def _end_guidance(self) -> None:
        self._station.order("coach.procedure", "none")

    def _latest_message(self) -> str:
        log = self._station.log
        if len(log) != self._log_length:
            self._log_length = len(log)
            self._messages = [entry for entry in log if (entry.kind, entry.name) == _AREA_NOTICE]
            self._messages += [entry for entry in log if entry.kind in ("message", "contact")][-1:]
        now = self._station.frame["time_s"]
        fresh = (entry for entry in self._messages if now - entry.time_s <= _MESSAGE_LIFE_S)
        return "\n".join(f"{clock_text(entry.time_s)}  {entry.value}" for entry in fresh)

    def _look(self) -> None:
        station, board = self._station, self._station.board
        procedure, done = board.procedure if station.coached else None, board.steps_done
        steps = [text for text, _ in procedure.steps] if procedure else []
        advice = board.advice[:_MOST_ADVICE] if station.coached else []
        texts = {
            self.message: self._latest_message(),
            self.title: procedure.title + ": done" * (done == len(steps)) if procedure else "",
            self.done: "\n".join(f"✓  {text}" for text in steps[:done][-_STEPS_AROUND:]),
            self.step: "".join(f"▸  {text}" for text in steps[done : done + 1]),
            self.to_come: "\n".join(f"○  {text}" for text in steps[done + 1 :][:_STEPS_AROUND]),
            self.advice: "\n".join(each.rule.text for each in advice),
        }
        if (texts, self._chart.size()) == self._shown:
            return
        self._shown = (texts, self._chart.size())
        for line, text in texts.items():
            line.setText(text)
            line.setVisible(bool(text))
        self._advice_title.setVisible(bool(advice))
        self._close.setVisible(bool(procedure) and station.has_the_con)
        self.setVisible(any(texts.values()))
        # In the corner astern of a ship that is heading up the chart, above her position.
        size = self.fontInfo().pixelSize()
        width = min(round(0.44 * self._chart.width()), 30 * size)
        height = min(self.heightForWidth(width), self._chart.height() - 3 * size)
        self.setGeometry(
            self._chart.width() - width - 8, self._chart.height() - height - 2 * size, width, height
        )
