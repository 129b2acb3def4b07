"""Bridges, span by span, and what else crosses the water as one does."""

import shapely
from shapely import Geometry

from simulator.areas.charts.account import Account
from simulator.areas.charts.classes import name_of
from simulator.areas.charts.features import Feature
from simulator.areas.charts.ground import Ground
from simulator.areas.charts.sheet import Sheet
from simulator.areas.drafting import Draft

_OPENING, _FLOATING = {2, 3, 4, 5, 7}, 6  # CATBRG
_HALF_WIDTHS = {"BRIDGE": 5.0, "PIPOHD": 1.0, "CONVYR": 1.5}  # m, assumed for one charted as a line
CODES = tuple(_HALF_WIDTHS)
_HIGHEST = 500.0  # m


def add_bridges(
    draft: Draft, sheet: Sheet, ground: Ground, piers: list[Geometry], account: Account
) -> None:
    overhead = sheet.take("PIPOHD", "CONVYR", only=lambda e: ground.water.intersects(e.shape))
    supports = shapely.STRtree(piers)
    for each in (*sheet.take("BRIDGE"), *overhead):
        facts, outline = each.attributes, _outline(each)
        kinds = set(facts.get("CATBRG", ()))
        shut = [facts[key] for key in ("VERCLR", "VERCCL", "VERCSA") if key in facts]
        clearance = 0.0 if _FLOATING in kinds else min(shut, default=None)
        opens = bool(kinds & _OPENING) or "VERCOP" in facts or "VERCCL" in facts
        heights = {"clearance_m": clearance, "open_clearance_m": facts.get("VERCOP")}
        keys = {
            key: round(min(max(height, 0.0), _HIGHEST), 2)
            for key, height in heights.items()
            if height is not None
        }
        draft.add("bridge", outline, name=each.name, opens=opens, **keys)
        account.take(name_of(each.code))
        if not ground.land.contains(each.shape):
            account.guess("Spans over water whose clearance is not charted", clearance is None)
            bare = not len(supports.query(outline, "dwithin", 10.0))
            account.guess("Spans over water with no pier charted, and so given none", bare)


def _outline(span: Feature) -> Geometry:
    if span.shape.area > span.shape.length / 4:
        return span.shape.simplify(0.2)
    ends = "flat" if span.shape.length > 1.0 else "square"
    return span.shape.buffer(_HALF_WIDTHS[span.code], cap_style=ends, join_style="mitre")
