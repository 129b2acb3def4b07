"""Runs every case, and writes the validation page."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from simulator.files.errors import unwritable
from simulator.presentation.drawing import to_svg
from simulator.presentation.tabulation import Tabulation
from simulator.studies.validation import arc7, formulas, ice, measured, passing, turning
from simulator.studies.validation.findings import MEANINGS, Case, standing_text

CASES: dict[str, Callable[[], Case]] = {
    "measured-ships": measured.measured_ships,
    "arc7-speeds": arc7.speeds,
    "arc7-stops": arc7.stopping,
    "arc7-imo": arc7.imo_limits,
    "arc7-pod-way": arc7.pod_way,
    "arc7-ice": ice.level_ice,
    "arc7-ice-handling": ice.ice_handling,
    "cruise-ship": turning.cruise_ship,
    "ferry-rudder": partial(turning.ferry, 0),
    "ferry-thruster": partial(turning.ferry, 100),
    "kvlcc2": turning.kvlcc2,
    "passing-ships": passing.passing_ships,
    "steering-forces": formulas.steering_forces,
    "towing-method": formulas.towing_method,
    "towing-simulated": formulas.towing_simulated,
    "yaw-sweep": formulas.yawing,
}
_INTRODUCTION = """\
# Validation

`icehelm validate --docs docs` writes this page and its plots, so do not edit it.

It says how far our ships are from measured ones, and how much of that agreement was arranged."""
_READING = """\
A regression band was set with our result in view, to catch a later change. A figure inside its
band can still be far from the reference, so read the miss.

L is the length between perpendiculars. Distances count from the helm or engine order.
`python scripts/fit_ships.py` repeats the fits of the shipped ships."""


def run_cases(report: Callable[[float], None]) -> list[Case]:
    cases = []
    for run in CASES.values():
        cases.append(run())
        report(len(cases) / len(CASES))
    return cases


def summary(cases: list[Case]) -> Tabulation:
    """Every figure counts, whether it has a band or not."""
    rows = []
    for case in (case for case in cases if not case.own_tables):
        for standing in dict.fromkeys(check.standing for check in case.checks):
            checks = [check for check in case.checks if check.standing == standing]
            misses = [abs(miss) for check in checks if (miss := check.miss_pct) is not None]
            judged = [check.met for check in checks if check.met is not None]
            rows.append(
                (
                    case.title,
                    standing_text(standing),
                    str(len(checks)),
                    f"{sum(misses) / len(misses):.1f} %" if misses else "",
                    f"{max(misses):.1f} %" if misses else "",
                    f"{sum(judged)} of {len(judged)}" if judged else "",
                )
            )
    header = ("Case", "Standing", "Figures", "Mean miss", "Worst miss", "Bands and rules kept")
    return Tabulation("The shipped ships and the studies", header, rows)


def page(cases: list[Case]) -> str:
    def parts() -> Iterator[str]:
        first, *others = cases
        lead, *details = first.tables()
        meanings = [(standing_text(standing), words) for standing, words in MEANINGS.items()]
        yield from (_INTRODUCTION, f"## {first.title}", lead.as_markdown(), lead.note)
        yield Tabulation("", ("Standing", "Meaning"), meanings).as_markdown()
        yield first.explanation
        yield from (f"## {summary(others).title}", _READING, summary(others).as_markdown())
        for case in others:
            yield from (f"### {case.title}", case.explanation)
            yield from (table.as_markdown() for table in case.tables())
            images = (
                f"![{g.title}](validation/{case.key}-{n}.svg)" for n, g in enumerate(case.graphs, 1)
            )
            yield "\n".join(images)
        yield "## Each measured ship" if details else ""
        for table in details:
            yield from (f"### {table.title}", table.note, table.as_markdown())

    return "\n\n".join(filter(None, parts())) + "\n"


def write_page(cases: list[Case], folder: Path) -> None:
    try:
        (folder / "validation").mkdir(parents=True, exist_ok=True)
        (folder / "validation.md").write_text(page(cases), encoding="utf-8")
        for case in cases:
            for number, graph in enumerate(case.graphs, 1):
                image = folder / "validation" / f"{case.key}-{number}.svg"
                image.write_text(to_svg(graph, 420, 320), encoding="utf-8")
    except OSError as error:
        raise unwritable(folder, error) from None
