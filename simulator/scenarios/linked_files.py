"""Finds the ships and the area that a scenario names, and builds each ship as it rigs her."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache

from simulator.areas.reading import load_area, read_area
from simulator.areas.schema import AreaFile
from simulator.files import library
from simulator.files.document import Document, KeyPath, normal_word
from simulator.files.errors import one_of, suggestion
from simulator.scenarios.schema import Listed, ScenarioFile
from simulator.ships.checks import tow_problems
from simulator.ships.ship import Ship, build_ship, read_ship_file


@contextmanager
def _linked(document: Document, path: KeyPath) -> Iterator[None]:
    try:
        yield
    except library.NotFoundError as missing:
        raise document.error(path, str(missing)) from None


def area_of(document: Document, file: ScenarioFile) -> AreaFile:
    if file.bundle.area:
        return _bundled_area(f"{document.name} (bundle.area)", file.bundle.area)
    with _linked(document, ["area"]):
        return load_area(file.area, document.folder)


@lru_cache(maxsize=2)
def _bundled_area(name: str, text: str) -> AreaFile:
    return read_area(Document(name, text))


def ship_of(document: Document, file: ScenarioFile, listed: Listed) -> Document:
    model = listed.start.model
    if file.bundle.ship and model == file.ship.model:
        return Document(f"{document.name} (bundle.ship)", file.bundle.ship)
    if text := file.bundle.ships.get(normal_word(model)):
        return Document(f"{document.name} (bundle.ships.{normal_word(model)})", text)
    with _linked(document, listed.path_to("model")):
        return library.find("ship", model, document.folder)


def ships_of(
    document: Document, file: ScenarioFile, sources: Sequence[Document] = ()
) -> list[Ship]:
    """One for each vessel. Sisters are built once. `sources` stand in place of the named files."""
    built: dict[str, Ship] = {}
    keys = []
    for number, listed in enumerate(file.listed):
        keys.append(repr((listed.start.model, listed.start.loading, listed.tow, listed.tugs)))
        if keys[-1] not in built:
            source = sources[number] if sources else ship_of(document, file, listed)
            built[keys[-1]] = _rigged(document, listed, source)
    return [built[key] for key in keys]


def _rigged(document: Document, listed: Listed, source: Document) -> Ship:
    ship = read_ship_file(source)
    loading, loadings = listed.start.loading, ship.loadings
    if loading and loading not in loadings:
        problem = f"must be {one_of(loadings)} for this ship.{suggestion(loading, loadings)}"
        raise document.error(listed.path_to("loading"), problem)
    for path, problem in tow_problems(ship, listed.tow):
        raise document.error(listed.path_to(*path), problem)
    return build_ship(source, loading, listed.tow, listed.tugs, file=ship)
