"""Where a power-driven vessel carries her lights: COLREG rule 23 and Annex I, sections 2 and 3."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from simulator.ships.figures import bounded

if TYPE_CHECKING:
    from ui.view.ship_meshes import Looks

Spot = tuple[float, float]  # forward of midship, and above the water
_STEP_UP_M = 4.6  # from the forward masthead light to the after one: at least 4.5
_SEEN_APART = 0.001  # rad, between those two from the sea 1,000 m ahead of her stem


@dataclass(frozen=True)
class Masts:
    fore: Spot  # the top of each
    main: Spot
    stern: Spot
    masthead_lights: tuple[Spot, ...]  # from forward
    sidelights: Spot
    stern_light: Spot


def masts_of(v: "Looks") -> Masts:
    """An air draught that is given holds, even if it is too low for the rules."""
    least = v.freeboard + (bounded(v.beam, 6.0, 12.0) if v.length >= 20.0 else 2.5) + 0.1
    # Her foremast stays just under the horizon if it may, as a mark to steer by.
    fore_x, main_x = 0.46 * v.length, sum(v.wheelhouse) / 2
    fore = max(v.eye_height - 0.04 * (fore_x - v.bridge_x), v.freeboard + 1.5)
    main = v.air_draught or v.roof + 11.0 * v.gauge
    if v.length >= 50.0:
        main_x = min(main_x, fore_x - min(0.5 * v.length, 100.0) - 0.1)
        to_fore, to_main = (1000.0 + 0.5 * v.length - x for x in (fore_x, main_x))
        fore = max(fore, least)
        main = v.air_draught or max(
            main, fore + _STEP_UP_M, (fore / to_fore + _SEEN_APART) * to_main
        )
        highest = min(main - _STEP_UP_M, (main / to_main - _SEEN_APART) * to_fore)
        fore = min(fore, max(highest, (v.freeboard + main) / 2 if highest < least else least))
        lights: tuple[Spot, ...] = ((fore_x, fore), (main_x, main))
    elif main_x > 0.0 or v.length < 20.0:
        main = v.air_draught or max(main, least)
        fore, lights = min(fore, main), ((main_x, main),)
    else:  # a single masthead light stands forward of midship
        fore = min(max(fore, least, v.roof + 1.0), v.air_draught or 1e3)
        lights = ((fore_x, fore),)
    x, top = lights[0]
    above_hull = min(v.floor - v.freeboard, 0.72 * (top - v.freeboard), top - v.freeboard - 1.1)
    sidelights = min(v.bridge_x - 0.5, x), v.freeboard + max(above_hull, 0.1)
    stern_x = -0.49 * v.length
    staff = max(v.aft_eye_height - 0.06 * (v.house[0] - stern_x), v.freeboard + 1.0)
    if v.double_ended:  # the same mark to steer by at her other end
        stern_x, staff = -fore_x, fore
    stern_light = stern_x, min(v.freeboard + 2.0, staff)
    return Masts((fore_x, fore), (main_x, main), (stern_x, staff), lights, sidelights, stern_light)
