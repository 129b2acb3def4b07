"""Advice and procedures in a ship file, and the alerts that all ships share."""

from typing import Annotated, Literal

from pydantic import Field

from simulator.files.limits import MOST_RULES, MOST_STEPS
from simulator.files.schema import AnySpelling, Id, Table

RuleId = Annotated[Id, AnySpelling]
Group = Literal[
    "pod",
    "side-pod",
    "unit",
    "drive",
    "controllable",
    "thruster",
    "generator",
    "bus",
    "line",
    "anchor",
]


class RuleTable(Table):
    id: RuleId
    when: str
    text: str
    for_s: Annotated[float, Field(ge=0, le=3600)] = 0
    for_each: Annotated[Group, AnySpelling] | None = None


class AlertTable(RuleTable):
    priority: Literal["alarm", "warning", "caution"]
    remedy: str = ""  # what to do, or what follows


class AlertFile(Table):
    alert: list[AlertTable]


class StepTable(Table):
    text: str
    done: str


class ProcedureTable(Table):
    id: RuleId
    title: str
    excuses: Annotated[
        list[RuleId],
        Field(max_length=MOST_RULES, description='a list of ids of advice, such as ["wash"]'),
    ] = Field(default_factory=list)
    step: Annotated[
        list[StepTable],
        Field(
            min_length=1,
            max_length=MOST_STEPS,
            description="one or more tables, each headed [[procedure.step]]",
        ),
    ]
