"""Her track on a plan of the area, for the debrief's report."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely
from shapely import Geometry, LinearRing, LineString

from simulator.areas.seabed import safety_contour, safety_depth_m
from simulator.areas.shapes import coverage_of, footprint_of, land_of, parts, piles_of
from simulator.basics.units import TICKS_PER_FRAME
from simulator.catalogue.signals import Frame
from simulator.navigation.other_ships import other_ships
from simulator.presentation.drawing import Curve, Graph
from simulator.recording.header import Header
from simulator.recording.reader import Recording

_OUTLINES, _MOST_CONTACTS = 12, 50
_EXERCISE, _SHORE, _BUOYS, _DANGERS, _CONTOUR = 1, 2, 3, 4, 5  # inks


def track_graph(recording: Recording) -> Graph:
    header, track = recording.header, recording.track()
    ship = header.ship
    thinned = track[:: len(track) // 1500 + 1]
    low = track[:, :2].min(axis=0) - 1.5 * ship.whole_length_m
    high = track[:, :2].max(axis=0) + 1.5 * ship.whole_length_m
    around = shapely.Point((low + high) / 2).buffer(max(high - low) / 2, cap_style="square")
    tide_m = _frame(recording, recording.frame_count - 1)["order.water.tide_m"]
    curves = [Curve("", thinned[:, 1], thinned[:, 0])]
    for label, ink, shapes in (
        *_plan(header, tide_m),
        ("Other vessels", _EXERCISE, _other_tracks(recording)),
        ("Contact", _EXERCISE, _contacts(recording)),
    ):
        drawn = list(_curves(shapes, around, ink))
        curves += [replace(each, label=label) for each in drawn[:1]] + drawn[1:]
    plan = np.array(ship.outline())
    poses = track[np.unique(np.linspace(0, len(track) - 1, _OUTLINES).astype(int))]
    hulls = (
        complex(north, east) + plan @ np.array([1, 1j]) * np.exp(1j * np.radians(heading))
        for north, east, heading, _ in poses
    )
    outlines = tuple(np.column_stack([hull.imag, hull.real]) for hull in hulls)
    return Graph("Track", "East, m", "North, m", tuple(curves), to_scale=True, outlines=outlines)


def _frame(recording: Recording, number: int) -> Frame:
    number = min(number, recording.frame_count - 1)
    return Frame(recording.header.catalogue, recording.frames(number, number + 1)[0])


def _other_tracks(recording: Recording) -> list[Geometry]:
    """Each with her hull where it ended."""
    header, shapes = recording.header, list[Geometry]()
    tracks = recording.ship_tracks() if header.vessels else ()
    last = _frame(recording, recording.frame_count - 1)
    for ship in (each for each in other_ships(header) if each.profile):
        points = np.asarray(tracks)[:: len(tracks) // 1500 + 1, ship.number, :2]
        shapes.append(LineString([points[0], *points, ship.place(last)]))
        shapes += [LinearRing(np.column_stack([h.real, h.imag])) for h in ship.hulls(last)]
    return shapes


def _contacts(recording: Recording) -> list[Geometry]:
    ticks = [entry.tick for entry in recording.log() if entry.kind == "contact"]
    frames = (_frame(recording, tick // TICKS_PER_FRAME) for tick in ticks[:_MOST_CONTACTS])
    return [shapely.Point(frame["contact.north_m"], frame["contact.east_m"]) for frame in frames]


def _plan(header: Header, tide_m: float) -> Iterator[tuple[str, int, list[Geometry]]]:
    area, course = header.area, header.course
    safe_m = safety_depth_m(header.ship.deepest_draught_m, tide_m)
    yield f"Safety contour, {safe_m:g} m", _CONTOUR, [safety_contour(area, safe_m)]
    shores = [land_of(area).boundary, *(LineString(quay.path_m) for quay in area.quay)]
    shores += [(LinearRing if e.kind == "zone" else LineString)(e.points) for e in header.ice]
    yield "", _SHORE, shores
    if coverage := coverage_of(area):
        yield "Limit of the chart", _BUOYS, [coverage.boundary]
    dangers = [each for each in area.danger if each.depth_m is None or each.depth_m < safe_m]
    outlines = [footprint_of(each).boundary for each in dangers]
    outlines += [LinearRing(span.outline_m) for span in area.bridge]
    yield "Dangers and bridges", _DANGERS, outlines
    marks = np.vstack([np.reshape([buoy.at_m for buoy in area.buoy], (-1, 2)), piles_of(area)])
    yield "Marks and piles", _BUOYS, [shapely.multipoints(marks)]
    lines = [LinearRing(zone.outline_m) for zone in course.zone]
    lines += [LineString(gate.path_m) for gate in course.gate]
    yield "", _EXERCISE, lines + [LineString(target.route_m) for target in course.traffic]


def _curves(shapes: list[Geometry], around: Geometry, ink: int) -> Iterator[Curve]:
    clipped = shapely.geometrycollections(
        [shapely.Point(), *shapely.intersection([e for e in shapes if e is not None], around)]
    )
    for line in parts(clipped, LineString):
        north, east = shapely.get_coordinates(line).T
        yield Curve("", east, north, ink=ink)
    if points := list(parts(clipped, shapely.Point)):
        north, east = shapely.get_coordinates(points).T
        yield Curve("", east, north, marks=True, ink=ink)
