"""Validates any file that a user writes, and reports what is in it."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from simulator.areas.reading import is_geojson, load_area, read_area
from simulator.areas.schema import AreaFile
from simulator.catalogue.wiring import Wiring
from simulator.checking.area import describe_area
from simulator.checking.scenario import describe_scenario
from simulator.files import library
from simulator.files.document import Document
from simulator.files.errors import InputError
from simulator.files.output import is_recording
from simulator.files.schema import Table
from simulator.scenarios.rulebook import read_rulebook
from simulator.scenarios.schema import ScenarioFile
from simulator.ships.schema import ShipFile
from simulator.ships.ship import in_each_loading


class Findings(NamedTuple):
    lines: Iterator[str]  # reading them may still raise an InputError
    is_scenario: bool = False


def check_file(name: str) -> Iterator[str]:
    return examine_file(name).lines


def examine_file(name: str) -> Findings:
    if is_geojson(name):
        try:
            return Findings(describe_area(name, load_area(name)))
        except library.NotFoundError as missing:
            raise InputError(f"{name}: {missing}") from None
    shipped = (kind for kind in library.KINDS if name.strip().lower() in library.shipped_ids(kind))
    kind, path = next(shipped, None), Path(name)
    may_be_measured = kind is None and path.suffix.lower() != ".toml" and library.is_file(path)
    if may_be_measured and (described := _measurements(path)):
        return Findings(described)
    document = library.open_document(kind or _unshipped_kind(name), name)
    if document.data.keys() & {"trial", "trials", "kind"}:
        from simulator.studies.fitting.describing import describe_trials
        from simulator.studies.fitting.trials_file import read_trials

        return Findings(describe_trials(document.name, read_trials(document)))
    checks: dict[type[Table], Callable[[Document], Iterator[str]]]
    checks = {ScenarioFile: describe_scenario, ShipFile: _ship, AreaFile: _area}
    # The kind of file is the one that most of its keys belong to, so that a slip cannot hide it.
    schema = max(checks, key=lambda schema: len(document.data.keys() & schema.model_fields.keys()))
    return Findings(checks[schema](document), is_scenario=schema is ScenarioFile)


def _measurements(path: Path) -> Iterator[str] | None:
    """A log, or a table of trials. Their readers are slow to import."""
    from simulator.studies.fitting.describing import describe_log, describe_trials
    from simulator.studies.fitting.logs.opening import is_log, text_of
    from simulator.studies.fitting.trials_table import is_table_of_trials, open_trials

    if not is_recording(path) and is_table_of_trials(text_of(path)):
        return describe_trials(str(path), open_trials(path))
    return describe_log(path) if is_log(path) else None


def _unshipped_kind(name: str) -> library.Kind:
    """A file is opened alike as any kind. Only where there is none can it be a ship's id."""
    try:
        library.find_file("scenario", name, None)
    except library.NotFoundError:
        return "ship" if library.own_ship(name) else "scenario"
    return "scenario"


def _ship(document: Document) -> Iterator[str]:
    ships = list(in_each_loading(document).values())
    first = ships[0]
    read_rulebook(first, Wiring([first.profile], first.state).catalogue)
    yield f"{document.name}: a valid ship."
    yield f"  Name: {first.profile.name}"
    yield f"  Loadings: {', '.join(ship.profile.loading for ship in ships)}"
    yield f"  Estimated, because the file does not give them ({first.profile.loading}):"
    width = max((len(estimate.key) for estimate in first.estimates), default=0)
    for estimate in first.estimates:
        value = str(estimate.value).lower() if isinstance(estimate.value, bool) else estimate.value
        value = value if isinstance(value, str) else float(f"{value:.4g}")
        yield f"    {estimate.key:{width}}  {value!s:>10}  {estimate.basis}"


def _area(document: Document) -> Iterator[str]:
    return describe_area(document.name, read_area(document))
