"""The pilot card, as a form."""

import html
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from simulator.ship_editing.draft import ShipDraft
from simulator.ship_editing.fields import FIELDS, ORDERS, order_of
from simulator.ship_editing.review import Guess, Review
from ui.kit.canvas import number
from ui.kit.widgets import STRETCH, column, label, row
from ui.ship_editor.card_layout import COLUMNS, LONGEST_TITLE, TIPS, Row, Section
from ui.ship_editor.inputs import ChoiceInput, FigureInput, Remark, heading, mark

_UNIT_MENUS = {field.unit_field for field in FIELDS.values()}


def _guess_text(name: str, guess: Guess) -> str:
    if isinstance(guess.value, str):
        return (FIELDS[name].choices or {}).get(guess.value, guess.value)
    size = abs(guess.value)
    whole = size >= 100 or FIELDS[name].unit in ("rpm", "s", "shackles", "°", "%") or not size
    return number(guess.value, 0 if whole else 1 if size >= 5 else 2 if size >= 1 else 3)


class CardPage(QWidget):
    edited = Signal()

    def __init__(self, draft: ShipDraft) -> None:
        super().__init__()
        self._draft = draft
        self.inputs: dict[str, FigureInput | ChoiceInput] = {}
        self.speeds: dict[str, QLabel] = {}
        self._headings: dict[str, QLabel] = {}  # each section's first, by the field under it
        self._rows: list[tuple[Row, list[QWidget], Remark]] = []
        layout = row(margin=8, spacing=13)
        # The middle column has the longest choices.
        for sections, share in zip(COLUMNS, (8, 10, 8), strict=True):
            layout.addLayout(column(*map(self._section, sections), STRETCH, spacing=14), share)
        self.setLayout(layout)

    def _section(self, section: Section) -> QGridLayout:
        grid = QGridLayout()
        grid.setVerticalSpacing(5)
        grid.setHorizontalSpacing(5)
        width = max(len(section.headings), 1)
        grid.addWidget(heading(section.title), 0, 0, 1, 1 + width)
        if width == 1:
            grid.setColumnMinimumWidth(0, self.fontMetrics().horizontalAdvance(LONGEST_TITLE))
        for index, title in enumerate(section.headings, 1):
            above = label(title, "secondary")
            grid.addWidget(above, 1, index, Qt.AlignmentFlag.AlignHCenter)
            if index == 1:
                self._headings[section.rows[0].fields[0]] = above
        for index in range(1, 1 + width):
            grid.setColumnStretch(index, 1)
        for each in section.rows:
            self._add_row(grid, each, width)
        return grid

    def _add_row(self, grid: QGridLayout, spec: Row, width: int) -> None:
        line, title = grid.rowCount(), label(spec.title)
        widgets: list[QWidget] = [title, *map(self._input, spec.fields)]
        if spec.unit_menu:
            widgets.append(self._input(spec.unit_menu))
        if spec.unit_menu and width == 1:
            grid.addLayout(row(*widgets[1:], spacing=3), line, 1)
        else:
            # An order's rpm and its pitch share a cell, since she has only one of them.
            cells = list(dict.fromkeys(map(order_of, spec.fields)))
            for name in spec.fields:
                grid.addWidget(self.inputs[name], line, 1 + cells.index(order_of(name)))
        if spec.unit_menu and width > 1:
            grid.addLayout(row(title, STRETCH, widgets[-1], spacing=3), line, 0)
        else:
            grid.addWidget(title, line, 0)
        if (order := spec.fields[0]) in ORDERS:
            speed = self.speeds[order] = label()
            speed.setAccessibleName(f"Our speed at {spec.title.lower()}")
            grid.addWidget(speed, line, width, Qt.AlignmentFlag.AlignHCenter)
        remark = Remark(f"Remark on {spec.fields[0]}")
        grid.addWidget(remark, line + 1, 0, 1, 1 + width)
        self._rows.append((spec, widgets, remark))

    def _input(self, name: str) -> FigureInput | ChoiceInput:
        field, text = FIELDS[name], self._draft.typed.get(name, "")
        title, edited = field.title, partial(self._type_in, name)
        widget: FigureInput | ChoiceInput
        if field.choices is None:
            widget = FigureInput(title, text, edited, 9 if field.unit == "t" else 7)
        elif name in _UNIT_MENUS:
            widget = ChoiceInput(title, field.choices.items(), text or "kW", edited)
        else:
            unstated = [] if name == "type" and text else [("", "Not stated")]
            letters = 0 if name == "type" else 5
            widget = ChoiceInput(title, [*unstated, *field.choices.items()], text, edited, letters)
            mark(widget, "estimated", not text)
        self.inputs[name] = widget
        return widget

    def _type_in(self, name: str, text: str) -> None:
        self._draft.type_in(name, text)
        mark(self.inputs[name], "estimated", not text)
        self.edited.emit()

    def show_review(self, review: Review) -> None:
        for name, widget in self.inputs.items():
            guess = None if name in review.unused else review.guesses.get(name)
            self._show_guess(name, guess)
            widget.setEnabled(name not in review.unused)
            mark(widget, "wrong", name in review.problems)
            if order_of(name) in ORDERS:
                widget.setVisible(name not in review.unused)
        self._headings[ORDERS[0]].setText("Pitch, %" if ORDERS[0] in review.unused else "rpm")
        for spec, widgets, remark in self._rows:
            if len(spec.fields) == 1:
                for each in widgets:
                    each.setVisible(spec.fields[0] not in review.unused)
            wrong = [review.problems[name] for name in spec.fields if name in review.problems]
            remark.say(wrong or (review.doubts.get(name, "") for name in spec.fields), bool(wrong))

    def _show_guess(self, name: str, guess: Guess | None) -> None:
        widget, tips = self.inputs[name], [TIPS.get(name.removeprefix("ballast_"), "")]
        value = _guess_text(name, guess) if guess else ""
        text = f"≈ {value}" if guess and not isinstance(guess.value, str) else value
        if guess and name not in self._draft.typed:
            tips.append(f"Fitted {guess.basis}." if guess.fitted else f"Estimated: {guess.basis}.")
        widget.setToolTip("".join(f"<p>{html.escape(tip)}</p>" for tip in tips if tip))
        if isinstance(widget, FigureInput):
            widget.setPlaceholderText(f"fit {value}" if guess and guess.fitted else text)
        elif widget.itemData(0) == "" and name != "type":
            widget.setItemText(
                0, f"≈ {text}" if text and name not in self._draft.typed else "Estimate"
            )

    def show_speeds(self, speeds_kn: dict[str, float]) -> None:
        for order, widget in self.speeds.items():
            widget.setText(number(abs(speeds_kn[order]), 1) if order in speeds_kn else "–")
