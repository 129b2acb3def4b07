"""A ship that is being edited, with her measurements, and her place in the user's library."""

import shutil
from collections.abc import Sequence
from contextlib import suppress
from copy import deepcopy
from dataclasses import replace
from itertools import count
from pathlib import Path

from simulator.files import library
from simulator.files.document import Document
from simulator.files.errors import InputError
from simulator.files.output import replacing
from simulator.ship_editing.fields import Typed
from simulator.ship_editing.measurements import TypedTrial, blank_poster
from simulator.ship_editing.origin import Origin
from simulator.ship_editing.review import Review, review
from simulator.ships.marks import marks
from simulator.ships.own_ships import free_place, measurements_folder, plain_id, ship_types
from simulator.ships.ship import read_ship_file
from simulator.studies.fitting.trials_file import MeasuredTrial, read_trials, trials_text
from simulator.studies.trials.plan import KINDS

_TRIALS, _LOGS = "trials.toml", "logs"
_FITTED_TO = "fitted-to.toml"  # is there only while her trials differ from those of her fit


class ShipDraft:
    def __init__(self, origin: Origin, typed: Typed, path: Path | None = None) -> None:
        self.origin, self.typed = origin, typed
        self.path = path  # in the library. None until she is saved there
        self.trials = blank_poster()
        self.logs: list[Path] = []
        self.unread = ""  # why the trials that are kept with her could not be read
        self._fitted_to: list[MeasuredTrial] = []
        self._before_fit: tuple[Origin, list[MeasuredTrial]] | None = None
        self._kept_logs: list[Path] = []
        self._kept_trials: list[MeasuredTrial] = []
        self._mark_saved()

    @classmethod
    def new(cls, ship_type: str = "") -> "ShipDraft":
        return cls(Origin(), {"type": ship_type or next(iter(ship_types()))})

    @classmethod
    def open(cls, name: str) -> "ShipDraft":
        """A ship of the library, or a copy of a shipped one or of a file elsewhere."""
        document = library.open_document("ship", name)
        if "hull" not in document.data:
            raise InputError(f"{name}: is not a ship file. It has no [hull] table.")
        origin = Origin(document)
        if not origin.unit_ids:
            read_ship_file(document)  # says what she lacks
        file = Path(document.name).absolute() if document.folder else None
        own = file if file in library.own_ships().values() else None
        draft = cls(origin, dict(origin.typed), own)
        if file:
            draft._read_measurements(measurements_folder(file))
        return draft

    @property
    def changed(self) -> bool:
        return self._state() != self._saved

    @property
    def changed_on_disk(self) -> bool:
        return _stored(self.path) not in (self._on_disk, None)

    @property
    def file_stem(self) -> str:
        return self.path.stem if self.path else plain_id(self.typed.get("name", ""))

    @property
    def fit_is_unsaved(self) -> bool:
        return self.origin.document.text != self._saved_text

    @property
    def fitted_to_other_trials(self) -> bool:
        now = [trial for each in self.trials if (trial := each.read()[0])]
        old = self._fitted_to
        return bool(old) and any(each not in old or each not in now for each in (*now, *old))

    def try_fit(self, text: str, trials: Sequence[MeasuredTrial] = ()) -> None:
        """If the card has changed since the fit began, a review finds the fit stale."""
        self._before_fit = self._before_fit or (self.origin, self._fitted_to)
        self.origin = Origin(Document(self.origin.document.name, text))
        self._fitted_to = list(trials)

    def keep_fit(self) -> None:
        self._before_fit = None

    def discard_fit(self) -> None:
        if self._before_fit:
            (self.origin, self._fitted_to), self._before_fit = self._before_fit, None

    def export(self, path: Path) -> None:
        text = self.review().document.text
        with replacing(path, even_input=True) as draft:
            draft.write_text(text, encoding="utf-8")

    def type_in(self, name: str, text: str) -> None:
        if text.strip():
            self.typed[name] = text
        else:
            self.typed.pop(name, None)

    def review(self) -> Review:
        return review(self.origin, self.typed)

    def measured(self) -> list[MeasuredTrial]:
        trials = []
        for typed in self.trials:
            trial, problems = typed.read()
            if problems:
                raise InputError(f"{KINDS[typed.kind][0]}: {' '.join(problems.values())}")
            trials += [trial] if trial else []
        return trials

    def measured_in(self, loadings: Sequence[str]) -> list[MeasuredTrial]:
        """A row that names no loading shows her first, and the fit must be told so."""
        shown = loadings[0] if len(loadings) > 1 else None
        return [replace(each, loading=each.loading or shown) for each in self.measured()]

    def add_trials(self, trials: list[MeasuredTrial]) -> None:
        """What is typed stays. Empty rows make way, and a trial that is there is not repeated."""
        kinds, had = {each.kind for each in trials}, [each.read()[0] for each in self.trials]
        self.trials = [each for each in self.trials if not each.is_empty or each.kind not in kinds]
        rows = map(TypedTrial.of, trials)
        self.trials += [row for row in rows if row.read()[0] not in had]

    def save(self, as_copy: bool = False) -> Path:
        """A ship that is new to the library gets a new id, and so never replaces another."""
        if "name" not in self.typed:
            raise InputError("Give her a name.")
        found, trials = self.review(), self.measured()
        text, fitted_to = found.document.text, self._fitted_to if marks(found.document) else []
        path = self.path if self.path and not as_copy else free_place(self.typed["name"])
        is_new = not path.exists()
        with replacing(path, even_input=True) as draft:
            draft.write_text(text, encoding="utf-8")
            self._write_trials(measurements_folder(path) / _TRIALS, trials, is_new)
            outdated = fitted_to if self.fitted_to_other_trials else []
            _write_or_remove(measurements_folder(path) / _FITTED_TO, outdated)
            logs = [_kept(log, measurements_folder(path) / _LOGS) for log in self.logs]
        for log in () if is_new else set(self._kept_logs) - set(logs):
            with suppress(OSError):
                log.unlink()
        self.path, self.origin = path, Origin(Document(str(path), text, path.parent))
        self.logs, self._kept_logs, self._kept_trials = logs, list(logs), trials
        self._fitted_to = fitted_to
        self.keep_fit()
        self._mark_saved()
        return path

    def save_as_fitted(self) -> Path:
        """With the particulars that she was fitted with. What has been typed since stays typed."""
        typed = self.typed
        self.typed = {"name": typed["name"]} | self.origin.typed
        try:
            return self.save(as_copy=self.changed_on_disk)
        finally:
            self.typed = typed

    def _write_trials(self, path: Path, trials: list[MeasuredTrial], is_new: bool) -> None:
        """A file that nothing has changed keeps its comments."""
        if trials == self._kept_trials and not (is_new and trials):
            return
        if self.unread and path.exists():
            _kept(path, path.parent / "unread")
        _write_or_remove(path, trials)

    def _read_measurements(self, folder: Path) -> None:
        try:
            if (folder / _TRIALS).exists():
                self.add_trials(read_trials(Document.read(folder / _TRIALS)))
                self._kept_trials = self.measured()
        except InputError as error:
            self.unread = str(error)
        if self.origin.marks:
            self._fitted_to = self._kept_trials
            with suppress(InputError):
                old = read_trials(Document.read(folder / _FITTED_TO))
                self._fitted_to = [t for each in old if (t := TypedTrial.of(each).read()[0])]
        self.logs = sorted(path for path in (folder / _LOGS).glob("[!.]*") if path.is_file())
        self._kept_logs = list(self.logs)
        self._mark_saved()

    def _state(self) -> object:
        return self.origin.document.text, self.typed, self.trials, self.logs

    def _mark_saved(self) -> None:
        self._saved, self._on_disk = deepcopy(self._state()), _stored(self.path)
        self._saved_text = self.origin.document.text


def _write_or_remove(path: Path, trials: list[MeasuredTrial]) -> None:
    if not trials:
        path.unlink(missing_ok=True)
        return
    with replacing(path, even_input=True) as draft:
        draft.write_text(trials_text(trials), encoding="utf-8")


def _stored(path: Path | None) -> bytes | None:
    try:
        return path.read_bytes() if path else None
    except OSError:
        return None


def _kept(file: Path, folder: Path) -> Path:
    """A copy in that folder, under a name that no other file there has."""
    if not file.is_file():
        raise InputError(f"{file}: is no longer there. Remove it from her logs.")
    if file.parent == folder:
        return file
    names = (file.name if n == 1 else f"{file.stem}-{n}{file.suffix}" for n in count(1))
    copy = next(folder / name for name in names if not (folder / name).exists())
    with replacing(copy) as draft:
        shutil.copyfile(file, draft)
    return copy
