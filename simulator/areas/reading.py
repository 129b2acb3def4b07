"""Reads an area: a shipped one, an area file, or GeoJSON."""

from functools import lru_cache
from pathlib import Path

from simulator.areas.complexity_limits import over_the_limits
from simulator.areas.schema import AREA_FORMAT, AreaFile
from simulator.files import library
from simulator.files.document import Document
from simulator.files.schema import validate
from simulator.files.text import read_text

GEOJSON_SUFFIXES = (".geojson", ".json")
_TWO_FORMS = "needs either path_m and width_m, or outline_m and to_deg."


def is_geojson(name: str) -> bool:
    return name.strip().lower().endswith(GEOJSON_SUFFIXES)


def load_area(name: str, folder: Path | None = None) -> AreaFile:
    """Raises library.NotFoundError if there is none of that name."""
    if is_geojson(name):
        path = library.find_file("area", name, folder)
        return _with_geojson(AreaFile(name=path.stem), path)
    if name.strip().lower() in library.shipped_ids("area"):
        return read_area(library.find("area", name))
    path = library.find_file("area", name, folder)
    return read_area(_document(path, read_text(path)))


@lru_cache(maxsize=2)
def _document(path: Path, text: str) -> Document:
    """A real chart takes seconds to parse, and the editor asks for it at every change."""
    return Document(str(path), text, path.parent)


def read_area(document: Document) -> AreaFile:
    area = validate(document, AreaFile, AREA_FORMAT)
    if not (area.is_charted or area.geojson or "depth_m" in area.model_fields_set):
        raise document.error([], "is an empty area. Give depth_m, or tables such as [[land]].")
    for index, current in enumerate(area.current):
        if not current.is_whole:
            raise document.error(["current", index], _TWO_FORMS)
    for path, problem in over_the_limits(area):
        raise document.error(path, problem)
    area = area.model_copy(update={"name": area.name or Path(document.name).stem})
    if not area.geojson:
        return area
    try:
        return _with_geojson(area, library.find_file("area", area.geojson, document.folder))
    except library.NotFoundError as missing:
        raise document.error(["geojson"], str(missing)) from None


def _with_geojson(area: AreaFile, path: Path) -> AreaFile:
    from simulator.areas.geojson.reading import (
        with_geojson,  # most starts can do without its readers
    )

    return with_geojson(area, path)
