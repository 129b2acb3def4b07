"""Runs every case, and writes the validation page."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from simulator.drawing import to_svg
from simulator.files.errors import unwritable
from simulator.tabulation import Tabulation
from simulator.validation import arc7, formulas, ice, turning
from simulator.validation.findings import Case

CASES: dict[str, Callable[[], Case]] = {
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
    "steering-forces": formulas.steering_forces,
    "towing-method": formulas.towing_method,
    "towing-simulated": formulas.towing_simulated,
    "yaw-sweep": formulas.yawing,
}
_INTRODUCTION = """\
# Validation

`icehelm validate --docs docs` writes this page and its plots, so do not edit it.

| Standing | Meaning |
| --- | --- |
| fitted | Constants were tuned to this figure, so agreement proves only that it can be matched. |
| predicted | Nothing was tuned to this figure. |
| formula | A calculation of ours against a published one. No ship was measured. |

`python scripts/fit_ships.py` repeats the fits. L is the length between perpendiculars. Distances
count from the helm or engine order. A row marked "reported" has no target."""


def run_cases(report: Callable[[float], None]) -> list[Case]:
    cases = []
    for run in CASES.values():
        cases.append(run())
        report(len(cases) / len(CASES))
    return cases


def summary(cases: list[Case]) -> Tabulation:
    rows = []
    for case in cases:
        judged = [check for check in case.checks if check.met is not None]
        standings = ", ".join(dict.fromkeys(check.standing for check in judged))
        rows.append((case.title, f"{sum(bool(c.met) for c in judged)} of {len(judged)}", standings))
    return Tabulation("Summary", ("Case", "Targets met", "Standing"), rows)


def page(cases: list[Case]) -> str:
    def parts() -> Iterator[str]:
        yield from (_INTRODUCTION, "## Summary", summary(cases).as_markdown())
        for case in cases:
            yield from (f"## {case.title}", case.explanation, case.table().as_markdown())
            images = (
                f"![{g.title}](validation/{case.key}-{n}.svg)" for n, g in enumerate(case.graphs, 1)
            )
            yield "\n".join(images)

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
