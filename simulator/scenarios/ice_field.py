"""The ice of a scenario: its tables in the file, as plain data for a chart, and in the state."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from simulator.basics.units import KILO, PERCENT
from simulator.catalogue.orders import HIGHEST_ICE_PRESSURE, THICKEST_ICE
from simulator.files.limits import MOST_ICE_FEATURES
from simulator.files.places import Outline, Path, Width
from simulator.files.schema import AnySpelling, Table
from simulator.physics.layout.ice import CHANNEL, RIDGE, ZONE, Feature
from simulator.physics.layout.records import dtype_of, fill
from simulator.physics.state import State

Thickness = Annotated[float, Field(ge=0, le=THICKEST_ICE)]
Tenths = Annotated[float, Field(ge=0, le=10)]

# Assumed: the depth of brash and the crust frozen over it, in m, and a ridge's width in keels.
_CHANNELS = {"fresh": (0.4, 0.0), "old": (1.0, 0.3)}
_RIDGE_WIDTH = 5.0


class ZoneTable(Table):
    outline_m: Outline
    thickness_m: Thickness
    concentration_tenths: Tenths = 10


class RidgeTable(Table):
    path_m: Path
    keel_m: Annotated[float, Field(ge=0.5, le=40)]
    width_m: Width | None = None


class ChannelTable(Table):
    path_m: Path
    width_m: Width
    age: Annotated[Literal["fresh", "old"], AnySpelling] = "fresh"
    brash_m: Thickness | None = None


class LeadTable(Table):
    path_m: Path
    width_m: Width


class IceTable(Table):
    thickness_m: Thickness = 0
    concentration_tenths: Tenths = 10
    variation_pct: Annotated[float, Field(ge=0, le=60)] = 0
    pressure_kn_per_m: Annotated[float, Field(ge=0, le=HIGHEST_ICE_PRESSURE)] = 0
    zone: list[ZoneTable] = Field(default_factory=list, max_length=MOST_ICE_FEATURES)
    ridge: list[RidgeTable] = Field(default_factory=list, max_length=MOST_ICE_FEATURES)
    channel: list[ChannelTable] = Field(default_factory=list, max_length=MOST_ICE_FEATURES)
    lead: list[LeadTable] = Field(default_factory=list, max_length=MOST_ICE_FEATURES)


@dataclass(frozen=True)
class IceFeature:
    """Recordings store this, so a field that is added needs a default."""

    kind: Literal["zone", "ridge", "channel", "lead"]
    points: tuple[tuple[float, float], ...]
    width_m: float = 0.0
    thickness_m: float = 0.0
    concentration_tenths: float = 10.0
    brash_m: float = 0.0
    keel_m: float = 0.0


def features_of(ice: IceTable) -> Iterator[IceFeature]:
    """From the bottom up: a channel cuts through a ridge, and a lead through everything."""

    def points(written: list[list[float]]) -> tuple[tuple[float, float], ...]:
        return tuple((north, east) for north, east in written)

    for zone in ice.zone:
        yield IceFeature(
            "zone", points(zone.outline_m), 0.0, zone.thickness_m, zone.concentration_tenths
        )
    for ridge in ice.ridge:
        width = ridge.width_m or _RIDGE_WIDTH * ridge.keel_m
        yield IceFeature("ridge", points(ridge.path_m), width, keel_m=ridge.keel_m)
    for channel in ice.channel:
        usual, crust = _CHANNELS[channel.age]
        brash = usual if channel.brash_m is None else channel.brash_m
        yield IceFeature("channel", points(channel.path_m), channel.width_m, crust, brash_m=brash)
    for lead in ice.lead:
        yield IceFeature("lead", points(lead.path_m), lead.width_m)


def lay_ice(state: State, table: IceTable, seed: int) -> None:
    features = list(features_of(table))
    fill(
        state.world.ice,
        present=bool(features) or table.thickness_m > 0.0,
        thickness=table.thickness_m,
        concentration=table.concentration_tenths / 10.0,
        variation=PERCENT * table.variation_pct,
        pressure=KILO * table.pressure_kn_per_m,
        seed=seed,
    )
    state.ice_points = np.array([p for each in features for p in each.points], float).reshape(-1, 2)
    state.ice_features = np.zeros(len(features), dtype_of(Feature))
    first = 0
    for record, feature in zip(state.ice_features, features, strict=True):
        points = np.array(feature.points)
        middle = (points.min(axis=0) + points.max(axis=0)) / 2
        fill(
            record,
            kind={"zone": ZONE, "ridge": RIDGE}.get(feature.kind, CHANNEL),
            first=first,
            count=len(points),
            half_width=feature.width_m / 2,
            thickness=feature.thickness_m,
            concentration=feature.concentration_tenths / 10.0,
            brash=feature.brash_m,
            keel=feature.keel_m,
            north=middle[0],
            east=middle[1],
            radius=np.hypot(*(points - middle).T).max() + feature.width_m / 2,
        )
        first += len(points)
