"""Writes an area file."""

import json
from pathlib import Path

from simulator.areas.complexity_limits import over_the_limits
from simulator.areas.reading import is_geojson
from simulator.areas.schema import AreaFile
from simulator.files.errors import InputError
from simulator.files.limits import LARGEST_FILE
from simulator.files.output import replacing

_ADVICE = "Import fewer charts, or one of a smaller region."


def area_text(area: AreaFile) -> str:
    """Each value is written as JSON, which TOML reads alike. tomlkit would take minutes."""

    def lines(table: dict[str, object]) -> str:
        text = "".join(
            f"{key} = {json.dumps(value, ensure_ascii=False)}\n" for key, value in table.items()
        )
        return text.replace("\x7f", "\\u007f")  # JSON allows it bare, and TOML does not

    top: dict[str, object] = {"format": area.format}
    tables = []
    for key, value in area.model_dump(exclude_defaults=True).items():
        if isinstance(value, dict):
            tables.append(f"\n[{key}]\n{lines(value)}")
        elif isinstance(value, list) and isinstance(value[0], dict):
            tables += [f"\n[[{key}]]\n{lines(table)}" for table in value]
        else:
            top[key] = value
    return lines(top) + "".join(tables)


def write_area(area: AreaFile, path: Path, overwrite: bool) -> None:
    """Refuses an area that could not be opened again."""
    if is_geojson(path.name):
        raise InputError(f"{path}: an area file is not GeoJSON. End its name in .toml.")
    content = area_text(area).encode("utf-8", "replace")
    if len(content) > LARGEST_FILE:
        size, most = len(content) / 1e6, LARGEST_FILE // 1_000_000
        raise InputError(f"{path}: would be {size:.1f} MB, and the most is {most}. {_ADVICE}")
    for place, problem in over_the_limits(area):
        raise InputError(f"{path}: would not open again. {place[0]}: {problem} {_ADVICE}")
    with replacing(path, even_input=overwrite) as draft:
        draft.write_bytes(content)
