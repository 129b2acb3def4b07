"""Measured ships: fitted to some of their trials, and from their particulars alone."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from statistics import fmean

from simulator.files.document import Document
from simulator.presentation.tabulation import Tabulation
from simulator.ships.calibration import calibration
from simulator.ships.ship import Ship, build_ship
from simulator.studies.fitting.trial_evidence import TrialEvidence
from simulator.studies.trials.running import run_trial
from simulator.studies.validation.findings import Case, Check, Standing, figure_text, standing_text
from simulator.studies.validation.measured_fleet import MeasuredShip, measured_fleet

_CIRCLE = ("advance_l", "transfer_l", "tactical_diameter_l", "steady_diameter_l")
_FAMILIES = {"Circles": "%", "Overshoots": "°", "Stops and the rest": "%"}
_STANDINGS: tuple[Standing, ...] = ("fitted", "held-back", "calibrated", "left-out", "predicted")
_NOTE = (
    "Circles are advance, transfer, and tactical and steady diameter. The guess needs no "
    "simulator: it is the mean of that figure over the other hulls of the calibration."
)
_EXPLANATION = """\
The aim from particulars alone is a mean error of 15 % in circles and 3° in overshoots. For circles
it is missed, and a hull that is left out does no better than the guess. An estimated ship also
tends to stop too short, at worst by more than a third. So [fit her](fitting.md) before you teach
distances from her.

The estimates from particulars are published regressions, bent by eleven constants.
`python scripts/calibrate_estimates.py` fits those to the circles and zigzags in deep water, and
then fits each ship to some of her trials. Six more ships guard the calibration against odd hulls.
Their figures are recalled, or their hulls are assumed, so they count nowhere on this page.
`assets/validation/measured-ships.toml` names them all.

The predicted ships were looked for only after the estimates were settled, and their files were
written before they were sailed. They are few, their sources are at second hand, and many of their
particulars are assumed, which is part of their miss. No measured tug, coaster or bulk carrier was
found."""


@dataclass(frozen=True)
class Row:
    """One measured figure, and what each version of the ship makes of it."""

    ship: MeasuredShip
    trial: TrialEvidence
    key: str
    label: str
    measured: float
    sailed: dict[Standing, float]

    @property
    def family(self) -> str:
        return list(_FAMILIES)[0 if self.key in _CIRCLE else 1 if "overshoot" in self.key else 2]

    @property
    def manoeuvre(self) -> tuple[str, float]:
        return self.key, abs(self.trial.trial.helm_deg or 0.0)

    def error(self, value: float) -> float:
        miss = abs(value - self.measured)
        return miss if _FAMILIES[self.family] == "°" else 100.0 * miss / self.measured


def _rows(ship: MeasuredShip) -> Iterator[Row]:
    versions: dict[Standing, Callable[[str | None], Ship]]
    versions = {"predicted" if ship.part == "unseen" else "calibrated": ship.estimated}
    if ship.weight:
        versions["left-out"] = partial(ship.estimated, calibrated=calibration(ship.hull))
    if ship.fitted_to:
        versions["fitted"] = partial(build_ship, Document.read(ship.fitted_path))
    found: dict[tuple[int, str], Row] = {}
    for version, in_loading in versions.items():
        for number, trial in enumerate(ship.trials, 1):
            built = in_loading(trial.loading)
            measured = trial.measured(built)
            standing = version
            if version == "fitted" and number not in ship.fitted_to:
                standing = "held-back"
            elif version == "predicted" and number in ship.in_view:
                standing = "calibrated"
            plan = replace(trial.plan(built), sketched=frozenset(measured))
            for each in run_trial(trial.trial.kind, plan).measures:
                if each.key in measured:
                    label = f"{trial.title}: {each.label.lower()}, {each.unit}"
                    row = Row(ship, trial, each.key, label, measured[each.key], {})
                    sailed = found.setdefault((number, each.key), row).sailed
                    sailed[standing] = each.value
    yield from found.values()


def _guess(row: Row, rows: list[Row]) -> float:
    """Each other hull counts once, with the same helm if any was tried with it."""
    others = [
        each
        for each in rows
        if each.ship.part == "calibration" and each.ship.hull != row.ship.hull
        if each.key == row.key and each.trial.trial.depth_m is None
    ]
    others = [each for each in others if each.manoeuvre == row.manoeuvre] or others
    hulls = {each.ship.hull for each in others}
    return fmean(fmean(e.measured for e in others if e.ship.hull == hull) for hull in hulls)


def _lead_table(rows: list[Row]) -> Tabulation:
    lines = []
    for family, unit in _FAMILIES.items():
        for standing in _STANDINGS:
            own = [row for row in rows if row.family == family and standing in row.sailed]
            if not own:
                continue
            ours = [row.error(row.sailed[standing]) for row in own]
            guessed = [] if family.startswith("Stops") else [r.error(_guess(r, rows)) for r in own]
            errors = (
                f"{measure(each):.1f} {unit}".replace(" °", "°") if each else ""
                for each in (ours, guessed)
                for measure in (fmean, max)
            )
            hulls = len({row.ship.hull for row in own})
            lines.append((family, standing_text(standing), str(hulls), str(len(own)), *errors))
    header = ("", "Standing", "Hulls", "Figures", "Mean error", "Worst error")
    return Tabulation("Measured ships", (*header, "Guess: mean", "Guess: worst"), lines, _NOTE)


def _ship_table(ship: MeasuredShip, rows: list[Row]) -> Tabulation:
    standings = [each for each in _STANDINGS if any(each in row.sailed for row in rows)]
    lines = [
        (
            row.label,
            figure_text(row.measured),
            *(figure_text(row.sailed[each]) if each in row.sailed else "" for each in standings),
        )
        for row in rows
    ]
    header = ("Figure", "Measured", *(standing_text(each).capitalize() for each in standings))
    return Tabulation(ship.particulars.data["name"], header, lines, ship.source)


def measured_ships() -> Case:
    ships = [(ship, list(_rows(ship))) for ship in measured_fleet() if ship.part != "guard"]
    rows = [row for _, own in ships for row in own]
    checks = [
        Check(f"{row.ship.id}: {row.label}", value, standing, row.measured)
        for row in rows
        for standing, value in row.sailed.items()
    ]
    tables = [_lead_table(rows), *(_ship_table(*each) for each in ships)]
    return Case("measured-ships", "Measured ships", _EXPLANATION, checks, own_tables=tables)
