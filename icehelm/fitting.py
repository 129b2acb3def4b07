"""The `fit` command."""

import json
from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from icehelm.studies import AsJson, ShipName
from simulator.files import library, output
from simulator.files.document import Document
from simulator.files.errors import InputError, unwritable


def fit(
    ship: ShipName,
    out: Annotated[Path, typer.Option(metavar="SHIP.toml", help="The ship file to write.")],
    trials: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="The figures of a poster or a report.")
    ] = None,
    log: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="CSV, NMEA or a recording. May be given several times."),
    ] = None,
    overwrite: Annotated[
        bool, typer.Option("--overwrite", help="Replace a ship file that is there.")
    ] = False,
    as_json: AsJson = False,
) -> None:
    """Fit a ship to her trials and logs, and write her as a new ship file."""
    trials, log = trials or [], log or []
    if not trials and not log:
        raise InputError("There is nothing to fit her to. Give --trials FILE, --log FILE, or both.")
    document = library.open_document("ship", ship)
    _check_out(out, document, overwrite)

    from icehelm.progress import load_physics, progress_bar
    from simulator.studies.fitting.evidence import Evidence
    from simulator.studies.fitting.fit import check_evidence, fit_ship
    from simulator.studies.fitting.logs import open_log
    from simulator.studies.fitting.trial_evidence import TrialEvidence
    from simulator.studies.fitting.trials_table import open_trials

    evidence: list[Evidence] = [
        TrialEvidence(trial) for path in trials for trial in open_trials(path)
    ]
    evidence += map(open_log, log)
    check_evidence(document, evidence)
    load_physics()
    # The draft is opened first, so that a place that cannot be written is known at once.
    with output.replacing(out, even_input=True) as draft, progress_bar("Fitting") as report:
        found = fit_ship(document, evidence, report)
        draft.write_text(found.ship_text, encoding="utf-8")
    if as_json:
        print(json.dumps({"out": str(out), **found.as_json()}, indent=2, allow_nan=False))
        return
    tables = (table.as_text() for table in found.tables() if table.rows)
    print("\n\n".join([found.name, *tables, "\n".join(found.remarks()), f"Wrote {out}"]))


def _check_out(out: Path, ship: Document, overwrite: bool) -> None:
    """Only an earlier fit of the same ship is replaced unasked, and only a ship file at all."""
    from simulator.ships.marks import marks

    try:
        if out.is_dir():
            raise InputError(f"{out}: is a folder. Name the ship file to write.")
        if not out.is_file() or not out.stat().st_size:
            return
        is_input = Path(ship.name).is_file() and out.samefile(ship.name)
    except OSError as error:
        raise unwritable(out, error) from None
    there = None
    with suppress(InputError):
        there = Document.read(out)
    if there is None or "hull" not in there.data:
        raise InputError(f"{out}: is not a ship file, and stays as it is. Choose another name.")
    is_her_fit = marks(there) and _identity(there) == _identity(ship)
    if not overwrite and (is_input or not is_her_fit):
        what = "is the ship that is to be fitted" if is_input else "is another ship"
        raise InputError(f"{out}: {what}. Name another file, or add --overwrite.")


def _identity(ship: Document) -> tuple[object, ...]:
    hull = ship.data.get("hull")
    sizes = (hull.get("length_m"), hull.get("beam_m")) if isinstance(hull, dict) else ()
    return ship.data.get("name"), *sizes
