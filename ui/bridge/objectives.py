"""The exercise's criteria, each with its verdict so far."""

from PySide6.QtWidgets import QFrame, QGridLayout

from simulator.basics.units import clock_text
from simulator.scenarios import assessment
from ui.kit.station import Station
from ui.kit.widgets import ElidedLabel

_MOST_SHOWN = 8


class Objectives(QFrame):
    def __init__(self, station: Station) -> None:
        super().__init__()
        self.setObjectName("panel")
        self._station = station
        self._titles = [each.title for each in station.feed.header.criteria]
        self._log_length = -1
        self.lines = [ElidedLabel() for _ in self._titles[:_MOST_SHOWN]]
        layout = QGridLayout(self)
        layout.setContentsMargins(8, 4, 8, 4)
        layout.setVerticalSpacing(2)
        for index, line in enumerate(self.lines):
            layout.addWidget(line, index // 2, index % 2)
            layout.setColumnStretch(index % 2, 1)
        self.setHidden(not self._titles)
        station.watch(self._look)

    def _look(self) -> None:
        if len(self._station.log) == self._log_length:
            return
        self._log_length = len(self._station.log)
        verdicts = assessment.verdicts(self._station.log)
        indices = list(range(len(self._titles)))
        if len(indices) > _MOST_SHOWN:
            indices.sort(key=lambda i: i not in verdicts or verdicts[i].kind != "failed")
        for index, line in zip(indices, self.lines, strict=False):
            verdict, title = verdicts.get(index), self._titles[index]
            if verdict is None:
                line.setText(f"○  {title}")
            elif verdict.kind == "passed":
                line.setText(f"✓  Met: {title}")
            else:
                line.setText(f"✗  Failed at {clock_text(verdict.time_s)}: {title}")
