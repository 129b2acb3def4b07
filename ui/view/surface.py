"""What lies on the water. A colour here is a share of ice, of broken ice and of foam."""

import cmath
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from simulator.basics.arrays import Floats
from simulator.catalogue.signals import Frame
from simulator.scenarios.ice_field import IceFeature
from simulator.ships.profile import ShipProfile
from ui.chart.viewport import Pose
from ui.view.mesh import COLOUR, Mesh, at_height, faces, joined, lid, sheet
from ui.view.ship_meshes import Looks

_WAKE_S, _WAKE_STEP_S = 150, 3
_SAIL = 0.22  # assumed height of a ridge, in keels
_RUBBLE = (0.88, 0.92, 0.96)
_BLOCK_SPACING, _MOST_BLOCKS = 5.0, 1500


class Streak(NamedTuple):
    """A stretch of foam. Its ends are north + j east."""

    start: complex
    end: complex
    start_half_width: float
    end_half_width: float
    start_foam: float  # from 0 to 1
    end_foam: float


def ice_field(features: Sequence[IceFeature]) -> Mesh:
    """In the order in which they are laid."""
    sheets = []
    for feature in features:
        cover, broken = feature.concentration_tenths / 10.0 * (feature.thickness_m > 0.0), 0.0
        if feature.kind == "zone":
            shape = shapely.Polygon(feature.points)
            shape = shapely.make_valid(shape, method="structure", keep_collapsed=False)
        else:
            shape = shapely.LineString(feature.points).buffer(feature.width_m / 2, quad_segs=3)
            cover = float(feature.kind != "lead")
            if feature.kind == "channel":
                broken = 0.7 if feature.thickness_m else 1.0
            elif feature.kind == "ridge":
                broken = 0.35
        sheets.append(sheet(shape, 0.0, (cover, broken, 0.0)))
    return joined(sheets)


def channel(outlines: Floats) -> Mesh:
    return lid(at_height(outlines, 0.0), (0.0, 1.0, 0.0))


class Ridges:
    def __init__(self, features: Sequence[IceFeature]) -> None:
        chance, rows = np.random.default_rng(3), [np.empty((0, 4))]
        cuts = [
            shapely.LineString(f.points).buffer(f.width_m / 2)
            for f in features
            if f.kind in ("channel", "lead")
        ]
        for ridge in (each for each in features if each.kind == "ridge"):
            line = shapely.LineString(ridge.points)
            count = min(int(line.length / _BLOCK_SPACING * 2) + 1, 50_000)
            crest = shapely.line_interpolate_point(line, chance.random(count), normalized=True)
            aside = chance.normal(0.0, 0.07 * ridge.width_m, (count, 2))
            height = _SAIL * ridge.keel_m * chance.uniform(0.7, 1.7, count)
            height *= np.exp(-np.hypot(*aside.T) / (0.25 * ridge.width_m))
            rows.append(
                np.column_stack(
                    [shapely.get_coordinates(crest) + aside, height, chance.random(count)]
                )
            )
        blocks = np.concatenate(rows)
        self._blocks = blocks[~shapely.contains_xy(shapely.union_all(cuts), *blocks[:, :2].T)]

    def near(self, north: float, east: float, broken: Floats) -> Mesh:
        """The nearest blocks of their sails, less those that she has gone through."""
        distances = np.hypot(self._blocks[:, 0] - north, self._blocks[:, 1] - east)
        blocks = self._blocks[np.argsort(distances)[:_MOST_BLOCKS]]
        tree = shapely.STRtree(shapely.points(blocks[:, :2]))
        blocks = np.delete(blocks, tree.query(shapely.polygons(broken), "contains")[1], axis=0)
        turns = math.tau * (blocks[:, 3:] + np.arange(4) / 3)
        reach = (1.2 + 1.1 * blocks[:, 2:3])[..., None] * np.stack(
            [np.cos(turns), np.sin(turns)], -1
        )
        feet = at_height(blocks[:, None, :2] + reach, 0.0)
        peak = np.broadcast_to(
            at_height(blocks[:, None, :2] + 0.5 * reach[:, :1], blocks[:, 2:3]), feet[:, :3].shape
        )
        return faces(np.stack([feet[:, :3], feet[:, 1:], peak], axis=2), _RUBBLE)


def foam(streaks: Sequence[Streak]) -> Mesh:
    """Each is whitest along its middle."""
    start, end, near, far, fresh, old = np.reshape(np.array(streaks, complex), (-1, 6)).T
    across = 1j * np.exp(1j * np.angle(end - start))
    near, far = across * near, across * far
    halves = [(start, start + s * near, end + s * far, start, end + s * far, end) for s in (1, -1)]
    plan = np.stack([*halves[0], *halves[1]], axis=1)
    mesh = faces(np.stack([plan.real, plan.imag, 0.0 * plan.real], axis=-1), (0.0, 0.0, 0.0))
    none = np.zeros(len(start))
    whiteness = np.stack([fresh.real, none, none, fresh.real, none, old.real] * 2, axis=1)
    mesh[..., COLOUR.stop - 1] = whiteness.reshape(-1, 3)
    return mesh


def wake(ship: ShipProfile, track: Floats, frame: Frame) -> Iterator[Streak]:
    """Where her stern has been. It spreads and fades with age."""
    now = [frame["north_m"], frame["east_m"], frame["chart.heading_deg"]]
    first = len(track) - 1 - (len(track) - 1) % _WAKE_STEP_S
    seconds = np.arange(first, max(first - _WAKE_S, -1), -_WAKE_STEP_S)
    poses = np.vstack([now, track[seconds, :3]])
    ages = np.append(0.0, frame["time_s"] - seconds).tolist()
    trailing = -0.45 * ship.length_m * math.copysign(1.0, frame["surge_kn"])
    places = (
        poses[:, 0] + 1j * poses[:, 1] + trailing * np.exp(1j * np.radians(poses[:, 2]))
    ).tolist()
    for index in range(len(places) - 1):
        (start, end), both = places[index : index + 2], ages[index : index + 2]
        white = min(abs(end - start) / max(both[1] - both[0], 0.1) / 7.0, 0.9)
        near, far = (ship.beam_m * (0.7 + age / 200.0) for age in both)
        fresh, old = (white * max(1.0 - age / _WAKE_S, 0.0) ** 1.5 for age in both)
        yield Streak(start, end, near, far, fresh, old)


def wake_of_another(vessel: Looks, pose: Pose, speed: float) -> Streak:
    """Straight, because her track is not kept. The speed is in m/s."""
    start, end = (complex(*pose.to_sea(x * vessel.length, 0.0)) for x in (0.3, -0.5 - 0.4 * speed))
    return Streak(start, end, vessel.beam, 1.5 * vessel.beam, min(speed / 5, 1), 0.0)


def wash(ship: ShipProfile, frame: Frame) -> Iterator[Streak]:
    """From her propellers and thrusters, and along her sides."""
    midship = complex(frame["north_m"], frame["east_m"])
    ahead = cmath.rect(1.0, math.radians(frame["chart.heading_deg"]))
    for place, jet_tf, power_kw in _jets(ship, frame):
        if abs(jet_tf) > 0.1:
            length = 0.5 * ship.beam_m + 10.0 * math.sqrt(abs(jet_tf))
            start = midship + ahead * place
            end = start + ahead * length * jet_tf / abs(jet_tf)
            white = min(1.3 * math.sqrt(90 * abs(jet_tf) / power_kw), 1)
            yield Streak(start, end, 0.12 * length, 0.3 * length, white, 0.0)
    bow, beam = math.copysign(0.5 * ship.length_overall_m, frame["surge_kn"]), ship.beam_m
    white = min(abs(frame["surge_kn"]) / 13.0, 1.0)
    for side in (-1j * beam, 1j * beam):
        stem, shoulder, quarter = (
            midship + ahead * at for at in (bow, 0.62 * bow + 0.52 * side, -bow + 0.62 * side)
        )
        yield Streak(stem, shoulder, 0.1 * beam, 0.22 * beam, white, white)
        yield Streak(shoulder, quarter, 0.22 * beam, 0.3 * beam, white, 0.25 * white)


def _jets(ship: ShipProfile, frame: Frame) -> Iterator[tuple[complex, complex, float]]:
    """Where each is and what it throws, as ahead + j starboard, and its motor's power."""
    for unit in ship.units:
        way = cmath.rect(1.0, math.radians(frame.get(f"pod.{unit.id}.angle_deg")))
        yield complex(unit.x_m, unit.y_m), -frame[f"{unit.key}.thrust_tf"] * way, unit.power_kw
    for thruster in ship.thrusters:
        yield complex(thruster.x_m), -1j * frame[f"{thruster.key}.thrust_tf"], thruster.power_kw
