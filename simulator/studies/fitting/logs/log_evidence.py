"""A log, as evidence for a fit."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from simulator.basics.arrays import Floats
from simulator.basics.units import DEGREE, KNOT, clock_text
from simulator.files.errors import InputError
from simulator.presentation.drawing import Curve, Graph
from simulator.ships.ship import Ship
from simulator.studies.fitting.evidence import Aspect, Figure
from simulator.studies.fitting.logs.aspects import aspects_of
from simulator.studies.fitting.logs.log import Log
from simulator.studies.fitting.logs.manoeuvres import trials_in
from simulator.studies.fitting.logs.replay import part_keys
from simulator.studies.fitting.logs.scoring import Scorer
from simulator.studies.fitting.logs.steering_gear import looks_like_orders, steering_rate
from simulator.studies.fitting.logs.windows import MOST_WINDOWS
from simulator.studies.fitting.trial_evidence import DEEP_DRAUGHTS, UNFINISHED, TrialEvidence

_RATE_ERROR = 0.02  # assumed share
_MOST_TRIALS = 4
_ROUNDS = 3
# The windows have many misses, and would otherwise drown the figures that a mariner goes by.
_TRIAL_WEIGHT = 2.0
_SECOND_PUMP = 1.75  # times Sea mode's rate: more than its estimate is likely to be wrong by


class LogEvidence:
    def __init__(self, title: str, log: Log) -> None:
        self.title, self.log, self.loading = title, log, log.loading
        self.aspects: frozenset[Aspect] = aspects_of(log)
        if not self.aspects:
            raise InputError(
                f"{log.name}: holds no manoeuvre to fit her to. In what can be used of it, she "
                f"neither turns under helm nor changes speed. {' '.join(log.remarks)}".strip()
            )
        if log.depth is not None:
            self.aspects |= {"shallow-water"}
        self.steering_deg_s = steering_rate(log.raw_helm)
        self._mode = "sea"  # whose steering gear it shows
        self._prepared: dict[object, tuple[Scorer, list[TrialEvidence]]] = {}

    @property
    def remarks(self) -> list[str]:
        found = list(self.log.remarks)
        if looks_like_orders(self.log.raw_helm):
            found.append(
                "Its helm moves in leaps, like an order. It is taken for the rudder's real angle, "
                "so she may be fitted slower to answer than she is."
            )
        if self.aspects & {"stopping", "acceleration"}:
            found.append(
                "Its rpm is replayed as logged, so it does not fit how quickly her engines answer "
                "or reverse. A crash stop in a trials file does."
            )
        return found

    def check(self, ship: Ship) -> None:
        self._for(ship)

    def is_shallow(self, ship: Ship) -> bool:
        depth = self._depth(ship)
        return depth is not None and depth <= DEEP_DRAUGHTS * ship.profile.draught_m

    def misses(self, ship: Ship) -> Floats:
        scorer, trials = self._for(ship)
        found = [scorer.score(ship).misses]
        for misses in (trial.misses(ship) for trial in trials):
            found.append(np.where(misses == UNFINISHED, misses, _TRIAL_WEIGHT * misses))
        if self.steering_deg_s is not None:
            ratio = ship.profile.modes[self._mode].steering_deg_s / self.steering_deg_s
            found.append(np.log([ratio]) / _RATE_ERROR)
        return np.concatenate(found)

    def figures(self, ship: Ship) -> list[Figure]:
        scorer, trials = self._for(ship)
        place, heading = scorer.strayed(scorer.score(ship, _ROUNDS))
        length = ship.profile.whole_length_m
        found = [
            Figure("window_heading_deg", "Heading error in a window", "°", 0.0, heading / DEGREE),
            Figure("window_position_l", "Position error in a window", "L", 0.0, place / length),
        ]
        if rate := self.steering_deg_s:
            sailed = ship.profile.modes[self._mode].steering_deg_s
            found.append(Figure("steering_rate", "Steering rate", "°/s", rate, sailed))
        for trial in trials:
            found += [
                replace(
                    figure,
                    key=figure.key,
                    label=f"{figure.label} ({trial.title})",
                )
                for figure in trial.figures(ship)
            ]
        return found

    def findings(self, ship: Ship) -> Iterator[str]:
        scorer = self._for(ship)[0]
        setting, windows = scorer.score(ship, _ROUNDS).setting, scorer.windows
        seconds = max(window.times[-1] - window.times[0] for window in windows)
        count = f"its {len(windows)} most varied" if len(windows) == MOST_WINDOWS else len(windows)
        yield f"She is scored in {count} window{'s' * (len(windows) > 1)} of {seconds:.0f} s."
        if ship.profile.controllables and "pitch_pct" not in self.log.controls:
            yield "It gives no pitch_pct, so her design pitch is assumed throughout."
        if scorer.unmatched.any():
            lost = clock_text(self.log.step * scorer.unmatched.sum())
            yield f"{lost} of it is left out, for a thruster that she does not have."
        if abs(setting.current) > 0.3 * KNOT:
            setting_to = np.angle(setting.current, deg=True) % 360.0
            knots = abs(setting.current) / KNOT
            yield f"A current of {knots:.1f} kn toward {setting_to:03.0f}° is allowed for."
        if abs(helm := setting.more_helm / DEGREE) > 1.0:
            side = "port" if helm > 0.0 else "starboard"
            yield f"Its helm is taken to read {abs(helm):.1f}° too far to {side}."
        if abs(error := setting.compass / DEGREE) > 1.0:
            way = "low" if error > 0.0 else "high"
            yield f"Its compass is taken to read {abs(error):.1f}° {way}."
        if setting.aerial:
            where = f"{abs(setting.aerial):.0f} m {'forward' if setting.aerial > 0 else 'aft'}"
            yield f"Its positions are taken for those of an aerial {where} of midship."

    def graphs(self, before: Ship, after: Ship) -> list[Graph]:
        """Each window is a stroke of its own, which starts on the log."""
        log, scorer = self.log, self._for(after)[0]
        length, windows = after.profile.whole_length_m, scorer.windows
        rows = slice(windows[0].rows.start, windows[-1].rows.stop)
        place = log.place[rows] / length
        headings = [Curve("measured", log.time[rows], log.heading[rows] / DEGREE, ink=1)]
        tracks = [Curve("measured", place.imag, place.real, ink=1)]
        for name, ship, ink in (("before", before, 2), ("after", after, 0)):
            score, end = scorer.score(ship, _ROUNDS), -math.inf
            for window, place, heading in zip(windows, score.places, score.headings, strict=True):
                if window.times[0] >= end:
                    label, end = name * (end < 0.0), float(np.quantile(window.times, 0.6))
                    headings.append(Curve(label, window.times, heading / DEGREE, ink=ink))
                    tracks.append(Curve(label, place.imag / length, place.real / length, ink=ink))
        axes = ("East, ship lengths", "North, ship lengths")
        return [
            Graph(f"{self.title}: heading", "Time, s", "Degrees", tuple(headings)),
            Graph(f"{self.title}: track", *axes, tuple(tracks), to_scale=True),
        ]

    def _depth(self, ship: Ship) -> float | None:
        if self.log.depth is None:
            return None
        keel = ship.profile.draught_m if self.log.depth_is_under_keel else 0.0
        return float(np.median(self.log.depth[self.log.usable])) + keel

    def _for(self, ship: Ship) -> tuple[Scorer, list[TrialEvidence]]:
        profile = ship.profile
        sizes = (profile.whole_length_m, profile.draught_m, profile.service_speed_kn)
        key = (*sizes, *part_keys(ship), *((unit.x_m, unit.rpm) for unit in profile.units))
        if key not in self._prepared:
            if not self._prepared and self._shows_every_pump(ship):
                self._mode = "maneuvering"
            scorer = Scorer(self.log, ship)
            self._prepared[key] = (scorer, list(self._trials(scorer, ship))[:_MOST_TRIALS])
        return self._prepared[key]

    def _shows_every_pump(self, ship: Ship) -> bool:
        sea, harbour = (ship.profile.modes[each].steering_deg_s for each in ("sea", "maneuvering"))
        return _SECOND_PUMP * sea < min(self.steering_deg_s or 0.0, harbour)

    def _trials(self, scorer: Scorer, ship: Ship) -> Iterator[TrialEvidence]:
        depth = round(self._depth(ship) or 0.0, 1) if self.is_shallow(ship) else None
        # A trial at speed is sailed in Sea mode, and so with another steering rate.
        rate = self.steering_deg_s if self._mode == "sea" else None
        for found in trials_in(self.log, scorer.setting, rate) if rate else ():
            trial = TrialEvidence(replace(found, depth_m=depth))
            try:
                trial.check(ship)
            except InputError:  # she cannot be set it as a trial, so only its windows count
                continue
            yield trial
