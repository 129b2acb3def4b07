"""How far a ship strays from a log, in the windows of it.

A log leaves some things unknown that are not the ship's: the exact state at the start of each
window, a steady current, her neutral helm, the compass's error and the aerial's place. For each
ship they are given the values that suit her best, within what is likely. They act nearly linearly,
so this takes one solve, and the misses stay smooth in her constants.
"""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import block_diag, cho_factor, cho_solve

from simulator.basics.arrays import Floats
from simulator.basics.units import DEGREE
from simulator.ships.ship import Ship
from simulator.studies.fitting.logs.log import Log, Vectors
from simulator.studies.fitting.logs.plausibility import check_log_suits
from simulator.studies.fitting.logs.replay import Inputs, Sailor, Script
from simulator.studies.fitting.logs.setting import Setting, setting_of
from simulator.studies.fitting.logs.windows import Window, pace_of, windows_of

# Assumed: how well our model can follow any real ship through a window.
_PLACE_ERROR = 0.02  # lengths
_HEADING_ERROR = 0.7 * DEGREE
# And how far a window's start is in doubt with no noise. In lengths, radians and her pace.
_START_ERRORS = np.array([0.003, 0.003, 0.1 * DEGREE, 0.005, 0.005, 0.005])
_NUDGE = 1e-4
_WILD = 4.0  # standard errors, beyond which a miss counts for less and less
_FURTHEST, _ASTRAY = 12.0, 1e3  # standard errors: of an unknown, and of a ship that has diverged
_SHARED, _OWN = 5, 6  # unknowns: those of `Setting`, and north, east, heading, u, v and r


@dataclass(frozen=True, eq=False)
class Score:
    misses: Floats
    setting: Setting
    places: list[Vectors]  # as she sailed each window, at its steps, as the log would have them
    headings: list[Floats]


class Scorer:
    """Of one log, for ships that differ only in their constants."""

    def __init__(self, log: Log, ship: Ship) -> None:
        check_log_suits(log, ship.profile)
        self._log, self._inputs = log, Inputs(log, ship)
        self.unmatched = self._inputs.unmatched(ship)
        length, pace = ship.profile.whole_length_m, pace_of(log, ship.profile)
        self.setting, doubts = setting_of(log, length)
        self.windows = windows_of(log, log.usable & ~self.unmatched, pace, self.setting, length)
        self._scripts = [
            (self._inputs.script(times), self._inputs.script(_halved(times)))
            for times in (window.times for window in self.windows)
        ]
        self._nudges = _NUDGE * np.array([length, length, 1.0]) / pace
        units = np.array([length, length, 1.0, length / pace, length / pace, 1.0 / pace])
        own = [np.hypot(_START_ERRORS * units, w.start.doubts) for w in self.windows]
        self._doubts = np.concatenate([doubts, *own])
        # From a start that is much in doubt, an unstable ship strays too far for one solve.
        self._passes = 2 if (np.array(own) > 1.5 * _START_ERRORS * units).any() else 1
        self._weights = np.concatenate([self._weigh(window, length) for window in self.windows])
        self._measured = np.concatenate(
            [_stacked(w.of_rows, log.place[w.rows], log.heading[w.rows]) for w in self.windows]
        )

    def score(self, ship: Ship, rounds: int = 1) -> Score:
        """The misses need one round. The tracks are a round behind them, so drawing needs more."""
        sailor = self._inputs.sailor(ship)
        with np.errstate(all="ignore"):
            unknowns = np.zeros(len(self._doubts))  # in standard errors
            for _ in range(self._passes):
                tried = _FURTHEST * np.tanh(unknowns / _FURTHEST)
                sailed, slopes = self._linearised(sailor, tried * self._doubts)
                slopes = np.nan_to_num(slopes * self._doubts * self._weights[:, None])
                slopes = np.clip(slopes, -_ASTRAY, _ASTRAY)
                normal = cho_factor(slopes.T @ slopes + np.eye(len(self._doubts)))
                unknowns = tried - cho_solve(normal, slopes.T @ self._missed(sailed) + tried)
            for _ in range(rounds):
                tried = _FURTHEST * np.tanh(unknowns / _FURTHEST)
                tracks = self._sailed_finely(sailor, tried * self._doubts)
                pairs = zip(self.windows, tracks, strict=True)
                missed = self._missed([_stacked(w.of_steps, *track) for w, track in pairs])
                unknowns = tried - cho_solve(normal, slopes.T @ missed + tried)
        misses = np.concatenate([missed + slopes @ (unknowns - tried), unknowns])
        return Score(
            _WILD * np.arcsinh(misses / _WILD),
            self.setting.moved((unknowns * self._doubts)[:_SHARED]),
            [np.nan_to_num(place) for place, _ in tracks],
            [np.nan_to_num(heading) for _, heading in tracks],
        )

    def strayed(self, score: Score) -> tuple[float, float]:
        """In place and in heading: the most in each window, as a root mean square over them."""
        sailed = zip(self.windows, score.places, score.headings, strict=True)
        errors = np.concatenate([_stacked(w.of_steps, place, bow) for w, place, bow in sailed])
        north, east, heading = (
            (errors - self._measured).reshape(len(self.windows), 3, -1).swapaxes(0, 1)
        )
        worst = np.array([np.hypot(north, east).max(axis=1), np.abs(heading).max(axis=1)])
        place, turn = np.sqrt(np.mean(np.minimum(worst, 1e6) ** 2, axis=1)).tolist()
        return place, turn

    def _weigh(self, window: Window, length: float) -> Floats:
        averaged = window.of_rows.max(axis=1)  # one over the rows in each part
        place = np.sqrt((_PLACE_ERROR * length) ** 2 + self._log.place_noise**2 * averaged)
        heading = np.sqrt(_HEADING_ERROR**2 + self._log.heading_noise**2 * averaged)
        return np.asarray(window.weight / np.concatenate([place, place, heading]))

    def _missed(self, sailed: list[Floats]) -> Floats:
        missed = (np.concatenate(sailed) - self._measured) * self._weights
        return np.asarray(np.clip(np.nan_to_num(missed, nan=_ASTRAY), -_ASTRAY, _ASTRAY))

    def _linearised(self, sailor: Sailor, unknowns: Floats) -> tuple[list[Floats], Floats]:
        """At a coarse step: where she goes, and how each unknown moves that."""
        setting, sailed, shared, own = self.setting.moved(unknowns[:_SHARED]), [], [], []
        shifts = unknowns[_SHARED:].reshape(-1, _OWN)
        for window, (script, _), shift in zip(self.windows, self._scripts, shifts, strict=True):
            start = _start(window, setting, shift)
            track = sailor.sail(script, start, setting.more_helm)
            place, heading = _as_logged(window, setting, shift, track)
            sailed.append(_stacked(window.of_steps, place, heading))
            by_u, by_v, by_r, by_helm = (
                _stacked(window.of_steps, change[:, 0] + 1j * change[:, 1], change[:, 2])
                for change in self._changes(sailor, script, start, setting.more_helm, track)
            )
            time, bow = window.times - window.times[0], np.exp(1j * heading)
            run, still, one = (
                track[:, 0] + 1j * track[:, 1],
                0.0 * time,
                np.ones(len(time), complex),
            )
            moved = [one, 1j * one, time * one, 1j * time, 1j * run, bow - bow[0]]
            north, east, set_north, set_east, turned, swung = (
                _stacked(window.of_steps, each, still) for each in moved
            )
            pointed = _stacked(window.of_steps, 0j * time, one.real)
            own.append(np.column_stack([north, east, turned + pointed, by_u, by_v, by_r]))
            # Each of these also changes what the logged velocity means for her way.
            cos, sin, (_, u, v, r) = bow[0].real, bow[0].imag, start
            columns = [
                set_north - cos * by_u + sin * by_v,
                set_east - sin * by_u - cos * by_v,
                by_helm,
                turned + v * by_u - u * by_v,
                swung - r * by_v,
            ]
            shared.append(np.column_stack(columns))
        return sailed, np.hstack([np.vstack(shared), block_diag(*own)])

    def _changes(
        self, sailor: Sailor, script: Script, start: Floats, helm: float, track: Floats
    ) -> list[Floats]:
        """Of the track, for each unit of u, v, r and helm."""
        changes = []
        for index, nudge in enumerate(self._nudges, 1):
            nudged = start.copy()
            nudged[index] += nudge
            changes.append((sailor.sail(script, nudged, helm) - track) / nudge)
        return [*changes, (sailor.sail(script, start, helm + _NUDGE) - track) / _NUDGE]

    def _sailed_finely(self, sailor: Sailor, unknowns: Floats) -> list[tuple[Vectors, Floats]]:
        setting, tracks = self.setting.moved(unknowns[:_SHARED]), []
        owns = unknowns[_SHARED:].reshape(-1, _OWN)
        for window, scripts, own in zip(self.windows, self._scripts, owns, strict=True):
            start = _start(window, setting, own)
            coarse, fine = (sailor.sail(script, start, setting.more_helm) for script in scripts)
            # The error of a step grows with its length, so two lengths give the track with none.
            tracks.append(_as_logged(window, setting, own, 2.0 * fine[::2] - coarse))
        return tracks


def _halved(times: Floats) -> Floats:
    return np.linspace(times[0], times[-1], 2 * len(times) - 1)


def _stacked(means: Floats, place: Vectors, heading: Floats) -> Floats:
    return np.concatenate([means @ place.real, means @ place.imag, means @ heading])


def _start(window: Window, setting: Setting, own: Floats) -> Floats:
    way = window.start.way - setting.current * np.exp(-1j * window.start.heading)
    way = way * np.exp(-1j * setting.compass) - 1j * setting.aerial * window.start.rate
    heading = window.start.heading + setting.compass
    return np.asarray(own[2:] + np.array([heading, way.real, way.imag, window.start.rate]))


def _as_logged(
    window: Window, setting: Setting, own: Floats, track: Floats
) -> tuple[Vectors, Floats]:
    bow = np.exp(1j * track[:, 2])
    place = window.start.place + complex(own[0], own[1]) + track[:, 0] + 1j * track[:, 1]
    place += setting.current * (window.times - window.times[0]) + setting.aerial * (bow - bow[0])
    return place, track[:, 2] - setting.compass
