"""One table of the wheelhouse poster: a row for each trial, and a column for each figure."""

from dataclasses import dataclass, replace
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QMenu, QWidget

from simulator.ship_editing.draft import ShipDraft
from simulator.ship_editing.measurements import (
    CONDITIONS,
    UNITS,
    TypedTrial,
    is_distance,
    title_of,
)
from simulator.ships.ship import Ship
from simulator.studies.fitting.trial_figures import FIGURES
from simulator.studies.trials.plan import KINDS
from ui.kit.widgets import STRETCH, button, column, label, row
from ui.ship_editor.inputs import ChoiceInput, FigureInput, Remark, heading, mark

_LONGEST_LINE = 9  # letters
_SIDES = {"starboard": "Stbd", "port": "Port"}
_MENUS = {"kind": "Trial", "side": "To", "loading": "Condition", "unit": "Distances in"}
_KINDS = {kind: title for kind, (title, _) in KINDS.items()} | {"crash-stop": "Crash stop"}


@dataclass(frozen=True)
class Layout:
    title: str
    kinds: tuple[str, ...]
    columns: tuple[str, ...]


_CONDITIONS = ("loading", "speed_kn", "depth_m")
LAYOUTS = (
    Layout(
        "Turning circles",
        ("turning",),
        (
            *("side", "helm_deg", *_CONDITIONS, "unit"),
            *("advance_l", "transfer_l", "tactical_diameter_l", "steady_diameter_l"),
            *("time_90_s", "steady_speed_kn"),
        ),
    ),
    Layout(
        "Zigzags",
        ("zigzag",),
        ("side", "helm_deg", "switch_deg", *_CONDITIONS, "overshoot_1_deg", "overshoot_2_deg"),
    ),
    Layout(
        "Stopping",
        ("crash-stop", "coasting", "acceleration", "pod-way-outward", "pod-way-inward"),
        ("kind", *_CONDITIONS, "unit", "track_reach_l", "head_reach_m", "time_s"),
    ),
    Layout(
        "Other trials",
        ("initial-turning", "pull-out", "compare-stops"),
        ("kind", "side", "helm_deg", *_CONDITIONS, "unit"),
    ),
)


def _keys_of(kind: str) -> list[str]:
    """All that a trial of this kind can have."""
    options = [key for key in CONDITIONS if key.split("_")[0] in KINDS[kind][1]]
    ends = ["end_speed_kn"] if kind in ("coasting", "acceleration") else []
    return [*options, "speed_kn", "depth_m", *ends, *FIGURES[kind]]


def _in_two_lines(title: str) -> str:
    first, _, rest = title.partition(" ")
    return f"{first}\n{rest}" if len(title) > _LONGEST_LINE else title


class TrialsTable(QWidget):
    edited = Signal()

    def __init__(self, draft: ShipDraft, layout: Layout) -> None:
        super().__init__()
        self._draft, self._layout = draft, layout
        self._added: list[str] = []
        self._loadings = ["loaded"]
        self.rows: list[tuple[TypedTrial, dict[str, QWidget], Remark]] = []
        add = button("Add a row", f"Add to: {layout.title.lower()}", self._add_row, flat=True)
        more = button("Add a column", "Other figures and conditions", lambda: None, flat=True)
        self._more = QMenu(more)
        more.setMenu(self._more)
        for each in (add, more):
            each.setAccessibleName(f"{each.text()}: {layout.title}")
        title = row(spacing=0)
        title.addWidget(heading(layout.title), 1)
        title.addLayout(row(add, more, spacing=0))
        self._body = QWidget()
        self._frame = column(title, self._body, spacing=2)
        self.setLayout(self._frame)
        self.rebuild()

    def rebuild(self) -> None:
        layout = self._layout
        trials = [each for each in self._draft.trials if each.kind in layout.kinds]
        used = [key for each in trials for key in each.typed]
        keys = list(dict.fromkeys([*layout.columns, *self._added, *used]))
        grid = QGridLayout()
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(4)
        for index, key in enumerate(keys if trials else ()):
            text = "First to" if key == "side" and "zigzag" in layout.kinds else _MENUS.get(key)
            title = label(text or _in_two_lines(title_of(key)), "secondary", scale=0.92)
            title.setAlignment(Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignBottom)
            grid.addWidget(title, 0, index)
        self.rows = []
        for number, trial in enumerate(trials, 1):
            name = f"{layout.title} {number}"
            cells = {key: self._cell(trial, key, name) for key in keys}
            remove = button("✕", f"Remove: {name}", partial(self._remove, trial), flat=True)
            for index, cell in enumerate((*cells.values(), remove)):
                grid.addWidget(cell, 2 * number - 1, index)
            remark = Remark(f"Remark on {name}")
            grid.addWidget(remark, 2 * number, 0, 1, len(keys) + 2)
            self.rows.append((trial, cells, remark))
        grid.setColumnStretch(len(keys) + 1, 1)
        old, self._body = self._body, QWidget()
        self._body.setLayout(column(grid, STRETCH))
        self._frame.replaceWidget(old, self._body)
        old.hide()
        old.deleteLater()
        self._more.clear()
        for key in dict.fromkeys(key for kind in layout.kinds for key in _keys_of(kind)):
            if key not in keys:
                self._more.addAction(title_of(key), partial(self._add_column, key))
        self.setVisible(bool(trials) or layout is not LAYOUTS[-1])

    def _cell(self, trial: TypedTrial, key: str, row_name: str) -> QWidget:
        name = f"{row_name}: {_MENUS.get(key) or title_of(key)}"
        if key not in _MENUS:
            cell = FigureInput(
                name, trial.typed.get(key, ""), partial(self._type_in, trial, key), 6
            )
            cell.setEnabled(key in _keys_of(trial.kind) or key in trial.typed)
            return cell
        # A trial that names no loading is of her first.
        first, *others = self._loadings
        choices = {
            "kind": {kind: _KINDS[kind] for kind in self._layout.kinds},
            "side": _SIDES,
            "unit": UNITS,
            "loading": {first if trial.loading == first else "": first.capitalize()}
            | {each: each.capitalize() for each in others},
        }[key]
        chosen, letters = partial(self._choose, trial, key), 9 if key == "kind" else 0
        return ChoiceInput(name, choices.items(), getattr(trial, key), chosen, letters)

    def _type_in(self, trial: TypedTrial, key: str, text: str) -> None:
        if text.strip():
            trial.typed[key] = text
        else:
            trial.typed.pop(key, None)
        self.edited.emit()

    def _choose(self, trial: TypedTrial, key: str, value: str) -> None:
        setattr(trial, key, value)
        # A poster keeps to one unit, so the rows that have no distance yet follow.
        for other, cells, _ in self.rows if key == "unit" else ():
            box = cells["unit"]
            if isinstance(box, ChoiceInput) and not any(map(is_distance, other.typed)):
                other.unit = value
                box.setCurrentIndex(box.findData(value))
        if key == "kind":
            self.rebuild()
        self.edited.emit()

    def _add_row(self) -> None:
        last = self.rows[-1][0] if self.rows else TypedTrial(self._layout.kinds[0])
        conditions = {key: text for key, text in last.typed.items() if key in CONDITIONS}
        side = "port" if self.rows and last.side == "starboard" else "starboard"
        self._draft.trials.append(replace(last, side=side, typed=conditions))
        self.rebuild()
        self.edited.emit()

    def _add_column(self, key: str) -> None:
        self._added.append(key)
        self.rebuild()
        self.edited.emit()

    def _remove(self, trial: TypedTrial) -> None:
        self._draft.trials = [each for each in self._draft.trials if each is not trial]
        self.rebuild()
        self.edited.emit()

    def check(self, ships: dict[str, Ship]) -> bool:
        """Says what is wrong beneath each row, and returns whether all is right."""
        if ships and list(ships) != self._loadings:
            self._loadings = list(ships)
            self.rebuild()
        right, first = True, next(iter(ships.values()), None)
        for trial, cells, remark in self.rows:
            ship = ships.get(trial.loading, first)
            _, problems = trial.read(ship)
            right = right and not problems
            remark.say(problems.values())
            hints = {
                "speed_kn": f"{ship.profile.service_speed_kn:.3g}" if ship else "",
                "depth_m": "Deep",
                "switch_deg": trial.typed.get("helm_deg", ""),
            }
            for key, cell in cells.items():
                mark(cell, "wrong", key in problems)
                if isinstance(cell, FigureInput):
                    cell.setPlaceholderText(hints.get(key, ""))
        return right
