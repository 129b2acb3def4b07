"""Spells the alerts and the advice out for one ship: a rule for each pod, set or bus."""

from collections.abc import Iterator, Sequence
from functools import cache

from simulator.files.document import Document
from simulator.files.library import asset_path
from simulator.files.schema import validate
from simulator.ships.profile import (
    ANCHOR_IDS,
    BUSES,
    LINE_IDS,
    Priority,
    ProcedureProfile,
    RuleProfile,
    ShipProfile,
)
from simulator.ships.rule_schema import AlertFile, AlertTable, Group, ProcedureTable, RuleTable

_LOW_FREQUENCY, _LEAST_UKC = 0.95, 0.05  # shares of the rated one, and of her draught


@cache
def _alerts() -> list[AlertTable]:
    return validate(Document.read(asset_path("rules", "alerts.toml")), AlertFile, 1).alert


def _members(ship: ShipProfile, group: Group | None) -> Iterator[dict[str, str]]:
    """What each word in braces stands for."""
    if group is None:
        yield {
            "least_ukc": f"{_LEAST_UKC * ship.draught_m:.2f}",
            "close_m": f"{1.5 * ship.whole_length_m:.0f}",
            "low_hz": f"{_LOW_FREQUENCY * ship.frequency_hz:g}",
        }
    elif group == "generator":
        for each in ship.generators:
            yield {"key": each.key, "id": str(each.number), "bus": f"bus.{each.bus}"}
    elif group == "bus":
        for bus in BUSES:
            yield {"key": f"bus.{bus}", "id": bus}
    elif group in ("line", "anchor"):
        for name in LINE_IDS if group == "line" else ANCHOR_IDS:
            yield {"key": f"{group}.{name}", "id": name}
    elif group == "thruster":
        for thruster in ship.thrusters:
            yield {"key": thruster.key, "id": thruster.id}
    else:
        side_pods = tuple(pod for pod in ship.pods if pod.y_m)
        units = {"pod": ship.pods, "side-pod": side_pods, "drive": ship.drives}
        units["controllable"] = ship.controllables
        for unit in units.get(group, ship.units):
            yield {
                "key": unit.key,
                "id": unit.id,
                "gear": unit.gear,
                "gear_name": f"{unit.id} {unit.gear.split('.')[0]}",
                "drive_name": f"{unit.id} {'engine' if unit.diesel else 'drive'}",
            }


def _filled(text: str, words: dict[str, str]) -> str:
    for word, meaning in words.items():
        text = text.replace(f"{{{word}}}", meaning)
    return " ".join(text.split())


def _spelt_out(ship: ShipProfile, table: RuleTable, priority: Priority) -> Iterator[RuleProfile]:
    prefix = "advice-" if priority == "advice" else ""
    for words in _members(ship, table.for_each):
        suffix = f"-{words['id']}".replace("_", "-") if "id" in words else ""
        text, when = _filled(table.text, words), _filled(table.when, words)
        name, text = prefix + table.id + suffix, text[:1].upper() + text[1:]
        remedy = _filled(table.remedy, words) if isinstance(table, AlertTable) else ""
        whole = f"{text}: {remedy}" if remedy else text
        yield RuleProfile(name, priority, whole, when, table.for_s, table.id, (text, remedy))


def build_rules(ship: ShipProfile, advice: Sequence[RuleTable]) -> tuple[RuleProfile, ...]:
    alerts = (rule for table in _alerts() for rule in _spelt_out(ship, table, table.priority))
    return (*alerts, *(rule for table in advice for rule in _spelt_out(ship, table, "advice")))


def build_procedures(tables: Sequence[ProcedureTable]) -> tuple[ProcedureProfile, ...]:
    return tuple(
        ProcedureProfile(
            table.id,
            table.title,
            tuple((step.text, step.done) for step in table.step),
            tuple(table.excuses),
        )
        for table in tables
    )
