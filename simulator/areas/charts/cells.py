"""Reads S-57 cells into features, each cell with the updates that follow on from it."""

import tempfile
import warnings
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import shapely
from shapely import Geometry

from simulator.areas.charts.account import Account
from simulator.areas.charts.catalogue import attribute_acronyms, class_acronyms, gdal
from simulator.areas.charts.features import Feature, feature_of
from simulator.areas.charts.records import (
    Contents,
    DataSet,
    OtherFormatError,
    Record,
    damaged,
    read_data_set,
)
from simulator.areas.charts.sources import ChartFile
from simulator.files.errors import InputError, unwritable

_WGS_84 = 2  # HDAT
_DEPTH_UNITS, _HEIGHT_UNITS = {1: 1.0, 3: 0.3048, 4: 1.8288}, {1: 1.0, 2: 0.3048}  # in metres
_DEPTHS = ("DRVAL1", "DRVAL2", "VALSOU", "VALDCO")
_HEIGHTS = ("HEIGHT", "ELEVAT", "VERLEN", "VERCLR", "VERCCL", "VERCOP", "VERCSA")


@dataclass(frozen=True)
class Cell:
    name: str
    edition: int
    update: int  # the last that it holds
    scale: int
    features: list[Feature]
    gap: str = ""  # why later updates were not applied


def read_cells(files: list[ChartFile], account: Account) -> list[Cell]:
    by_cell: dict[str, list[ChartFile]] = defaultdict(list)
    for file in files:
        by_cell[file.cell].append(file)
    cells, refusals = [], []
    for name, own in by_cell.items():
        try:
            bases = [(e, read_data_set(e.label, e.content)) for e in own if not e.number]
        except OtherFormatError as refusal:
            refusals.append(str(refusal))
            account.leave_out(f"{name}, which {refusal.problem}")
            continue
        if not bases:
            refusals.append(f"{own[0].label}: is an update. Name its base cell, {name}.000.")
            account.leave_out(f"Updates whose base cell, {name}.000, is missing", len(own))
            continue
        file, base = max(bases, key=lambda each: (each[1].edition, each[1].update))
        older = sum((e.edition, e.update) != (base.edition, base.update) for _, e in bases)
        account.leave_out(f"Older issues of {name}", older)
        cells.append(_read_cell(file, base, [each for each in own if each.number], account))
    if not cells:
        raise InputError(refusals[0])
    return cells


def _read_cell(file: ChartFile, base: DataSet, updates: list[ChartFile], account: Account) -> Cell:
    if base.is_update:
        raise InputError(f"{file.label}: is an update, though it is named as a base cell.")
    if base.depth_unit not in _DEPTH_UNITS or base.height_unit not in _HEIGHT_UNITS:
        raise InputError(f"{file.label}: has depths or heights in units that are not read.")
    contents = Contents(base)
    applied, gap = _apply_updates(file.cell, base, contents, updates, account)
    last = base.update + len(applied)
    shapes, reached = _geometry(file, applied)
    records = contents.features
    if (applied and reached != last) or any(
        number not in records or version != records[number].version
        for number, (_, version) in shapes.items()
    ):
        raise InputError(
            f"{file.label}: its updates could not all be applied. Download the cell again."
        )
    features = [
        _feature(record, shapes[number][0] if number in shapes else None, base)
        for number, record in records.items()
    ]
    account.guess("Cells on another datum, taken as WGS 84", base.datum != _WGS_84)
    account.take("Updates", len(applied))
    return Cell(Path(file.name).stem, base.edition, last, base.scale, features, gap)


def _apply_updates(
    name: str, base: DataSet, contents: Contents, files: list[ChartFile], account: Account
) -> tuple[list[ChartFile], str]:
    """Returns those that were applied, and what stopped the rest."""
    later: dict[int, tuple[ChartFile, DataSet]] = {}
    for file in files:
        update = read_data_set(file.label, file.content)
        if not update.edition:
            account.leave_out(f"{file.name}, which withdraws the cell from use")
        elif update.edition != base.edition:
            account.leave_out(f"Updates for edition {update.edition} of {name}, not {base.edition}")
        elif update.update > base.update:  # a re-issued cell holds the earlier ones
            later[update.update] = file, update
    applied: list[ChartFile] = []
    while later:
        number = base.update + len(applied) + 1
        if number not in later or not contents.apply(later[number][1]):
            gap = f"{name}.{number:03} " + (
                "does not fit the cell" if number in later else "is missing"
            )
            account.leave_out(f"Updates that were not applied, because {gap}", len(later))
            return applied, gap
        applied.append(later.pop(number)[0])
    return applied, ""


def _geometry(
    base: ChartFile, updates: list[ChartFile]
) -> tuple[dict[int, tuple[Geometry | None, int]], int]:
    """The shape and version of each feature record, and the last update that GDAL applied."""
    pyogrio, reached = gdal(), 0
    shapes: dict[int, tuple[Geometry | None, int]] = {}
    try:
        with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # GDAL remarks on every attribute that it does not know
            # GDAL looks for updates beside the cell, from 001 on, whatever their true numbers.
            for number, file in enumerate([base, *updates]):
                Path(folder, f"CELL.{number:03}").write_bytes(file.content)
            path = Path(folder, "CELL.000")
            for index, (layer, _) in enumerate(pyogrio.list_layers(path)):
                wanted = ["DSID_UPDN"] if layer == "DSID" else ["RCID", "RVER"]
                _, _, drawn, columns = _read_layer(path, index, wanted)
                if layer == "DSID":
                    reached = int(columns[0][0] or 0)
                elif drawn is not None:
                    found = zip(shapely.from_wkb(drawn, on_invalid="fix"), columns[1], strict=True)
                    shapes.update(zip(columns[0].tolist(), found, strict=True))
    except OSError as error:
        raise unwritable(Path(tempfile.gettempdir()), error) from None
    except (pyogrio.errors.DataSourceError, pyogrio.errors.DataLayerError, ValueError, IndexError):
        raise damaged(base.label) from None
    return shapes, reached


def _read_layer(path: Path, layer: int, columns: list[str]) -> Any:
    pyogrio = gdal()
    options = {"layer": layer, "UPDATES": "APPLY", "SPLIT_MULTIPOINT": "OFF"}
    try:
        return pyogrio.raw.read(path, columns=columns, **options)
    except pyogrio.errors.FeatureError:
        # Past the last feature, pyogrio takes any complaint of GDAL's about it for a failure.
        count = pyogrio.read_info(path, force_feature_count=True, **options)["features"]
        return pyogrio.raw.read(path, columns=columns, max_features=count, **options)


def _feature(record: Record, shape: Geometry | None, base: DataSet) -> Feature:
    acronyms = attribute_acronyms()
    raw = {
        acronyms[code]: text
        for code, text in record.attributes.items()
        if code in acronyms and text
    }
    code, depth_unit = (
        class_acronyms().get(record.kind, str(record.kind)),
        _DEPTH_UNITS[base.depth_unit],
    )
    shape = shape or shapely.Point()
    if shape.has_z:
        shape = shapely.transform(shape, lambda rows: rows * (1.0, 1.0, depth_unit), include_z=True)
    feature = feature_of(code, shape, raw)
    for keys, unit in ((_DEPTHS, depth_unit), (_HEIGHTS, _HEIGHT_UNITS[base.height_unit])):
        for key in feature.attributes.keys() & keys:
            feature.attributes[key] *= unit
    return feature
