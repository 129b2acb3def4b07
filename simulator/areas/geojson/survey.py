"""Drafts an area from what a chart's layers and OpenStreetMap say, and accounts for the rest."""

from collections.abc import Iterator
from dataclasses import replace

import shapely
from shapely import Geometry, Polygon

from simulator.areas.charts.account import Account
from simulator.areas.charts.classes import name_of
from simulator.areas.charts.features import Feature
from simulator.areas.charts.osm import Survey
from simulator.areas.charts.osm_ground import settle
from simulator.areas.charts.start import Start, start_among
from simulator.areas.charts.translate import add_features
from simulator.areas.drafting import Draft
from simulator.areas.geojson.origin import sea_round
from simulator.areas.schema import AreaFile
from simulator.areas.shapes import parts

_ASSUMED_DEPTH = 15.0  # m, of water that is drawn with none
# Such water is tiled with the rest at this depth, and then left to the area's own depth_m.
_UNSOUNDED = 11_000.0
_FAIR_START = 3.0  # m of draught
_WATERS = ("DEPARE", "DRGARE")


class Chart:
    """`depth_m` is the user's, for water that has none."""

    def __init__(self, survey: Survey, depth_m: float | None, account: Account) -> None:
        self._account, self._given_m, self._classes = account, depth_m, survey.classes
        self._ground = ground = settle(survey, account)
        self._features, self._ends = ground.features, ground.ends
        if ground.unsounded.is_empty and not self._waters():
            self._add_sounded_water()
        depths = [each.attributes.get("DRVAL1", 0.0) for each in self._waters()]
        self._has_bare_water = not (self._ends and ground.unsounded.is_empty)
        if not self._has_bare_water:
            self._depth_m = max([1.0, *depths])
        elif depths or not ground.unsounded.is_empty:  # no deeper than its deepest channel
            self._depth_m = min(_ASSUMED_DEPTH, max(1.0, max(depths, default=_ASSUMED_DEPTH)))
        else:
            self._depth_m = AreaFile().depth_m
        self._depth_m = min(depth_m or self._depth_m, _UNSOUNDED)

    def _waters(self) -> list[Feature]:
        return [each for each in self._features if each.code in _WATERS and each.shape.area]

    def _add_sounded_water(self) -> None:
        """Soundings alone would only be drawn, on water far deeper than they say."""
        soundings = [each.shape for each in self._features if each.code == "SOUNDG"]
        hull = shapely.convex_hull(shapely.multipoints(shapely.get_coordinates(soundings)))
        if hull.area:
            self._account.guess("Depth areas made from the soundings, as the file has none")
            self._account.take(name_of("DEPARE"), -1)
            self._features.append(Feature("DEPARE", hull))
            self._ends = True

    def _as_water(self, shape: Geometry, depth_m: float) -> list[Feature]:
        return [Feature("DEPARE", part, {"DRVAL1": depth_m}) for part in parts(shape, Polygon)]

    def start(self, everything: Geometry, more_land: list[Geometry]) -> Start:
        features = self._features + self._as_water(self._ground.unsounded, self._depth_m)
        features += [Feature("LNDARE", shapely.force_2d(shape)) for shape in more_land]
        start = start_among(features)
        if start and (self._ends or start.draught_m >= min(_FAIR_START, self._depth_m)):
            return start
        start = start_among(features + self._as_water(sea_round(everything), self._depth_m))
        assert start
        return start

    def add_to(self, draft: Draft) -> None:
        account, tables = self._account, draft.tables
        bare = self._as_water(self._ground.unsounded, _UNSOUNDED)
        features = [
            each if each.code == "SOUNDG" else replace(each, shape=shapely.force_2d(each.shape))
            for each in self._features
        ]
        add_features(draft, features + bare, account)
        account.take(name_of("DEPARE"), -len(bare))
        account.take("Areas of water with no depth", len(bare))
        if self._ends and not tables.get("coverage"):
            ground = (*tables.get("land", ()), *tables.get("depth", ()))
            drawn = (Polygon(each["outline_m"], each.get("holes_m")) for each in ground)
            draft.add("coverage", shapely.union_all(shapely.make_valid(list(drawn))))
        elif not self._ends and not any(each.code == "M_COVR" for each in features):
            tables.pop("coverage", None)
        tables["depth"] = [each for each in tables.get("depth", ()) if each["depth_m"] < _UNSOUNDED]
        tables["depth_m"] = self._depth_m

    def guesses(self) -> Iterator[str]:
        """Those that concern the whole area."""
        if self._has_bare_water and not self._given_m:
            what = "Water with no depth" if self._ends else "Whatever has no depth and is not land"
            yield f"{what} is taken to be {self._depth_m:g} m deep, unless you give a depth_m"
        if self._ends:
            yield "Beyond what is drawn there is no data, and the nearest ground carries on"
        if "LIGHTS" not in self._classes and any(c[:3] in ("BOY", "BCN") for c in self._classes):
            yield "The chart's marks are unlit, because their lights are in the layer LIGHTS"
