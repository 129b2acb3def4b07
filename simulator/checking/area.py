"""What `icehelm check` and an import say of an area."""

from collections.abc import Iterator

from simulator.areas.aids import light_remarks
from simulator.areas.geography import position_text
from simulator.areas.layers import ground_remarks
from simulator.areas.schema import AreaFile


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
    yield from listed_remarks("Taken", area.account.taken)
    yield from listed_remarks("Guessed", [*ground_remarks(area), *area.account.guessed])
    yield from listed_remarks("Left out", area.account.left_out)
    yield from listed_remarks("Lights that are not shown as written", list(light_remarks(area)))


def listed_remarks(title: str, remarks: list[str]) -> Iterator[str]:
    if remarks:
        yield f"  {title}:"
        yield from (f"    {remark}" for remark in remarks)


def describe_import(name: str, area: AreaFile) -> list[str]:
    """The account comes last, and what was left out at its very end."""
    verdict, *details = describe_area(name, area)
    return [verdict, *([f"  {area.description}"] if area.description else []), *details]
