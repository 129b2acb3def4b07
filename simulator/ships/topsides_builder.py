"""What stands above the water: for the wind, for the view, and for passing under spans."""

import math
from dataclasses import dataclass

from simulator.physics.layout.hull import Windage
from simulator.ships.figures import Figures, bounded, ramp
from simulator.ships.profile import TopsidesProfile
from simulator.ships.schema import HullTable, ShipFile
from simulator.ships.tables import named_row, rows

_BRIDGE_FORWARD = ("car-carrier", "ferry", "offshore-supply", "passenger", "research", "tender")
_WIND_COEFFICIENTS = ("side_drag", "head_drag", "stern_drag", "cross_force")


@dataclass(frozen=True)
class _Looks:
    """As in ship-types.csv."""

    kind: str
    height: float
    height_power: float
    front_ratio: float
    centroid: float
    freeboard: float
    bridge_x: float

    def side_height(self, length: float) -> float:
        return self.height * math.pow(length, self.height_power)


def _looks(ship: ShipFile) -> _Looks:
    for name, kind, *numbers in rows("ship-types"):
        if name == ship.type:
            return _Looks(kind, *map(float, numbers))
    hull, stated = ship.hull, ship.hull.windage.kind
    small = 1.0 - ramp(hull.length_m, 35.0, 65.0)
    forward = small if stated is None else float(stated in _BRIDGE_FORWARD)
    usual = "tender" if small > 0.5 else "tanker" if hull.block_coefficient > 0.78 else "cargo"
    return _Looks(usual, 0.8, 0.5, 1.7, -0.03, 0.035, 0.55 * forward - 0.3)


def _wind_coefficients(ship: ShipFile, loaded: HullTable) -> list[float]:
    """A ship of no stated kind is more like a tanker the fuller she is."""
    if loaded.windage.kind or ship.type:
        return named_row("windage", loaded.windage.kind or _looks(ship).kind)
    full = ramp(ship.hull.block_coefficient, 0.7, 0.86)
    pairs = zip(named_row("windage", "cargo"), named_row("windage", "tanker"), strict=True)
    return [cargo + full * (tanker - cargo) for cargo, tanker in pairs]


def build_windage(windage: Windage, ship: ShipFile, loaded: HullTable, figures: Figures) -> None:
    take, looks, length = figures.inner("windage").take, _looks(ship), loaded.length_m
    windage.length = figures.take("length_overall_m", 1.05 * length)
    usual = list(_wind_coefficients(ship, loaded))
    if loaded.double_ended:
        usual[1] = usual[2] = loaded.windage.head_drag or loaded.windage.stern_drag or usual[1]
    windage.side_drag, windage.head_drag, windage.stern_drag, windage.cross_force = (
        take(name, value, "Blendermann 1994")
        for name, value in zip(_WIND_COEFFICIENTS, usual, strict=True)
    )
    basis, height = "usual for her type" if ship.type else "assumed", looks.side_height(length)
    risen = max(ship.hull.draught_m - loaded.draught_m, -0.5 * height)
    windage.side_area = take("side_area_m2", (height + risen) * length, basis)
    front = (looks.front_ratio * height + risen) * loaded.beam_m
    windage.front_area = take("front_area_m2", front, basis)
    windage.centroid = take("centroid_m", looks.centroid * length, basis)


def build_topsides(
    ship: ShipFile, loaded: HullTable, length: float, figures: Figures
) -> TopsidesProfile:
    """The file's heights are those at her design draught. She rises as she is lightened."""
    table, looks = figures.inner("bridge"), _looks(ship)
    freeboard = table.take("freeboard_m", looks.freeboard * length)
    x = table.take("x_m", looks.bridge_x * length)
    over_her_side = looks.side_height(loaded.length_m) + 3.0 if ship.type else 0.0
    eye = table.take("eye_height_m", max(freeboard + 1.6 * length**0.5 - 3.0, over_her_side))
    risen = max(ship.hull.draught_m - loaded.draught_m, -0.8 * freeboard)
    x = bounded(x, -0.42 * length, 0.42 * length)
    eye = max(eye, freeboard + 2.5)
    # From 50 m, COLREG Annex I wants two masthead lights, the after one 4.5 m the higher.
    for_lights = (freeboard + bounded(loaded.beam_m, 6.0, 12.0) + 4.8) * ramp(length, 0.0, 50.0)
    masthead = table.take("air_draught_m", max(eye + 2.0 + 0.635 * length**0.5, for_lights))
    kind = loaded.windage.kind or looks.kind
    return TopsidesProfile(kind, freeboard + risen, x, eye + risen, masthead + risen)
