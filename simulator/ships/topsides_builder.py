"""Where her deck, her bridge and her masthead are: for the view, and for passing under spans."""

from simulator.ships.figures import Figures, bounded
from simulator.ships.hull_builder import usual_kind
from simulator.ships.profile import TopsidesProfile
from simulator.ships.schema import HullTable, ShipFile

_BRIDGE_FORWARD = ("car-carrier", "ferry", "offshore-supply", "passenger", "research", "tender")
_SMALL_CRAFT_M = 50.0


def build_topsides(
    ship: ShipFile, loaded: HullTable, length: float, figures: Figures
) -> TopsidesProfile:
    """The file's heights are those at her design draught. She rises as she is lightened."""
    usual = "tender" if length < _SMALL_CRAFT_M else usual_kind(loaded.block_coefficient)
    table, kind = figures.inner("bridge"), loaded.windage.kind or usual
    freeboard = table.take("freeboard_m", 0.035 * length)
    x = table.take("x_m", (0.25 if kind in _BRIDGE_FORWARD else -0.3) * length)
    eye = table.take("eye_height_m", freeboard + 1.6 * length**0.5 - 3.0)
    risen = max(ship.hull.draught_m - loaded.draught_m, -0.8 * freeboard)
    x = bounded(x, -0.42 * length, 0.42 * length)
    eye = max(eye, freeboard + 2.5)
    # From 50 m, COLREG Annex I wants two masthead lights, the after one 4.5 m the higher.
    for_lights = freeboard + bounded(loaded.beam_m, 6.0, 12.0) + 4.8 if length >= 50.0 else 0.0
    masthead = table.take("air_draught_m", max(eye + 2.0 + 0.635 * length**0.5, for_lights))
    return TopsidesProfile(kind, freeboard + risen, x, eye + risen, masthead + risen)
