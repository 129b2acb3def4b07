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

    @classmethod
    def of(cls, path: Path) -> "Listing":
        with Recording(path) as recording:
            header, assessment = recording.header, recording.assess()
            started = f"{datetime.fromisoformat(header.started):%Y-%m-%d %H:%M}"
            result = (f"{assessment.score:g}", "Passed" if assessment.passed else "Failed")
            names = (
                " ".join(each.split()) for each in (header.trainee, header.title, header.ship.name)
            )
            length = clock_text(recording.duration_s)
        return cls((started, *names, length, *(result if header.criteria else ("", ""))), path)


def _as_text(cell: str) -> str:
    """A spreadsheet would take these for the start of a formula."""
    return f"'{cell}" if cell.startswith(("=", "+", "-", "@", "\t", "\r")) else cell


def export_listings(listings: Iterable[Listing], path: Path) -> None:
    # The byte-order mark is what makes Excel read it as UTF-8.
    with replacing(path) as draft, draft.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        writer.writerow([*HEADINGS, "File"])
        writer.writerows(map(_as_text, (*each.cells, each.path.name)) for each in listings)
