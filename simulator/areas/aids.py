"""An area's aids to navigation: each buoy, beacon or light tower, with all the lights on it."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from simulator.areas.buoyage import Looks, looks_of
from simulator.areas.lights import Light, read_light
from simulator.areas.schema import AreaFile, LightTable, MarkTable


@dataclass
class Aid:
    place: tuple[float, float]
    name: str
    mark: MarkTable | None = None  # a light may stand on no mark
    looks: Looks | None = None
    # Their sectors are bearings from the chart's north, which leans from true north.
    lights: list[tuple[LightTable, Light]] = field(default_factory=list)


def aids_of(area: AreaFile) -> list[Aid]:
    aids, by_place = list[Aid](), dict[tuple[int, int], Aid]()
    for kind, _, table in _tables(area):
        north, east = table.at_m
        key = round(north), round(east)
        if isinstance(table, MarkTable):
            looks = looks_of(table, area.buoyage, floating=kind == "buoy")
            aids.append(aid := Aid((north, east), table.name, table, looks))
        elif (shared := by_place.get(key)) is None:
            aids.append(aid := Aid((north, east), table.name))
        else:
            aid, shared.name = shared, shared.name or table.name
        by_place[key] = aid
        if _is_lit(table):
            aid.lights.append((table, _on_the_chart(area, table)))
    return aids


def light_remarks(area: AreaFile) -> Iterator[str]:
    """What is not understood of each light, and what is shown instead."""
    for kind, index, table in _tables(area):
        remarks = _read(table).remarks
        if kind == "light" and not table.light.strip():
            remarks = ("it has no character, so it burns as a fixed light", *remarks)
        if remarks:
            name = f" ({table.name})" if table.name else ""
            yield f'{kind} {index + 1}{name}, light = "{table.light}": {"; ".join(remarks)}.'


def _tables(area: AreaFile) -> Iterator[tuple[str, int, LightTable]]:
    for kind, tables in (("buoy", area.buoy), ("beacon", area.beacon), ("light", area.light)):
        yield from ((kind, index, table) for index, table in enumerate(tables))


def _is_lit(table: LightTable) -> bool:
    return bool(table.light or table.sectors) or not isinstance(table, MarkTable)


def _read(table: LightTable) -> Light:
    return read_light(table.light, table.sectors, table.light_sequence)


def _on_the_chart(area: AreaFile, table: LightTable) -> Light:
    light = _read(table)
    if not (light.sectors and (projection := area.projection)):
        return light
    sectors = (
        each._replace(
            start_deg=projection.chart_bearing(table.at_m, each.start_deg % 360.0),
            end_deg=projection.chart_bearing(table.at_m, each.end_deg % 360.0),
        )
        for each in light.sectors
    )
    return replace(light, sectors=tuple(sectors))
