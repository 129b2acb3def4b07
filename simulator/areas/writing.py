"""Writes an area file."""

import json
from pathlib import Path

from simulator.areas.schema import AreaFile
from simulator.files.output import replacing


def area_text(area: AreaFile) -> str:
    """Each value is written as JSON, which TOML reads alike. tomlkit would take minutes."""

    def lines(table: dict[str, object]) -> str:
        return "".join(
            f"{key} = {json.dumps(value, ensure_ascii=False)}\n" for key, value in table.items()
        )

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
    with replacing(path, even_input=overwrite) as draft:
        draft.write_text(area_text(area), encoding="utf-8")
