"""The measured ships in assets/validation, with their trials."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Literal

from simulator.files.document import Document
from simulator.files.library import asset_path
from simulator.ships.calibration import Calibration
from simulator.ships.ship import Ship, build_ship
from simulator.studies.fitting.trial_evidence import TrialEvidence
from simulator.studies.fitting.trials_file import read_trials


@dataclass(frozen=True)
class MeasuredShip:
    """measured-ships.toml says what each of these means."""

    id: str
    hull: str
    part: Literal["calibration", "guard", "unseen"]
    source: str
    weight: float = 0.0
    fitted_to: tuple[int, ...] = ()
    in_view: tuple[int, ...] = ()

    @cached_property
    def particulars(self) -> Document:
        return Document.read(self._path("ships"))

    @cached_property
    def trials(self) -> list[TrialEvidence]:
        return [TrialEvidence(each) for each in read_trials(Document.read(self._path("trials")))]

    @property
    def fitted_path(self) -> Path:
        return self._path("fitted")

    def estimated(self, loading: str | None = None, calibrated: Calibration | None = None) -> Ship:
        return build_ship(self.particulars, loading, calibrated=calibrated)

    def _path(self, folder: str) -> Path:
        return asset_path("validation", folder, f"{self.id}.toml")


def measured_fleet() -> list[MeasuredShip]:
    tables = Document.read(asset_path("validation", "measured-ships.toml")).data["ship"]
    for table in tables:
        table |= {key: tuple(value) for key, value in table.items() if isinstance(value, list)}
    return [MeasuredShip(**{"hull": table["id"]} | table) for table in tables]
