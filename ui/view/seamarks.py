"""An area's marks and light towers, and the lamps on them."""

from collections.abc import Iterator

import numpy as np
import shapely

from simulator.areas.aids import Aid, aids_of
from simulator.areas.lights import Light
from simulator.areas.schema import AreaFile
from ui.chart.viewport import Pose, direction_on_chart
from ui.view import mark_meshes
from ui.view.bridges import Bridges
from ui.view.copies import Copies
from ui.view.lamps import Lamp

_ON_THE_LINE = 15.0  # m from a leading line, for a light to be one of its marks
_OUT_OF_STEP_S = 1.37
_APART_M = 2.0  # assumed, between the lamps of one structure
_LOWEST_M = 3.3  # or the land and the quays would hide it
_MAJOR_NM, _MINOR_NM = 10.0, 4.0
_Leading = tuple[float, float]  # a leading mark's height and heading


class Seamarks:
    def __init__(self, area: AreaFile, bridges: Bridges) -> None:
        self.solids, self.lamps = Copies(), list[Lamp]()
        aids = aids_of(area)
        leading, lit = _leading_marks(area, aids), 0
        for index, aid in enumerate(aids):
            height, usual_nm = self._build(aid, leading.get(index), bridges)
            self.lamps += _lamps(aid, height, usual_nm, _OUT_OF_STEP_S * lit)
            lit += bool(aid.lights)

    def _build(self, aid: Aid, leading: _Leading | None, bridges: Bridges) -> tuple[float, float]:
        """Returns the height and the range of a light on it whose character gives none."""
        charted = max((light.height_m or 0.0 for _, light in aid.lights), default=0.0)
        height, heading = leading or (0.0, 0.0)
        if aid.mark and (looks := aid.looks):
            top = mark_meshes.topmark_height(looks)
            # The lamp of a beacon stands over its topmark. That of a buoy stands under it.
            under_lamp = 0.0 if looks.floating or not charted else max(charted - top - 0.3, 1.5)
            height = under_lamp or aid.mark.body_height_m or height
            height = round(height or mark_meshes.usual_height(looks), 1)
            self.solids.add(mark_meshes.mark(looks, height), aid.place, heading)
            return height + 0.3 + (0.0 if looks.floating else top), _MINOR_NM
        if (underside := bridges.underside_at(aid.place)) is not None:
            return underside - 0.3, _MINOR_NM
        major = any(_is_major(light) for _, light in aid.lights)
        height = round(charted or height or (14.0 if major else 7.0), 1)
        self.solids.add(
            mark_meshes.tower(max(height - 0.4, 0.5), major, bool(leading)), aid.place, heading
        )
        return height, _MAJOR_NM if major or leading else _MINOR_NM


def _is_major(light: Light) -> bool:
    if light.range_nm:
        return light.range_nm >= 6.0
    return bool(light.sectors) or light.colour == "W"


def _lamps(aid: Aid, height: float, usual_nm: float, ahead_s: float) -> Iterator[Lamp]:
    """Lights that burn together stand one under another, or one would hide the other."""
    floating, taken = bool(aid.looks and aid.looks.floating), list[tuple[float, Light]]()
    for table, light in aid.lights:
        z = height if floating else max(light.height_m or height, _LOWEST_M)
        apart = max(min(_APART_M, z / 4), 0.2 * z * (len(aid.lights) == 2))
        for other_z, other in sorted(taken, key=lambda each: -each[0]):
            if abs(z - other_z) < 0.5 and _overlap(light, other):
                z = other_z - apart
        taken.append((z, light))
        for index in range(light.count):
            step = index * min(_APART_M, z / light.count)
            # No chart says which way a row runs.
            north, east = Pose(*aid.place, 45.0).to_sea(step * light.side_by_side, 0.0)
            place = north, east, z - step * (not light.side_by_side)
            yield Lamp(place, light, usual_nm, table.light_shown, ahead_s)


def _overlap(one: Light, other: Light) -> bool:
    """Whether both are seen on some bearing."""
    return not (one.sectors and other.sectors) or any(
        b.sector_on(sector.start_deg + 0.01)
        for a, b in ((one, other), (other, one))
        for sector in a.sectors
    )


def _leading_marks(area: AreaFile, aids: list[Aid]) -> dict[int, _Leading]:
    """By the aid's index. The further back it is, the higher it stands."""
    able = [
        index
        for index, aid in enumerate(aids)
        if not (aid.mark and aid.looks) or (aid.mark.mark == "special" and not aid.looks.floating)
    ]
    points = shapely.points(np.reshape([aids[index].place for index in able], (-1, 2)))
    tree, found = shapely.STRtree(points), {}
    for table in area.leading_line:
        line, heading = (
            shapely.LineString(table.path_m),
            direction_on_chart(table.path_m[0], table.path_m[-1]),
        )
        fellows = tree.query(line, "dwithin", _ON_THE_LINE).tolist()
        front = min(points[fellows], key=line.centroid.distance, default=None)
        for each in fellows:
            found[able[each]] = 16.0 + min(0.035 * points[each].distance(front), 40.0), heading
    return found
