"""Validates any file that a user writes, and reports what is in it."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from simulator.areas.aids import light_remarks
from simulator.areas.geography import position_text
from simulator.areas.layers import ground_remarks
from simulator.areas.reading import is_geojson, load_area, read_area
from simulator.areas.schema import AreaFile
from simulator.basics.units import KNOT, clock_text
from simulator.catalogue.wiring import Wiring
from simulator.files import library
from simulator.files.document import Document
from simulator.files.errors import InputError
from simulator.files.output import is_recording
from simulator.files.schema import Table
from simulator.scenarios.rulebook import read_rulebook
from simulator.scenarios.scenario import read_scenario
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
    checks = {ScenarioFile: _scenario, ShipFile: _ship, AreaFile: _area}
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


def _scenario(document: Document) -> Iterator[str]:
    scenario = read_scenario(document)
    ship, duration = scenario.ship.profile, scenario.file.duration_s
    yield f"{document.name}: a valid scenario."
    yield f"  Title: {scenario.title}"
    yield f"  Ship: {ship.name}, {ship.loading}"
    yield f"  Duration: {clock_text(duration) if duration else 'open-ended'}"
    yield f"  Events: {len(scenario.events)}. Criteria: {len(scenario.criteria)}."
    for index, event in enumerate(scenario.file.event):
        if duration and (event.at_s or 0.0) > duration:
            yield document.describe(
                ["event", index, "at_s"], "falls after the end, so never fires."
            )
    for index, target in enumerate(scenario.file.traffic):
        speeds_kn = target.passage.turning_speeds / KNOT
        if speeds_kn.min() < 0.5 * target.speed_kn:
            yield document.describe(
                ["traffic", index, "route_m"],
                f"its turn at point {speeds_kn.argmin() + 1} is so tight for her length that she "
                f"slows to about {speeds_kn.min():.1f} kn.",
            )
    account = scenario.area.account
    yield from _remarks("In its area, guessed", [*ground_remarks(scenario.area), *account.guessed])
    yield from _remarks("In its area, left out", account.left_out)


def _ship(document: Document) -> Iterator[str]:
    ships = list(in_each_loading(document).values())
    first = ships[0]
    read_rulebook(first, Wiring(first.profile, first.state).catalogue)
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


def describe_area(name: str, area: AreaFile) -> Iterator[str]:
    elsewhere = " outside its depth areas" if area.depth or area.channel else ""
    depth = f"{area.depth_m:g} m deep{elsewhere}"
    yield f"{name}: a valid area, {'with no data beyond its coverage' if area.coverage else depth}."
    if area.origin:
        yield f"  Origin: {position_text(area.origin.latitude_deg, area.origin.longitude_deg)}"
    counts = (
        f"{key.removesuffix('_m')} {len(value)}"
        for key, value in area
        if isinstance(value, list) and value
    )
    if area.is_charted:
        yield f"  Features: {', '.join(counts)}"
    yield from _remarks("Taken", area.account.taken)
    yield from _remarks("Guessed", [*ground_remarks(area), *area.account.guessed])
    yield from _remarks("Left out", area.account.left_out)
    yield from _remarks("Lights that are not shown as written", list(light_remarks(area)))


def _remarks(title: str, remarks: list[str]) -> Iterator[str]:
    if remarks:
        yield f"  {title}:"
        yield from (f"    {remark}" for remark in remarks)


def describe_import(name: str, area: AreaFile) -> list[str]:
    """The account comes last, and what was left out at its very end."""
    verdict, *details = describe_area(name, area)
    return [verdict, *([f"  {area.description}"] if area.description else []), *details]
