"""Makes an area from the charts that a user names."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import shapely
from pydantic import ValidationError

from simulator.areas.charts.account import Account
from simulator.areas.charts.catalogue import gdal
from simulator.areas.charts.cells import Cell, read_cells
from simulator.areas.charts.features import Feature
from simulator.areas.charts.joining import join_cells
from simulator.areas.charts.sources import FEWER, chart_files
from simulator.areas.charts.start import Start, start_among
from simulator.areas.charts.translate import add_features
from simulator.areas.drafting import Draft
from simulator.areas.geojson.reading import import_geojson
from simulator.areas.reading import GEOJSON_SUFFIXES
from simulator.areas.schema import AreaFile
from simulator.files.errors import InputError
from simulator.files.places import FURTHEST_M
from simulator.files.schema import word_problem

_MOST_GROUND_POINTS = 2_000_000  # far more than an area file can hold
_FAIR_START = 5.0  # m of draught. With less, a chart of smaller scale is tried too


def import_chart(*sources: Path) -> AreaFile:
    sources = tuple(each for source in sources for each in _layers_in(source) or [source])
    if any(source.suffix.lower() in GEOJSON_SUFFIXES for source in sources):
        return _import_geojson(sources)
    gdal()
    account = Account()
    cells = read_cells(chart_files(sources, account), account)
    return area_of(cells, account, ", ".join(map(str, sources)))


def _layers_in(source: Path) -> list[Path]:
    """The GeoJSON files of a folder that holds no cells."""
    if not source.is_dir() or not (layers := sorted(source.glob("*.[Gg][Ee][Oo][Jj][Ss][Oo][Nn]"))):
        return []
    return [] if any(source.rglob("*.000")) else layers


def _import_geojson(sources: Sequence[Path]) -> AreaFile:
    for source in sources:
        if source.suffix.lower() not in GEOJSON_SUFFIXES:
            raise InputError(f"{source}: cannot be joined with GeoJSON. Import one kind at a time.")
    return import_geojson(sources)


def area_of(cells: list[Cell], account: Account, label: str) -> AreaFile:
    cells = sorted(cells, key=lambda cell: (cell.scale, cell.name))
    account.take("Cells", len(cells))
    shown = join_cells(cells, account)
    features = [each for cell in shown for each in cell]
    ground = [each.shape for each in features if each.code in ("DEPARE", "DRGARE", "LNDARE")]
    if np.sum(shapely.get_num_coordinates(ground)) > _MOST_GROUND_POINTS:
        raise InputError(f"{label}: has too much detail for one area. {FEWER}")
    _check_reach(features, label)
    if not (start := _start_in(shown)):
        raise InputError(f"{label}: has no depth areas, so there is no water to sail in.")
    draft = Draft(start.origin)
    add_features(draft, features, account)
    if start.draught_m < 1.0:
        account.guess("Starts in no charted depth. Give a tide, or depths of your own")
    depths = [table["depth_m"] for table in draft.tables.get("depth", ())]
    facts = {
        "name": cells[0].name + (f" and {len(cells) - 1} more" if cells[1:] else ""),
        "description": f"From {_provenance(cells)}. Not for navigation.",
        "depth_m": max([1.0, *depths]),
        "start": {"heading_deg": start.heading_deg},
        "account": account.table,
    }
    try:
        return AreaFile.model_validate(draft.tables | facts)
    except ValidationError as invalid:
        error = invalid.errors()[0]
        problem = word_problem(error, AreaFile.model_json_schema())
        raise InputError(
            f"{label}: cannot be one area. {error['loc'][0]}: {problem} {FEWER}"
        ) from None


def _check_reach(features: list[Feature], label: str) -> None:
    limits = [each.shape for each in features if each.code == "M_COVR"]
    longitudes, latitudes = np.radians(shapely.get_coordinates(limits)).T
    if not len(latitudes):
        return
    if np.abs(latitudes).max() > np.radians(85.0):
        raise InputError(f"{label}: lies too near a pole. The furthest is 85°.")
    level = np.cos(latitudes)
    globe = np.array([level * np.cos(longitudes), level * np.sin(longitudes), np.sin(latitudes)])
    if np.linalg.norm(np.ptp(globe, axis=1)) * 6_371_000 > 1.4 * FURTHEST_M:
        raise InputError(
            f"{label}: covers too much of the globe. An area reaches 1,000 km at most. {FEWER}"
        )


def _start_in(shown: list[list[Feature]]) -> Start | None:
    """In the chart of the largest scale, which is the port that the user came for."""
    first = start_among(shown[0])
    if len(shown) == 1 or (first and first.draught_m >= _FAIR_START):
        return first
    return start_among([each for cell in shown for each in cell])


def _provenance(cells: list[Cell]) -> str:
    def issue(cell: Cell) -> str:
        updates = f"{cell.update} update{'' if cell.update == 1 else 's'}"
        gap = f" ({cell.gap})" if cell.gap else ""
        return f"{cell.name}, edition {cell.edition}, with {updates}{gap}"

    return f"the chart cell{'s' if cells[1:] else ''} {'; '.join(map(issue, cells))}"
