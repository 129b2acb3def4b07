"""Where she starts, and whether she can."""

import numpy as np
import shapely
from shapely import Geometry

from simulator.areas.schema import AreaFile
from simulator.areas.seabed import ASHORE_M
from simulator.areas.shapes import bridges_below, fenders_of, land_of, piles_of, structures_of
from simulator.basics.arrays import Floats
from simulator.basics.units import DEGREE
from simulator.files.document import Document
from simulator.files.errors import InputError, one_of
from simulator.files.places import FURTHEST_M
from simulator.physics.basics.forces import on_chart
from simulator.physics.basics.globe import follow_lean, to_chart, to_true
from simulator.physics.harbour.nearby import place_corners
from simulator.physics.harbour.seabed import sound_under_her, take_depth
from simulator.physics.hull.lashing import place_barge
from simulator.physics.layout.hull import Motion
from simulator.physics.layout.records import fill
from simulator.physics.layout.vessel import Vessel
from simulator.physics.state import State
from simulator.scenarios.planned_track import planned_track
from simulator.scenarios.schema import Listed, ScenarioFile, StartTable
from simulator.ships.profile import ShipProfile

_FASTEST_START = 1.25  # times the service speed


def starting_pose(start: StartTable, area: AreaFile) -> tuple[float, float, float]:
    """North, east and true heading in degrees: as given, or else her route's or the area's."""
    given, route = start.model_fields_set, start.route_m
    heading_deg = 0.0
    if start.latitude_deg is not None and start.longitude_deg is not None and area.projection:
        degrees = np.array([[start.longitude_deg, start.latitude_deg]])
        north, east = area.projection.to_metres(degrees)[0]
    elif given & {"north_m", "east_m"}:
        north, east = start.north_m, start.east_m
    elif route:
        north, east = route[0]
    else:
        north, east, heading_deg = area.start.north_m, area.start.east_m, area.start.heading_deg
    if "heading_deg" in given:
        heading_deg = start.heading_deg
    elif route and len(track := planned_track(route[:100], 1.0)):
        heading_deg = area.north_at((north, east)).true(track[0, 3] / DEGREE)
    return north, east, heading_deg


def place_ship(document: Document, listed: Listed, area: AreaFile, state: State) -> None:
    north, east, heading_deg = starting_pose(listed.start, area)
    given = listed.start.model_fields_set
    if in_degrees := [key for key in ("latitude_deg", "longitude_deg") if key in given]:
        at = listed.path_to(in_degrees[0])
        if len(in_degrees) < 2 or given & {"north_m", "east_m"}:
            raise document.error(
                at, "give both latitude_deg and longitude_deg, or north_m and east_m."
            )
        if area.projection is None:
            raise document.error(at, "needs an area with an [origin].")
        if max(abs(north), abs(east)) > FURTHEST_M:
            raise document.error(
                at, "lies more than 1,000 km from the area. South and west are negative."
            )
    motion = state.vessel.motion
    fill(motion, north=north, east=east)
    follow_lean(state.world.chart.globe, motion.lean, north, east)
    _head(state, to_chart(motion.lean, heading_deg * DEGREE))


def _head(state: State, on_chart: float) -> None:
    fill(state.vessel.motion, heading=on_chart, cos=np.cos(on_chart), sin=np.sin(on_chart))
    state.vessel.motion.true_heading = to_true(state.vessel.motion.lean, on_chart)


def check_start(document: Document, listed: Listed, profile: ShipProfile) -> None:
    start = listed.start
    if start.mode not in profile.modes:
        raise document.error(
            listed.path_to("mode"), f"must be {one_of(profile.modes)} for this ship."
        )
    fastest = round(_FASTEST_START * profile.service_speed_kn, 1)
    if abs(start.speed_kn or 0.0) > fastest:
        raise document.error(
            listed.path_to("speed_kn"),
            f"must be from {-fastest:g} to {fastest:g}: "
            f"her service speed is {profile.service_speed_kn:g} kn.",
        )
    if start.aft_bridge and not profile.can_con_from_aft(profile.modes[start.mode]):
        problem = "needs pods, and a mode in which they turn right round, or a double-ender."
        raise document.error(listed.path_to("aft_bridge"), problem)
    if start.moored and (start.speed_kn or start.telegraph not in (None, "stop")):
        raise document.error(
            listed.path_to("moored"), "cannot go with a speed or a telegraph order."
        )


def float_ship(
    document: Document,
    file: ScenarioFile,
    listed: Listed,
    area: AreaFile,
    ship: ShipProfile,
    state: State,
) -> None:
    """Raises if she does not float where she has been placed."""
    try:
        _check_afloat(document, file, listed, area, ship, state)
    except InputError:
        if not state.vessel.motion.lean.shear:
            raise
        # A heading in an area of format 1 may have been drawn along a quay, by the chart's north.
        _head(state, starting_pose(listed.start, area)[2] * DEGREE)
        _check_afloat(document, file, listed, area, ship, state)


def _check_afloat(
    document: Document,
    file: ScenarioFile,
    listed: Listed,
    area: AreaFile,
    ship: ShipProfile,
    state: State,
) -> None:
    """The kernels run as plain Python here, so that checking a file needs no compiling."""
    state = state.holding([state], 0)
    vessel = state.vessel
    outline = _outline(vessel)
    fenders = fenders_of(area)
    solids = [land_of(area), *(shapely.LineString(quay.path_m) for quay in area.quay)]
    solids.append(shapely.multipoints(piles_of(area)))
    where = f"at {vessel.motion.north:.0f} m north, {vessel.motion.east:.0f} m east"
    pressed = shapely.distance(outline, shapely.points(fenders[:, :2])) < 0.9 * fenders[:, 2]
    if shapely.intersects(outline, solids).any() or pressed.any():
        raise document.error(
            listed.path_to(), f"{where} she would lie on land, a quay or its fenders."
        )
    for danger, shape in structures_of(area):
        if outline.intersects(shape):
            raise document.error(
                listed.path_to(), f"{where} she would lie on a charted {danger.kind}."
            )
    if shapely.intersects(outline, bridges_below(area, ship.air_draught_m)).any():
        problem = f"a bridge that is too low for her air draught of {ship.air_draught_m:.1f} m."
        raise document.error(listed.path_to(), f"{where} she would lie under {problem}")
    sound_under_her(state.world, vessel, state.branches, afresh=True)
    take_depth(state.world, vessel)
    for hull, under in zip(vessel.hulls[: vessel.hull_count], vessel.bed.under, strict=False):
        depth = under.least + file.water.tide_m
        if under.least == ASHORE_M:
            raise document.error(listed.path_to(), f"{where} she would lie on land.")
        if depth <= hull.draught:
            path = listed.path_to() if area.is_charted or file.vessel else ["area"]
            if file.water.depth_m and not area.depth and not file.vessel:
                path = ["water", "depth_m"]
            if state.world.chart.contours.stop and (under.fore.x, under.fore.y) != (hull.x, hull.y):
                where = _under_her(vessel.motion, under.fore.x, under.fore.y)
            raise document.error(
                path,
                f"the water must be deeper than her draught of {hull.draught:.5g} m, "
                f"and {where} it is {depth:.4g} m deep.",
            )


def _under_her(motion: Motion, x: float, y: float) -> str:
    north, east = on_chart(motion, x, y)
    along = f"{abs(x):.0f} m {'forward' if x > 0 else 'aft'} of midship"
    across = f"{abs(y):.0f} m to {'starboard' if y > 0 else 'port'}"
    return f"at {north:z.0f} m north, {east:z.0f} m east ({along} and {across})"


def outlines_on_board(vessel: Vessel) -> Floats:
    """The corners of each of her hulls, in her axes."""
    place_barge(vessel)
    place_corners(vessel)
    corners = [(each.x, each.y) for each in vessel.outline.corners]
    return np.reshape(corners, (2, -1, 2))[: vessel.hull_count]


def _outline(vessel: Vessel) -> Geometry:
    hulls = [[on_chart(vessel.motion, x, y) for x, y in each] for each in outlines_on_board(vessel)]
    return shapely.union_all(shapely.polygons(np.array(hulls)))


def check_apart(document: Document, file: ScenarioFile, state: State) -> None:
    """Raises if a vessel lies on another ship, or presses the fenders between them."""
    if not file.vessel:
        return
    ids, vessels = (*file.ids.vessels, *file.ids.targets), state.copy().vessels
    outlines = [_outline(vessel).buffer(0.9 * vessel.outline.fender) for vessel in vessels]
    for table in file.traffic:
        plan = np.array(table.outline) @ np.array([1.0, 1j]) * np.exp(1j * table.passage.heading)
        outlines.append(shapely.Polygon(np.column_stack([plan.real, plan.imag]) + table.route_m[0]))
    for number, (listed, vessel) in enumerate(zip(file.listed, vessels, strict=True)):
        for other in (*range(number), *range(len(vessels), len(ids))):
            if outlines[number].intersects(outlines[other]):
                where = f"at {vessel.motion.north:z.0f} m north, {vessel.motion.east:z.0f} m east"
                problem = f"{where} she would lie on '{ids[other]}'. Give each a place of her own."
                raise document.error(listed.path_to(), problem)
