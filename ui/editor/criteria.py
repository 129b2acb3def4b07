"""The page of criteria."""

from typing import Any

from PySide6.QtWidgets import QStackedWidget

from simulator.scenarios.criteria import END_STATES, FORMS
from ui.editor.conditions import ConditionField
from ui.editor.forms import Form, put_choice, worded
from ui.editor.list_page import ListPage, Sort
from ui.editor.session import Key, Session
from ui.kit.fields import menu

_RULES = {
    "never": "This must never be",
    "always": "This must always be",
    "stay_in": "Stay in a zone",
    "keep_out": "Keep out of a zone",
    "pass_gate": "Pass a gate",
    "ever": "Reach this at some time",
    "end_state": "End in a state",
    "end_in": "End in a zone",
    "at_end": "This must be at the end",
}


class CriterionForm(Form):
    def __init__(self, session: Session) -> None:
        super().__init__(session, ("criterion", 0))
        self.text("Title", "title", hint="As the trainee reads it")
        self._whose = self.choice("Vessel", "vessel", choices=self._vessels)
        self._rule = menu("Rule", ((text, key) for key, text in _RULES.items()), self._change_rule)
        self._condition = ConditionField(
            session, "Condition", lambda text: self.set((self._key(),), text or "", typing=True)
        )
        self._choice = menu(
            "Which", (), lambda: self.set((self._key(),), self._choice.currentData())
        )
        self._subject = QStackedWidget()
        self._subject.addWidget(self._condition)
        self._subject.addWidget(self._choice)
        self.add("Rule", (), self._rule, lambda: put_choice(self._rule, self._key()))
        self.add("", tuple((key,) for key in FORMS), self._subject, self._load_subject)
        self._deadline = self.number("Within, s", "by_s", hint="No limit")
        self.number("Weight", "weight", hint="1")
        self.flag("Failing it fails the exercise outright", "fatal")

    def load(self) -> None:
        super().load()
        self.rows.setRowVisible(self._deadline, FORMS[self._key()][0] == "ever")
        several = self.session.editing.tables(("vessel",)) or self.get(("vessel",))
        self.rows.setRowVisible(self._whose, bool(several))
        self._condition.speak_of(str(self.get(("vessel",), "")))

    def _vessels(self) -> list[tuple[str, Any]]:
        others = (str(each.get("id", "")) for each in self.session.editing.tables(("vessel",)))
        return [("The first", None), *((id_, id_) for id_ in others)]

    def _key(self) -> str:
        return next((key for key in FORMS if self.get((key,)) is not None), "never")

    def _choices(self, key: str) -> list[str] | None:
        """None for a rule that takes a condition."""
        group = FORMS[key][1].split(".")[0]
        if group in ("zone", "gate"):
            return [str(each.get("id", "")) for each in self.session.editing.tables((group,))]
        return list(END_STATES) if key == "end_state" else None

    def _load_subject(self) -> None:
        key = self._key()
        choices = self._choices(key)
        shown = self._condition if choices is None else self._choice
        self._subject.setCurrentWidget(shown)
        self._subject.setFixedHeight(shown.sizeHint().height())
        self._condition.show_text(self.get((key,)))
        self._choice.clear()
        for choice in choices or ():
            self._choice.addItem(*(worded(choice) if key == "end_state" else (choice, choice)))
        if choices == []:
            self._choice.addItem("Draw one on the chart first", "none")
        put_choice(self._choice, self.get((key,)))

    def _change_rule(self) -> None:
        before, after = self._key(), self._rule.currentData()
        choices, value = self._choices(after), self.get((before,), "")
        if choices is None:
            value = value if self._choices(before) is None else ""
        elif value not in choices:
            value = next(iter(choices), "none")
        changes: dict[Key, Any] = {(*self.base, before): None}
        changes |= {} if FORMS[after][0] == "ever" else {(*self.base, "by_s"): None}
        self.session.set(changes | {(*self.base, after): value})


def _describe(criterion: dict[str, Any]) -> str:
    rule = next((f"{_RULES[key]}: {criterion[key]}" for key in FORMS if key in criterion), "")
    return str(criterion.get("title") or rule)


def criteria_page(session: Session) -> ListPage:
    hint = "Criteria give the score: limits to keep, zones, gates, and a state to end in."
    new = {"New criterion": lambda: page.add(("criterion",), {"end_state": "stopped"})}
    sorts = [Sort(("criterion",), CriterionForm(session), _describe)]
    page: ListPage = ListPage(session, "Criteria", sorts, dict(new), hint)
    return page
