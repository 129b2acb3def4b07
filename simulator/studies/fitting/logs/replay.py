"""Sails a window in the kernel, with her helm, propellers, wind and depth as they were logged."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.integrate import cumulative_trapezoid

from simulator.basics.arrays import Floats
from simulator.basics.units import DEGREE, PERCENT, RPM
from simulator.physics.layout.records import FieldPath
from simulator.physics.step import run_driven
from simulator.ships.profile import UnitProfile
from simulator.ships.ship import Ship
from simulator.studies.fitting.logs.channels import MACHINERY_SIGNAL
from simulator.studies.fitting.logs.log import Flags, Log

_DEEP_M = 1000.0
_LEAST_DEPTH = 1.08  # draughts


@dataclass(frozen=True, eq=False)
class Script:
    """A row for each step. The angles of her units come first, then their cosines and sines."""

    step: float
    rows: Floats


class Inputs:
    """What a log does to a ship. Nothing here depends on the constants that a fit moves."""

    def __init__(self, log: Log, ship: Ship) -> None:
        self._log = log
        self._senses = np.array([unit.steering.helm_sense for unit in ship.state.units])
        self._ids = _logged_ids(log, ship)
        units = list(enumerate(ship.profile.units))
        angles = [self._angle(index, unit) for index, unit in units]
        paths: list[FieldPath] = [
            ("units", index, "steering", field)
            for field in ("angle", "cos", "sin")
            for index, _ in units
        ]
        wind = np.zeros(len(log.time), complex) if log.wind is None else log.wind
        paths += [("world", "weather", "wind_speed"), ("world", "weather", "wind_from")]
        others = dict(self._others(ship))
        self._driven = np.array([ship.state.index_of(path) for path in (*paths, *others)])
        columns = np.array([*angles * 3, wind.real, wind.imag, *others.values()])
        self._sums = cumulative_trapezoid(columns, dx=log.step, initial=0)

    def unmatched(self, ship: Ship) -> Flags:
        """Where the log has a thruster at work that she lacks."""
        matched = {self._ids.get(thruster.key) for thruster in ship.profile.thrusters}
        flags = np.zeros(len(self._log.time), bool)
        for key, values in self._log.controls.items():
            if key.startswith("thruster") and key.endswith("pct"):
                found = MACHINERY_SIGNAL.fullmatch(key)
                has_it = found[2] in matched if found else _bow_thrusters(ship)
                flags |= (np.abs(values) > 2.0) & (not has_it)
        return flags

    def script(self, times: Floats) -> Script:
        """Each input's mean over each step, so that a long step loses none of it."""
        step, count = times[1] - times[0], len(self._senses)
        sums = np.array([np.interp(times, self._log.time, column) for column in self._sums])
        rows = np.diff(sums).T / step
        wind = rows[:, 3 * count] + 1j * rows[:, 3 * count + 1]
        rows[:, 3 * count], rows[:, 3 * count + 1] = np.abs(wind), np.angle(wind)
        return Script(step, np.ascontiguousarray(np.vstack([rows, rows[-1]])))

    def _logged(self, quantity: str, unit: UnitProfile) -> Floats | None:
        """Her own, or that of her side, or the ship's."""
        side = "stbd" if unit.y_m > 0.0 else "port" if unit.y_m < 0.0 else ""
        controls = self._log.controls
        keys = (f"{unit.kind}.{self._ids.get(unit.key)}.{quantity}", f"{quantity}.{side}", quantity)
        return next((controls[key] for key in keys if key in controls), None)

    def _angle(self, index: int, unit: UnitProfile) -> Floats:
        own = f"{unit.gear.partition('.')[0]}.{self._ids.get(unit.key)}.angle_deg"
        if own in self._log.controls:
            return self._log.controls[own] * DEGREE
        helm = self._logged("helm_deg", unit)
        assert helm is not None
        return np.asarray(self._senses[index] * np.unwrap(helm * DEGREE))

    def _others(self, ship: Ship) -> Iterator[tuple[FieldPath, Floats]]:
        log, controls, profile = self._log, self._log.controls, ship.profile
        for index, unit in enumerate(profile.units):
            rpm = self._logged("rpm", unit)
            assert rpm is not None
            yield ("units", index, "drive", "speed"), rpm * RPM
            if unit.controllable and (pitch := self._logged("pitch_pct", unit)) is not None:
                yield ("units", index, "propeller", "pitch", "actual"), pitch * PERCENT
            elif unit.controllable:
                yield ("units", index, "propeller", "pitch", "actual"), np.ones(len(rpm))
        for index, thruster in enumerate(profile.thrusters):
            key = f"thruster.{self._ids.get(thruster.key)}"
            pitch = controls.get(f"{key}.pitch_pct")
            if pitch is None and index in _bow_thrusters(ship):
                pitch = controls.get("thruster_pct")
            if pitch is not None:
                rated = np.full(len(pitch), ship.state.thrusters[index].rated_speed / RPM)
                yield ("thrusters", index, "pitch"), pitch * PERCENT
                yield ("thrusters", index, "speed"), controls.get(f"{key}.rpm", rated) * RPM
        if profile.barge and "tow.toe_in_deg" in controls:
            for field in ("toe_in", "order"):
                yield ("lashing", field), controls["tow.toe_in_deg"] * DEGREE
        depth = np.full(len(log.time), _DEEP_M) if log.depth is None else log.depth
        draught = profile.deepest_draught_m
        depth = depth + (draught if log.depth_is_under_keel else 0.0)
        yield ("world", "water", "depth"), np.maximum(depth, _LEAST_DEPTH * draught)

    def sailor(self, ship: Ship) -> "Sailor":
        return Sailor(ship, self._driven, self._senses)


class Sailor:
    def __init__(self, ship: Ship, driven: NDArray[np.int64], senses: Floats) -> None:
        self._state, self._driven, self._senses = ship.state.copy(), driven, senses
        self._at_rest = self._state.words.copy()
        self._step = ship.state.index_of(("world", "dt"))
        self._motion = [
            ship.state.index_of(("motion", name)) for name in ("heading", "u", "v", "r")
        ]

    def sail(self, script: Script, start: Floats, more_helm: float = 0.0) -> Floats:
        """From a heading, u, v and r at the origin. Returns rows of north, east and heading."""
        words, rows, count = self._state.words, script.rows.copy(), len(self._senses)
        words[:] = self._at_rest
        words[self._motion], words[self._step] = start, script.step
        angles = (rows[:, :count] + more_helm * self._senses + np.pi) % (2.0 * np.pi) - np.pi
        rows[:, : 3 * count] = np.hstack([angles, np.cos(angles), np.sin(angles)])
        return run_driven(self._state, self._driven, rows)


def part_keys(ship: Ship) -> list[str]:
    return [each.key for each in ship.profile.units] + [each.key for each in ship.profile.thrusters]


def _bow_thrusters(ship: Ship) -> list[int]:
    return [index for index, each in enumerate(ship.profile.thrusters) if each.x_m > 0.0]


def _logged_ids(log: Log, ship: Ship) -> dict[str, str]:
    """The log's id for each unit and thruster: the same, or else the one in the same order."""
    logged = [found for key in log.controls if (found := MACHINERY_SIGNAL.fullmatch(key))]
    ids: dict[str, str] = {}
    for kind in ("shaft", "pod", "thruster"):
        theirs = list(dict.fromkeys(found[2] for found in logged if found[1] == kind))
        ours = [key.partition(".")[2] for key in part_keys(ship) if key.startswith(f"{kind}.")]
        in_order = len(ours) == len(theirs) and set(ours) != set(theirs)
        pairs = zip(ours, theirs if in_order else ours, strict=True)
        ids |= {f"{kind}.{own}": other for own, other in pairs if other in theirs}
    return ids
