"""A ship's alerts, advice and procedures, with their conditions read against her signals."""

from dataclasses import dataclass

from simulator.catalogue.signals import Catalogue
from simulator.scenarios.conditions import Condition, read_condition
from simulator.ships.profile import ProcedureProfile, RuleProfile
from simulator.ships.ship import Ship


@dataclass(frozen=True)
class Rulebook:
    rules: tuple[tuple[RuleProfile, Condition], ...]
    procedures: tuple[tuple[ProcedureProfile, tuple[Condition, ...]], ...]


NO_RULES = Rulebook((), ())


def read_rulebook(ship: Ship, catalogue: Catalogue) -> Rulebook:
    document = ship.document
    places = {table.id: index for index, table in enumerate(ship.file.advice)}
    rules = []
    for rule in ship.profile.rules:
        path = ("advice", places[rule.family], "when") if rule.priority == "advice" else ()
        rules.append((rule, read_condition(document, path, rule.when, catalogue)))
    procedures = []
    for index, procedure in enumerate(ship.profile.procedures):
        steps = tuple(
            read_condition(document, ("procedure", index, "step", number, "done"), done, catalogue)
            for number, (_, done) in enumerate(procedure.steps)
        )
        procedures.append((procedure, steps))
    return Rulebook(tuple(rules), tuple(procedures))
