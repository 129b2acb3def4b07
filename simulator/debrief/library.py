"""A list of recordings, with who sailed what, when, and how well."""

import csv
from collections.abc import Iterable
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from simulator.basics.units import clock_text
from simulator.files.output import replacing
from simulator.recording.reader import Recording

HEADINGS = ("Started", "Trainee", "Exercise", "Ship", "Length", "Score", "Result")


class Listing(NamedTuple):
    cells: tuple[str, ...]
    path: Path
    vessel: str = ""


def listings_of(path: Path) -> list[Listing]:
    """One for each vessel that has criteria, or else one for the first."""
    with Recording(path) as recording:
        header, rows = recording.header, []
        started = f"{datetime.fromisoformat(header.started):%Y-%m-%d %H:%M}"
        length = clock_text(recording.duration_s)
        for vessel in [each for each in header.vessels if each.criteria] or header.every_vessel[:1]:
            ship = vessel.name if header.vessels else header.ship.name
            names = (" ".join(each.split()) for each in (header.trainee, header.title, ship))
            assessment = recording.assess(vessel.id)
            result = (f"{assessment.score:g}", "Passed" if assessment.passed else "Failed")
            cells = (started, *names, length, *(result if vessel.criteria else ("", "")))
            rows.append(Listing(cells, path, vessel.id))
    return rows


def _as_text(cell: str) -> str:
    """A spreadsheet would take these for the start of a formula."""
    return f"'{cell}" if cell.startswith(("=", "+", "-", "@", "\t", "\r")) else cell


def export_listings(listings: Iterable[Listing], path: Path) -> None:
    # The byte-order mark is what makes Excel read it as UTF-8.
    with replacing(path) as draft, draft.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        writer.writerow([*HEADINGS, "File"])
        writer.writerows(map(_as_text, (*each.cells, each.path.name)) for each in listings)
