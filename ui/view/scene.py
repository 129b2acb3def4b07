"""All that is to be seen at one moment, for either way of drawing it."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from simulator.ice_channel import channel_outlines
from simulator.signals import Frame
from simulator.units import KNOT
from ui.chart.deck_gear import tug_pose
from ui.chart.own_ship import barge_pose
from ui.chart.viewport import Pose
from ui.station import Station
from ui.view import lamps, surface, vessels
from ui.view.camera import Camera, Lookout
from ui.view.mesh import NOTHING, Mesh, joined, rods, seen_from
from ui.view.shore import QUAY_HEIGHT, Shore
from ui.view.sky import USUAL_LATITUDE, Sky, sky_of
from ui.view.vessels import TUG, Vessel

ORIGIN = Pose(0.0, 0.0, 0.0)
_ROPE, _CHAIN = (0.9, 0.85, 0.55), (0.2, 0.15, 0.12)
_CHANNEL_REACH_M, _FITTINGS_STEP_M = 5000.0, 300.0
_DETAIL_PIXELS = 120.0  # a ship that is shorter than this in the picture is drawn simply
_SNOW_LINE_DEG = 66.5


@dataclass(frozen=True)
class Picture:
    camera: Camera
    sky: Sky
    time_s: float
    wind: complex  # m/s, toward north + j east
    roughness: float  # of the sea, from 0 to 1
    ice_cover: float | None  # outside the features; None where there is no ice at all
    ice: Mesh
    channel: Mesh
    foam: Mesh
    solids: list[tuple[Mesh, Pose]]  # her own hull first
    ground: Mesh
    ornaments: Mesh  # invented hills and buildings
    glimmers: list[lamps.Glimmer]
    searchlight: Pose | None
    snowing: bool


class Scene:
    def __init__(self, station: Station) -> None:
        header, self._station = station.feed.header, station
        self.vessel = Vessel.own(station.ship)
        origin = header.area.origin
        self._latitude = origin.latitude_deg if origin else USUAL_LATITUDE
        icy = bool(header.ice or station.frame["order.ice.thickness_m"])
        self._shore = Shore(header.area, icy or abs(self._latitude) > _SNOW_LINE_DEG)
        self._ice, self._ridges = surface.ice_field(header.ice), surface.Ridges(header.ice)
        self._has_ridges = any(each.kind == "ridge" for each in header.ice)
        self._targets = {f"traffic.{t.id}": Vessel.target(t) for t in header.course.traffic}
        self._ground = self._ornaments = self._fittings = self._channel = self._sails = NOTHING
        self._fitted_at: object = None
        self._broken_at: object = None

    def picture(self, lookout: Lookout, width: int, height: int) -> Picture:
        station, frame = self._station, self._station.frame
        pose = Pose(frame["north_m"], frame["east_m"], frame["heading_deg"])
        camera, sky = lookout.camera(pose, width, height), sky_of(frame, self._latitude)
        thickness, header = frame["order.ice.thickness_m"], station.feed.header
        icy = bool(thickness or header.ice)
        self._follow(pose, frame, icy)

        solids = list(self._own_ship(pose, frame, lookout.viewpoint not in ("Centre", "Aft")))
        streaks = [
            *surface.wake(station.ship, station.feed.track(), frame),
            *surface.wash(station.ship, frame),
        ]
        shining = (
            list(lamps.of_marks(self._shore.lamps, camera.eye, frame["time_s"]))
            if sky.lamps_lit
            else []
        )
        if sky.lamps_lit and lookout.viewpoint == "Outside":
            shining += lamps.of_vessel(self.vessel, pose, camera.eye)
        elif sky.lamps_lit:
            shining.append(lamps.steering_light(self.vessel, pose))
        for vessel, at, speed in self._others(pose, frame):
            distance = math.hypot(at.north - camera.eye[0], at.east - camera.eye[1])
            off = math.degrees(math.atan2(at.east - camera.eye[1], at.north - camera.eye[0]))
            if (
                distance > 6 * vessel.length
                and abs(math.remainder(off - camera.bearing_deg, 360)) > camera.half_field_deg + 25
            ):
                continue
            if vessel.length * camera.focal > _DETAIL_PIXELS * distance:
                solids += [(vessels.body(vessel), at), (vessels.wheelhouse(vessel), at)]
            elif distance < 1.5 * sky.visibility_m:
                solids.append((vessels.from_afar(vessel), at))
            ends = (complex(*at.to_sea(x * vessel.length, 0.0)) for x in (0.3, -0.5 - 0.4 * speed))
            streaks.append(
                (next(ends), next(ends), vessel.beam, 1.5 * vessel.beam, min(speed / 5, 1), 0)
            )
            shining += lamps.of_vessel(vessel, at, camera.eye) if sky.lamps_lit else ()
        still = (self._ropes(pose, frame), self._fittings, self._sails)
        solids += [(mesh, ORIGIN) for mesh in still if len(mesh)]

        wind_kn, waves_m = frame["order.weather.wind_kn"], frame["order.weather.wave_height_m"]
        lamp = Pose(*camera.eye[:2], camera.bearing_deg)
        if lookout.viewpoint == "Outside":
            lamp = Pose(
                *pose.to_sea(self.vessel.bridge_x, 0.0), pose.heading_deg + station.facing_deg
            )
        return Picture(
            camera,
            sky,
            frame["time_s"],
            -cmath.rect(
                max(wind_kn, 0.01) * KNOT, math.radians(frame["order.weather.wind_from_deg"])
            ),
            min(max(wind_kn / 45.0, waves_m / 7.0), 1.0),
            header.ice_concentration_tenths / 10.0 * (thickness > 0.0) if icy else None,
            self._ice,
            self._channel,
            surface.foam(streaks),
            solids,
            self._ground,
            self._ornaments,
            lamps.glimmers(shining, camera, sky),
            lamp if icy and sky.darkness > 0.5 and not frame["plant.blackout"] else None,
            bool(frame["order.weather.snow"]),
        )

    def _follow(self, pose: Pose, frame: Frame, icy: bool) -> None:
        """Makes anew what depends on where she is, once she has moved on."""
        square = (pose.north // _FITTINGS_STEP_M, pose.east // _FITTINGS_STEP_M)
        if square != self._fitted_at:
            self._fitted_at, shore, here = square, self._shore, (pose.north, pose.east)
            self._fittings = joined([shore.fittings(*here), seen_from(shore.marks, *here, 0.0005)])
            self._ground = seen_from(shore.ground, *here, 0.012)
            self._ornaments = seen_from(shore.ornaments, *here, 0.003)
        moment = int(frame["time_s"] / max(self._station.feed.rate / 2, 1.0))
        if icy and moment != self._broken_at:
            self._broken_at, around = moment, (pose.north, pose.east)
            outlines = channel_outlines(self._station.feed, frame, around, _CHANNEL_REACH_M, 30.0)
            self._channel = surface.channel(outlines)
            self._sails = self._ridges.near(*around, outlines) if self._has_ridges else NOTHING

    def _own_ship(self, pose: Pose, frame: Frame, whole: bool) -> Iterator[tuple[Mesh, Pose]]:
        yield vessels.body(self.vessel), pose
        if whole:
            yield vessels.wheelhouse(self.vessel), pose
        if barge := self._station.ship.barge:
            hull = vessels.barge(barge.length_m, barge.beam_m, barge.block_coefficient)
            yield hull, barge_pose(barge, frame, pose)

    def _others(self, pose: Pose, frame: Frame) -> Iterator[tuple[Vessel, Pose, float]]:
        """Each with the speed, in m/s, that her wash goes with."""
        for tug in self._station.ship.deck.tugs:
            effort = frame[f"{tug.key}.force_tf"] / tug.bollard_pull_tf
            yield TUG, tug_pose(self._station.ship, tug, frame, pose), 5.0 * abs(effort)
        for key, vessel in self._targets.items():
            at = Pose(frame[f"{key}.north_m"], frame[f"{key}.east_m"], frame[f"{key}.heading_deg"])
            yield vessel, at, frame[f"{key}.speed_kn"] * KNOT

    def _ropes(self, pose: Pose, frame: Frame) -> Mesh:
        deck, z = self._station.ship.deck, self.vessel.freeboard
        ropes, chains = [], []
        for name, x in deck.fairleads_m.items():
            if frame.label(f"line.{name}.state") in ("running-out", "fast"):
                bollard = (
                    frame[f"line.{name}.north_m"],
                    frame[f"line.{name}.east_m"],
                    QUAY_HEIGHT + 0.5,
                )
                ropes.append(((*pose.to_sea(x, frame[f"line.{name}.y_m"]), z), bollard))
        for tug in deck.tugs:
            if frame.label(f"order.{tug.key}.action") == "pull":
                at = tug_pose(self._station.ship, tug, frame, pose)
                ropes.append(((*pose.to_sea(tug.x_m, 0.0), z), (*at.to_sea(11.0, 0.0), 3.0)))
        for name, hawse in deck.hawses_m.items():
            if frame.label(f"anchor.{name}.state") in ("holding", "dragging"):
                start = np.array([*pose.to_sea(*hawse), z])
                anchor = (
                    frame[f"anchor.{name}.north_m"],
                    frame[f"anchor.{name}.east_m"],
                    -frame["depth_m"],
                )
                chains.append(
                    (tuple(start), tuple(start + (anchor - start) * z / (z + frame["depth_m"])))
                )
        radius = 0.05 + 0.12 * self.vessel.gauge
        drawn = ((ropes, _ROPE), (chains, _CHAIN))
        return joined(
            rods([a for a, _ in ends], [b for _, b in ends], radius, colour)
            for ends, colour in drawn
            if ends
        )
