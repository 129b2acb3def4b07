"""The debrief of a recording, as plain data for the terminal, JSON and the PDF."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any

import numpy as np

from simulator.basics.arrays import Floats
from simulator.basics.units import FRAMES_PER_SECOND, KILO, clock_text
from simulator.debrief.timeline import Group, Moment, timeline
from simulator.presentation.drawing import Curve, Graph
from simulator.recording.header import Header
from simulator.recording.reader import Recording
from simulator.scenarios.assessment import Assessment

_BUCKETS, _BATCH = 500, 3000
_LINE_LOAD = ("Her most loaded line", "% of breaking load")


@dataclass(frozen=True)
class Report:
    header: Header
    duration_s: float
    assessment: Assessment
    moments: list[Moment]
    other_results: list[str]

    @classmethod
    def of(cls, recording: Recording) -> "Report":
        header, whole_log = recording.header, recording.whole_log()
        log = [entry for entry in whole_log if entry.concerns(header.vessel)]
        moments = timeline(header, log, recording.notes())
        others = header.other_results(whole_log)
        return cls(header, recording.duration_s, header.assess(log), moments, others)

    @property
    def facts(self) -> dict[str, str]:
        header = self.header
        return {
            "Trainee": header.trainee or "–",
            **({"Vessel": header.vessel_name} if header.vessels else {}),
            "Ship": f"{header.ship.name}, {header.ship.loading}",
            "Area": header.area.name,
            "Started": f"{datetime.fromisoformat(header.started):%Y-%m-%d %H:%M}",
            "Length": clock_text(self.duration_s),
            "Pass mark": f"{header.pass_mark:g}",
        }

    def as_json(self) -> dict[str, Any]:
        def of_group(group: Group) -> list[dict[str, Any]]:
            return [{"time_s": m.time_s, "text": m.text} for m in self.moments if m.group is group]

        return {
            "title": self.header.title,
            "trainee": self.header.trainee,
            "vessel": self.header.vessel,
            "vessels": list(self.header.ids),
            "started": self.header.started,
            "duration_s": self.duration_s,
            "score": self.assessment.score,
            "passed": self.assessment.passed,
            "criteria": [
                {
                    "title": mark.objective.title,
                    "met": mark.met,
                    "fatal": mark.objective.fatal,
                    "points": round(mark.worth, 2),
                    "deduction": round(mark.lost, 2),
                    "time_s": mark.time_s,
                }
                for mark in self.assessment.marks
            ],
            "alerts": of_group(Group.ALERTS),
            "advice": of_group(Group.ADVICE),
            "contacts": of_group(Group.CONTACTS),
            "failures": of_group(Group.FAILURES),
            "bookmarks": of_group(Group.BOOKMARKS),
            "notes": of_group(Group.NOTES),
        }

    def as_text(self) -> str:
        lines = [self.header.title, *(f"  {name}: {fact}" for name, fact in self.facts.items())]
        lines += [self.assessment.summary, *(f"  {line}" for line in deductions(self.assessment))]
        lines += [f"Other ship: {line}" for line in self.other_results]
        told = (m for m in self.moments if m.group not in (Group.ORDERS, Group.CRITERIA))
        return "\n".join([*lines, *(f"{clock_text(m.time_s)}  {m.text}" for m in told)])


def deductions(assessment: Assessment) -> Iterator[str]:
    for mark in assessment.marks:
        when = "" if mark.time_s is None else f" at {clock_text(mark.time_s)}"
        cost = "fails outright" if mark.objective.fatal else f"−{mark.lost:.3g} points"
        remark = "" if mark.met else f" ({mark.remark.lower()}{when}; {cost})"
        yield f"{'✓' if mark.met else '✗'}  {mark.objective.title}{remark}"


def _extremes(recording: Recording, names: list[str]) -> tuple[Floats, Floats]:
    """Minutes, and the least and the greatest of each signal in turn, so that no peak is lost."""
    columns = [recording.header.catalogue.columns[name] for name in names]
    starts = range(0, recording.frame_count, _BATCH)
    values = np.concatenate([recording.frames(at, at + _BATCH)[:, columns] for at in starts])
    edges = np.unique(np.linspace(0, len(values) - 1, _BUCKETS).astype(int))
    both = np.stack(
        [np.minimum.reduceat(values, edges), np.maximum.reduceat(values, edges)], axis=1
    )
    return np.repeat(edges, 2) / FRAMES_PER_SECOND / 60.0, both.reshape(-1, len(names)).astype(
        float
    )


def plot_graphs(recording: Recording) -> list[Graph]:
    ship = recording.header.ship
    plans = {
        ("Speed", "kn"): {"over the ground": "sog_kn", "ahead": "surge_kn"},
        ("Heading", "Degrees"): {"heading": "heading_total_deg", "helm": "helm_deg"},
        ("Rate of turn", "°/min"): {"": "rot_deg_min"},
        ("Propellers", "rpm"): {unit.id: f"{unit.key}.rpm" for unit in ship.units},
        ("Torque", "% of rated"): {unit.id: f"{unit.key}.torque_pct" for unit in ship.units},
        ("Plant", "MW"): {"spare power": "plant.spare_kw"},
    }
    if ship.controllables:
        plans["Pitch", "%"] = {unit.id: unit.lever for unit in ship.controllables}
    if recording.header.area.is_charted:
        plans["Water under the keel", "m"] = {"": "ukc_m"}
    if recording.header.ship_count > 1:
        plans["Nearest ship", "m"] = {"": "traffic.nearest_m"}
    if recording.header.vessels:
        forces = {"ahead": "interaction.force_x_tf", "to starboard": "interaction.force_y_tf"}
        plans["Force of passing ships", "tf"] = forces
    if "lines.load_pct" in recording.header.catalogue:
        plans[_LINE_LOAD] = {"": "lines.load_pct"}
    names = [name for curves in plans.values() for name in curves.values()]
    minutes, values = _extremes(recording, names)
    values[:, names.index("plant.spare_kw")] /= KILO
    if _LINE_LOAD in plans and not values[:, names.index("lines.load_pct")].any():
        del plans[_LINE_LOAD]
    return [
        Graph(
            title,
            "Minutes",
            unit,
            tuple(
                Curve(label, minutes, values[:, names.index(name)])
                for label, name in curves.items()
            ),
        )
        for (title, unit), curves in plans.items()
    ]
