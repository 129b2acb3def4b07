"""The figures of a wheelhouse poster as they are typed, and the trials that they come to."""

import re
from dataclasses import dataclass, field
from typing import Any

from simulator.ship_editing.fields import figure_text, read_figure
from simulator.ships.ship import Ship
from simulator.studies.fitting.trial_figures import FIGURES, spellings
from simulator.studies.fitting.trials_file import MeasuredTrial, problems_of
from simulator.studies.trials.plan import can_stop_pod_way

UNITS = {"l": "lengths", "m": "m", "nm": "nm", "cables": "cables", "ft": "ft"}
CONDITIONS = {
    "helm_deg": "Helm, °",
    "switch_deg": "Switch, °",
    "thruster_pct": "Thruster, %",
    "speed_kn": "Speed, kn",
    "depth_m": "Depth, m",
    "end_speed_kn": "Ends at, kn",
    "length_m": "One length, m",
}
_TITLES = {
    "steady_speed_kn": "Final speed, kn",
    "speed_loss_pct": "Speed lost, %",
    "peak_rot_deg_min": "Greatest rate of turn, °/min",
    "steady_rot_deg_min": "Steady rate of turn, °/min",
    "residual_rot_deg_min": "Rate of turn left, °/min",
    "residual_pct": "Share left, %",
    "overshoot_1_deg": "First overshoot, °",
    "overshoot_2_deg": "Second overshoot, °",
    "initial_time_s": "Time to the first switch, s",
    "lateral_deviation_m": "Deviation to starboard",
    "lowest_rpm": "Lowest rpm",
    **{f"time_{turned}_s": f"Time to {turned}°, s" for turned in (90, 180, 360)},
}
_SIGNS = {"deg": "°", "pct": "%", "kwh": "kWh"}
_SIDED = ("helm_deg", "thruster_pct")
_OWN_UNIT = re.compile(r"(?i)(?<=[\d\s.])(l|m|nm|cables|ft)$")
_LONGEST = {"m": 15_000, "ft": 50_000}  # below these, 1,250 is more than a thousand


def is_distance(key: str) -> bool:
    return key not in CONDITIONS and key.endswith(("_l", "_m"))


def title_of(key: str) -> str:
    stem, _, unit = key.rpartition("_")
    words = stem.replace("_", " ").capitalize()
    plain = words if is_distance(key) else f"{words}, {_SIGNS.get(unit, unit)}"
    return CONDITIONS.get(key) or _TITLES.get(key, plain)


@dataclass
class TypedTrial:
    kind: str
    side: str = "starboard"
    unit: str = "l"  # of its distances. A figure may also be followed by a unit of its own
    loading: str = ""
    typed: dict[str, str] = field(default_factory=dict)  # by the keys that a trial prints

    @classmethod
    def of(cls, trial: MeasuredTrial) -> "TypedTrial":
        sense = -1.0 if (trial.helm_deg or trial.thruster_pct or 0.0) < 0.0 else 1.0
        known, typed = spellings(trial.kind), {}
        for key in CONDITIONS:
            if (value := getattr(trial, key)) is not None:
                typed[key] = figure_text(value * sense + 0.0 if key in _SIDED else value)
        units = [key.rpartition("_")[2] for key in trial.figures if is_distance(known[key].key)]
        unit = units[0] if units else "l"
        for written, value in trial.figures.items():
            spelling, own = known[written], written.rpartition("_")[2]
            if not is_distance(spelling.key):
                typed[spelling.key] = figure_text(spelling.as_printed(value, 1.0))
            else:
                typed.setdefault(spelling.key, figure_text(value) + f" {own}" * (own != unit))
        side = "port" if sense < 0.0 else "starboard"
        return cls(trial.kind, side, unit, trial.loading or "", typed)

    @property
    def is_empty(self) -> bool:
        return not any(key in self.typed for key in FIGURES[self.kind])

    def read(self, ship: Ship | None = None) -> tuple[MeasuredTrial | None, dict[str, str]]:
        """The trial, or else a sentence for each wrong figure. With a ship, it must suit her."""
        table: dict[str, Any] = {}
        cells, problems = {}, {}
        for key, text in self.typed.items():
            written, value = self._figure(key, text)
            cells[written] = key
            if value is None:
                problems[key] = f"{_noun(key)} must be a number."
            else:
                table[written] = -value if key in _SIDED and self.side == "port" else value
        if self.is_empty or problems:
            return None, problems
        length = {"length_m": ship.profile.whole_length_m} if ship else {}
        for written, problem in problems_of({"kind": self.kind} | length | table):
            key = cells.get(written, written)
            # What follows the first sentence speaks of the keys of a file.
            hint = " Check its unit." if is_distance(key) else ""
            problems[key] = f"{_noun(key)} {problem.partition('. ')[0].rstrip('.')}.{hint}"
        conditions = {key: table.pop(key) for key in CONDITIONS if key in table}
        trial = MeasuredTrial(self.kind, loading=self.loading or None, figures=table, **conditions)
        problems = problems or (_beyond_her(trial, ship) if ship else {})
        return None if problems else trial, problems

    def _figure(self, key: str, text: str) -> tuple[str, float | None]:
        stem, _, unit = key.rpartition("_")
        if not is_distance(key):
            value = read_figure(text, _SIGNS.get(unit, unit), 5000 if unit == "s" else 0)
            # A poster gives the side in words, so a sign before the helm says nothing more.
            return key, abs(value) if value and key == "helm_deg" else value
        own = _OWN_UNIT.search(text.strip())
        unit = own[0].lower() if own else self.unit
        return f"{stem}_{unit}", read_figure(text, unit, _LONGEST.get(unit, 0))


def _noun(key: str) -> str:
    title = title_of(key).partition(",")[0] if key else "trial"
    return f"The {title[0].lower()}{title[1:]}"


def _beyond_her(trial: MeasuredTrial, built: Ship) -> dict[str, str]:
    ship, problems = built.profile, {}
    widest = max(mode.helm_deg for mode in ship.modes.values() if not mode.holds_power)
    if trial.loading and trial.loading != ship.loading:
        problems["loading"] = f"Her pilot card has no {trial.loading} condition."
    if abs(trial.helm_deg or 0.0) > widest:
        problems["helm_deg"] = f"Her greatest helm is {widest:g}°."
    if trial.thruster_pct and not ship.thrusters:
        problems["thruster_pct"] = "She has no thruster."
    if (trial.speed_kn or 0.0) > 1.25 * ship.service_speed_kn:
        problems["speed_kn"] = f"The speed is far above her {ship.service_speed_kn:g} kn at sea."
    if trial.depth_m and trial.depth_m < 1.05 * ship.deepest_draught_m:
        problems["depth_m"] = f"The depth must be {1.05 * ship.deepest_draught_m:.1f} m or more."
    if trial.kind.startswith("pod-way") and not can_stop_pod_way(ship):
        problems["kind"] = "She has no pods that turn right round."
    return problems


def blank_poster() -> list[TypedTrial]:
    def both_ways(kind: str, **typed: str) -> list[TypedTrial]:
        return [TypedTrial(kind, side, typed=dict(typed)) for side in ("starboard", "port")]

    return [
        *both_ways("turning", helm_deg="35"),
        *both_ways("zigzag", helm_deg="10"),
        *both_ways("zigzag", helm_deg="20"),
        TypedTrial("crash-stop"),
    ]
