"""The commands that study a ship: trials, validation, the booklet and the calculators."""

import json
from collections.abc import Iterable
from itertools import product
from pathlib import Path
from typing import Annotated, Any

import typer

from simulator.files import output
from simulator.presentation.tabulation import Tabulation

TARGET_MISSED = 1
_VALIDATION_PAGE = output.Result("the page that this command writes", (), (b"# Validation",))

AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]
ShipName = Annotated[str, typer.Argument(metavar="SHIP", help="A shipped id or a path.")]
Loading = Annotated[str | None, typer.Option(metavar="ID", help="By default her first.")]
_KINDS = (
    "turning, zigzag, initial-turning, pull-out, coasting, acceleration, crash-stop, "
    "pod-way-outward, pod-way-inward or compare-stops."
)


def _option(metavar: str, help_text: str) -> Any:
    return typer.Option(metavar=metavar, help=help_text)


def _show(as_json: bool, content: object, tables: Iterable[Tabulation], heading: str = "") -> None:
    if as_json:
        print(json.dumps(content, indent=2, allow_nan=False))
    else:
        print("\n\n".join(filter(None, [heading, *(t.as_text() for t in tables if t.rows)])))


def trial(
    ship: ShipName,
    kind: Annotated[str, typer.Argument(metavar="KIND", help=_KINDS)],
    loading: Loading = None,
    speed: Annotated[float | None, _option("KN", "Of the approach; else service speed.")] = None,
    helm: Annotated[float | None, _option("DEG", "Positive to starboard.")] = None,
    switch: Annotated[float | None, _option("DEG", "Heading that reverses a zigzag.")] = None,
    thruster: Annotated[float | None, _option("PCT", "Positive swings her to starboard.")] = None,
    depth: Annotated[float | None, _option("M", "Of the water; else deep.")] = None,
    end: Annotated[float | None, _option("KN", "Ends a coasting or an acceleration.")] = None,
    as_json: AsJson = False,
) -> None:
    """Run one sea trial, and judge it against the IMO limits."""
    from icehelm.progress import load_physics
    from simulator.studies.trials.plan import Plan, check_plan, load_ship

    plan = Plan(load_ship(ship, loading), speed, helm, switch, thruster, depth, end_kn=end)
    check_plan(kind, plan)
    load_physics()
    from simulator.studies.trials.running import run_trial

    result = run_trial(kind, plan)
    tables = (result.measures_table(), result.plant_table())
    _show(as_json, {"kind": kind, **result.as_json()}, tables, result.caption)


def validate(
    as_json: AsJson = False,
    docs: Annotated[Path | None, _option("FOLDER", "Also write validation.md there.")] = None,
) -> None:
    """Run every reference case, and print ours beside the reference."""
    from icehelm.progress import load_physics, progress_bar

    if docs:
        output.check_replaceable(docs / "validation.md", _VALIDATION_PAGE)
    load_physics()
    from simulator.studies.validation.report import run_cases, summary, write_page

    with progress_bar("Running the trials") as report:
        cases = run_cases(report)
    if docs:
        write_page(cases, docs)
    passed = all(check.met is not False for case in cases for check in case.checks)
    content = {"passed": passed, "cases": [case.as_json() for case in cases]}
    _show(as_json, content, [*(t for case in cases for t in case.tables()), summary(cases)])
    if not passed:
        raise typer.Exit(TARGET_MISSED)


def booklet(
    ship: ShipName,
    pdf: Annotated[Path, _option("FILE", "The PDF to write.")],
    loading: Loading = None,
) -> None:
    """Draw the pilot card, wheelhouse poster and manoeuvring booklet."""
    from icehelm.progress import load_physics, progress_bar
    from icehelm.screen import start_qt_for_paper
    from simulator.studies.trials.plan import load_ship

    built = load_ship(ship, loading)
    output.check_replaceable(pdf, output.PDF)
    application = start_qt_for_paper()
    load_physics()
    from simulator.studies.calculators.booklet import booklet as run_trials
    from ui.papers.pdf import write_booklet

    with progress_bar("Running the trials") as report:
        write_booklet(run_trials(built, report), pdf)
    application.shutdown()
    print(f"Wrote {pdf}")


def tow_plan(
    ship: Annotated[
        str, typer.Argument(metavar="[SHIP]", help="A tug with a barge.")
    ] = "tug-barge",
    speed: Annotated[list[float] | None, _option("KN", "May be given several times.")] = None,
    side: Annotated[str | None, _option("port|starboard", "Where the barge lies.")] = None,
    hand: Annotated[str | None, _option("right|left", "The propeller's hand.")] = None,
    stern_offset: Annotated[float | None, _option("M", "Tug's stern abaft the barge's.")] = None,
    tug_length: Annotated[float | None, _option("M", "Between perpendiculars.")] = None,
    tug_beam: Annotated[float | None, _option("M", "The tug's beam.")] = None,
    tug_draught: Annotated[float | None, _option("M", "The tug's draught.")] = None,
    tug_block: Annotated[float | None, _option("CB", "The tug's block coefficient.")] = None,
    power: Annotated[float | None, _option("KW", "The tug's shaft power.")] = None,
    diameter: Annotated[float | None, _option("M", "Of the propeller.")] = None,
    rpm: Annotated[float | None, _option("N", "The propeller's rated speed.")] = None,
    rudder_area: Annotated[float | None, _option("M2", "The rudder's area.")] = None,
    barge_length: Annotated[float | None, _option("M", "The barge's length.")] = None,
    barge_beam: Annotated[float | None, _option("M", "The barge's beam.")] = None,
    barge_draught: Annotated[float | None, _option("M", "The barge's draught.")] = None,
    barge_block: Annotated[float | None, _option("CB", "The barge's block coefficient.")] = None,
    constant: Annotated[float, _option("K", "In T = S v² / K; the paper has 205 to 342.")] = 273,
    as_json: AsJson = False,
) -> None:
    """Plan a tow alongside, by the paper's method and by simulation."""
    given = dict(locals())
    from icehelm.progress import load_physics
    from simulator.files.library import open_document
    from simulator.studies.calculators.convoy import FIGURES, changed_convoy
    from simulator.studies.trials.plan import check_range, load_ship

    check_range("constant", constant, 100, 600)
    for each in speed or ():
        check_range("speed", each, 0.5, 15)
    changes = {name: given[name] for name in FIGURES if given[name] is not None}
    convoy = load_ship(changed_convoy(open_document("ship", ship), changes, constant)).document
    load_physics()
    from simulator.studies.calculators.tow_plan import PAPER_SPEEDS_KN, TowPlan

    plan = TowPlan(convoy, speed or PAPER_SPEEDS_KN, constant)
    _show(as_json, plan.as_json(), plan.tables())


def yaw_sweep(
    speed: Annotated[list[float] | None, _option("KN", "May be given several times.")] = None,
    amplitude: Annotated[list[float] | None, _option("DEG", "To each side of the course.")] = None,
    period: Annotated[list[float] | None, _option("SECONDS", "Of one whole swing.")] = None,
    as_json: AsJson = False,
) -> None:
    """How far yawing carries a ship off her track. With no options, the paper's table."""
    from dataclasses import asdict

    from simulator.studies.calculators import yaw_sweep as study
    from simulator.studies.trials.plan import check_range

    for option, values, most in (
        ("speed", speed, 60),
        ("amplitude", amplitude, 45),
        ("period", period, 3600),
    ):
        for value in values or ():
            check_range(option, value, 0, most)
    cases = [
        study.Yawing(*case)
        for case in product(
            speed or study.PAPER_SPEEDS_KN,
            amplitude or [study.PAPER_AMPLITUDE_DEG],
            period or study.PAPER_PERIODS_S,
        )
    ]
    rows = [asdict(c) | {"sweep_m": c.sweep_m, "integrated_m": c.integrated_sweep_m} for c in cases]
    _show(as_json, {"cases": rows}, [study.sweep_table(cases)])
