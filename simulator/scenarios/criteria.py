"""Reads a scenario's criteria."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from simulator.basics.units import to_ticks
from simulator.catalogue.signals import Catalogue
from simulator.catalogue.vessel_names import no_such_vessel
from simulator.files.document import Document
from simulator.files.errors import one_of, suggestion
from simulator.scenarios.assessment import Objective
from simulator.scenarios.conditions import Condition, read_condition
from simulator.scenarios.schema import ScenarioFile

Rule = Literal["never", "always", "ever", "at_end"]
# Each key, with its rule and the condition that it stands for.
FORMS: dict[str, tuple[Rule, str]] = {
    "never": ("never", "{}"),
    "always": ("always", "{}"),
    "stay_in": ("always", "zone.{}.inside"),
    "keep_out": ("never", "zone.{}.touching"),
    "ever": ("ever", "{}"),
    "pass_gate": ("ever", "gate.{}.passed"),
    "at_end": ("at_end", "{}"),
    "end_in": ("at_end", "zone.{}.inside"),
    "end_state": ("at_end", "{}"),
}
END_STATES = {
    "stopped": "sog_kn < 0.3 and abs(rot_deg_min) < 3",
    "berthed": "berth.bow_m < 1.5 and berth.stern_m < 1.5 and lines.fast >= 4 and sog_kn < 0.1",
    "anchored": "(anchor.port.state == holding or anchor.stbd.state == holding) and sog_kn < 1",
    "clear-of-ice": "ice.concentration_tenths < 0.5 and ice.brash_m < 0.05",
}


@dataclass(frozen=True)
class Criterion:
    objective: Objective
    rule: Rule
    condition: Condition
    last_tick: int | None  # by which it has to be reached


def read_criteria(
    document: Document, file: ScenarioFile, vessel: str, catalogue: Catalogue
) -> Iterator[Criterion]:
    """Those of one vessel. In the catalogue, hers are the bare names."""
    for index, table in enumerate(file.criterion):
        if (whose := table.vessel or file.ship.id) not in catalogue.vessels:
            problem = no_such_vessel(whose, catalogue.vessels)
            raise document.error(["criterion", index, "vessel"], problem)
        if whose != vessel:
            continue
        keys = [key for key in FORMS if getattr(table, key) is not None]
        if len(keys) != 1:
            raise document.error(["criterion", index], f"needs exactly one of {one_of(FORMS)}.")
        key, value = keys[0], getattr(table, keys[0])
        rule, form = FORMS[key]
        if form != "{}":
            group = form.split(".")[0]
            ids = [each.id for each in getattr(file, group)]
            if value not in ids:
                problem = f"no [[{group}]] has this id.{suggestion(value, ids)}"
                raise document.error(["criterion", index, key], problem)
        if table.by_s is not None and rule != "ever":
            raise document.error(["criterion", index, "by_s"], "goes only with ever or pass_gate.")
        text = END_STATES[value] if key == "end_state" else form.format(value)
        condition = read_condition(document, ["criterion", index, key], text, catalogue)
        objective = Objective(
            table.title or f"{key.replace('_', ' ')} {value}",
            "limit"
            if rule in ("never", "always")
            else "goal"
            if table.by_s is None
            else "deadline",
            table.weight,
            table.fatal,
        )
        yield Criterion(
            objective, rule, condition, None if table.by_s is None else to_ticks(table.by_s)
        )
