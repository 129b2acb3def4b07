"""What a double-ender changes: she is the same ship whichever end leads."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

from simulator.files.document import KeyPath
from simulator.files.schema import Table
from simulator.physics.layout.propulsion import Unit
from simulator.ships.figures import Figures, Value
from simulator.ships.schema import HullTable, PodTable, ShaftTable, ShipFile

Some = TypeVar("Some", bound=Table)
UnitFigures = TypeVar("UnitFigures", PodTable, ShaftTable)

_ALIKE = "her two ends are alike"
_FORWARD_WORDS = {"fwd", "fore", "forward", "bow", "front"}
# Assumed. Places are in ship lengths from midship.
_END_BEGINS = 0.2
_POD_X, _SHAFT_X, _BRIDGE_X = 0.4, 0.45, 0.06
_LEAST_POWER_SHARE = 1.0 / 3.0  # at the weaker end: less is only an auxiliary unit


def is_double_ended(ship: ShipFile) -> bool:
    if ship.hull.double_ended is not None:
        return ship.hull.double_ended
    if ship.barge is not None or _has_polynomials(ship):
        return False
    places = [-ship.hull.length_m if unit.x_m is None else unit.x_m for unit in ship.units]
    return _weaker_end_kw(ship, places) >= _LEAST_POWER_SHARE * ship.propulsion_kw


def _has_polynomials(ship: ShipFile) -> bool:
    return any(table.mmg is not None for table in (ship.hull, *ship.loading.values()))


def _weaker_end_kw(ship: ShipFile, places: list[float]) -> float:
    reach, units = _END_BEGINS * ship.hull.length_m, list(zip(ship.units, places, strict=True))
    return min(sum(unit.power_kw for unit, x in units if end * x > reach) for end in (-1.0, 1.0))


def double_ender_problems(ship: ShipFile) -> Iterator[tuple[KeyPath, str]]:
    if not ship.hull.double_ended:
        return
    path: KeyPath = ["hull", "double_ended"]
    if ship.barge is not None:
        yield path, "cannot go with a [barge]."
    if _has_polynomials(ship):
        yield path, "cannot go with an mmg table, whose polynomials hold only bow first."
    if not _weaker_end_kw(ship, [x for x, _ in _places(ship)]):
        reach = _END_BEGINS * ship.hull.length_m
        yield path, f"needs a pod or a shaft at each end, more than {reach:.3g} m from midship."


def _places(ship: ShipFile) -> list[tuple[float, float]]:
    """Units with no place go first to the after end, unless their ids say that they are forward."""
    units, hull = ship.units, ship.hull
    ends = {unit.id: 1.0 if unit.x_m > 0.0 else -1.0 for unit in units if unit.x_m is not None}
    for unit in units:
        if _FORWARD_WORDS & set(unit.id.replace("_", "-").split("-")):
            ends.setdefault(unit.id, 1.0)
    for unit in units:
        room_aft = list(ends.values()).count(-1.0) < len(units) / 2
        ends.setdefault(unit.id, -1.0 if room_aft else 1.0)
    stated = [abs(unit.x_m) for unit in units if unit.x_m is not None]
    places = []
    for unit in units:
        usual = (_POD_X if isinstance(unit, PodTable) else _SHAFT_X) * hull.length_m
        x = ends[unit.id] * max(stated, default=usual) if unit.x_m is None else unit.x_m
        row = [each.id for each in units if ends[each.id] == ends[unit.id]]
        across = 2.0 * row.index(unit.id) / (len(row) - 1) - 1.0 if len(row) > 1 else 0.0
        places.append((x, 0.22 * hull.beam_m * across))
    return places


def _filled(table: Some, figures: Figures, **estimates: Any) -> Some:
    taken = {name: figures.take(name, value, _ALIKE) for name, value in estimates.items()}
    return table.model_copy(update=taken)


def with_ends_alike(
    ship: ShipFile, loaded: HullTable, figures: Figures
) -> tuple[ShipFile, HullTable]:
    """The file and her loaded hull, with the estimates that differ from other ships' filled in."""
    if not is_double_ended(ship):
        return ship, loaded
    of_hull = figures.of(loaded, "hull")
    if loaded.double_ended is None:
        of_hull.note("double_ended", True, "she has propulsion at both ends")
    windage = _filled(loaded.windage, of_hull.inner("windage"), centroid_m=0.0)
    if windage.kind is None and ship.type is None:
        windage = _filled(windage, of_hull.inner("windage"), kind="ferry")
    coefficients = _filled(
        loaded.coefficients, of_hull.inner("coefficients"), astern_resistance=1.0
    )
    loaded = _filled(loaded, of_hull, gravity_x_m=0.0).model_copy(
        update={"windage": windage, "coefficients": coefficients, "double_ended": True}
    )
    if loaded.skeg_area_m2:
        loaded = _filled(loaded, of_hull, skeg_x_m=0.0)
    places = dict(zip((unit.id for unit in ship.units), _places(ship), strict=True))

    def placed(kind: str, unit: UnitFigures) -> UnitFigures:
        x, y = places[unit.id]
        return _filled(unit, figures.of(unit, f"{kind}.{unit.id}"), x_m=x, y_m=y)

    bridge_x = _BRIDGE_X * loaded.length_m
    changes = {
        "hull": ship.hull.model_copy(update={"double_ended": True}),
        "pod": [placed("pod", pod) for pod in ship.pod],
        "shaft": [placed("shaft", shaft) for shaft in ship.shaft],
        "bridge": _filled(ship.bridge, figures.inner("bridge"), x_m=bridge_x),
    }
    return ship.model_copy(update=changes), loaded


class _TurnedFigures(Figures):
    """Gives each `x_m` from the other end."""

    @classmethod
    def like(cls, figures: Figures) -> "_TurnedFigures":
        return cls(figures._table, figures._key, figures._estimates)

    def take(self, name: str, estimate: Value, basis: str = "assumed") -> Value:
        if name == "x_m" and isinstance(estimate, float):
            return -super().take(name, -estimate, basis)
        return super().take(name, estimate, basis)

    def of(self, table: Table, name: str) -> Figures:
        return self.like(super().of(table, name))


@contextmanager
def in_its_own_axes(unit: Unit, figures: Figures) -> Iterator[Figures]:
    """A shaft at the bow is built as if that end were her stern. The file keeps to her own axes."""
    if unit.x <= 0.0:
        yield figures
        return
    unit.faces_aft, unit.x, unit.y = 1, -unit.x, -unit.y
    yield _TurnedFigures.like(figures)
    unit.x, unit.y = -unit.x, -unit.y
