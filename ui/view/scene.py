"""All that is to be seen at one moment, for either way of drawing it."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from simulator.basics.units import KNOT
from simulator.catalogue.signals import Frame
from simulator.navigation.other_ships import OtherShip
from simulator.navigation.status import Status, status_of
from simulator.ships.profile import ShipProfile
from ui.chart.deck_gear import tug_pose
from ui.chart.other_ships import pose_of_another
from ui.chart.own_ship import barge_pose
from ui.chart.viewport import Pose, direction_on_chart, true_pose
from ui.kit.station import Station
from ui.view import lamps, ship_meshes, surface
from ui.view.camera import Camera, Lookout, Viewpoint
from ui.view.mesh import NOTHING, Mesh, seen_from
from ui.view.ropes import ropes
from ui.view.ship_meshes import TUG, Looks
from ui.view.shore import Shore
from ui.view.sky import USUAL_LATITUDE, Sky, sky_of

ORIGIN = Pose(0.0, 0.0, 0.0)
_CHANNEL_REACH_M, _FITTINGS_STEP_M = 5000.0, 300.0
_DETAIL_PIXELS = 120.0  # a ship that is shorter than this in the picture is drawn simply
_ROPES_SEEN_M = 1500.0
_SNOW_LINE_DEG = 66.5
Solid = tuple[Mesh, Pose]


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
    solids: list[Solid]  # her own hull first
    ground: Mesh
    ornaments: Mesh  # invented hills and buildings
    glimmers: list[lamps.Glimmer]
    searchlight: Pose | None
    snowing: bool


class _Other(NamedTuple):
    """A tug, a target or another vessel."""

    vessel: Looks
    pose: Pose
    speed: float  # in m/s, that her wash goes with
    ship: OtherShip | None = None  # if she is a vessel

    def is_in_view(self, camera: Camera) -> bool:
        off = math.remainder(
            direction_on_chart(camera.eye, self.pose.place) - camera.bearing_deg, 360
        )
        close = self._distance(camera) <= 6 * self.vessel.length
        return close or abs(off) <= camera.half_field_deg + 25

    def solids(self, camera: Camera, sky: Sky) -> Iterator[Solid]:
        distance = self._distance(camera)
        if self.vessel.length * camera.focal > _DETAIL_PIXELS * distance:
            yield ship_meshes.body(self.vessel), self.pose
            yield ship_meshes.wheelhouse(self.vessel), self.pose
        elif distance < 1.5 * sky.visibility_m:
            yield ship_meshes.from_afar(self.vessel), self.pose

    def gear(self, camera: Camera, frame: Frame) -> Iterator[Solid]:
        """A vessel's barge, and from close by her lines and cables."""
        if self.ship and (profile := self.ship.profile):
            hers = self.ship.own_frame(frame)
            yield from _barge(profile, hers, self.pose)
            near = self._distance(camera) < _ROPES_SEEN_M + self.vessel.length
            if near and len(mesh := ropes(profile, self.vessel, hers, self.pose)):
                yield mesh, ORIGIN

    def lights(self, camera: Camera, frame: Frame) -> Iterator[lamps.Shining]:
        status = status_of(self.ship.own_frame(frame)) if self.ship else Status.UNDER_WAY
        return lamps.of_vessel(self.vessel, self.pose, camera.eye, status)

    def _distance(self, camera: Camera) -> float:
        return math.dist(self.pose.place, camera.eye[:2])


def _barge(ship: ShipProfile, frame: Frame, pose: Pose) -> Iterator[Solid]:
    if barge := ship.barge:
        hull = ship_meshes.barge(barge.length_m, barge.beam_m, barge.block_coefficient)
        yield hull, barge_pose(barge, frame, pose)


def _tugs(ship: ShipProfile, frame: Frame, pose: Pose) -> Iterator[_Other]:
    for tug in ship.deck.tugs:
        effort = frame[f"{tug.key}.force_tf"] / tug.bollard_pull_tf
        yield _Other(TUG, tug_pose(ship, tug, frame, pose), 5.0 * abs(effort))


def _wind(frame: Frame) -> complex:
    """Never quite calm, so that the waves have a direction."""
    speed = max(frame["order.weather.wind_kn"], 0.01) * KNOT
    return -cmath.rect(speed, math.radians(frame["order.weather.wind_from_deg"]))


def _roughness(frame: Frame) -> float:
    wind_kn, waves_m = frame["order.weather.wind_kn"], frame["order.weather.wave_height_m"]
    return min(max(wind_kn / 45.0, waves_m / 7.0), 1.0)


class Scene:
    def __init__(self, station: Station) -> None:
        header, self._station = station.feed.header, station
        self.vessel = Looks.own(station.ship)
        origin = header.area.origin
        self._latitude = origin.latitude_deg if origin else USUAL_LATITUDE
        icy = self._ice_cover(station.frame) is not None
        self._shore = Shore(header.area, icy or abs(self._latitude) > _SNOW_LINE_DEG)
        self._ice, self._ridges = surface.ice_field(header.ice), surface.Ridges(header.ice)
        self._has_ridges = any(each.kind == "ridge" for each in header.ice)
        self._looks = {
            ship: Looks.own(ship.profile)
            if ship.profile
            else Looks.target(ship.length_m, ship.beam_m)
            for ship in station.others
        }
        self._ground = self._ornaments = self._fittings = self._channel = self._sails = NOTHING
        self._fitted_at: object = None
        self._broken_at: object = None

    def picture(self, lookout: Lookout, width: int, height: int) -> Picture:
        frame = self._station.frame
        pose, ice_cover = true_pose(frame), self._ice_cover(frame)
        camera, sky = lookout.camera(pose, width, height), sky_of(frame, self._latitude)
        icy = ice_cover is not None
        self._follow(pose, frame, icy)
        others = [each for each in self._others(pose, frame) if each.is_in_view(camera)]
        shining = self._ships_lights(lookout, pose, camera, others) if sky.lamps_lit else ()
        searching = icy and sky.darkness > 0.5 and not frame["plant.blackout"]
        return Picture(
            camera=camera,
            sky=sky,
            time_s=frame["time_s"],
            wind=_wind(frame),
            roughness=_roughness(frame),
            ice_cover=ice_cover,
            ice=self._ice,
            channel=self._channel,
            foam=self._foam(frame, others),
            solids=[
                *self._own_ship(lookout, pose, frame),
                *(solid for other in others for solid in other.solids(camera, sky)),
                *(solid for other in others for solid in other.gear(camera, frame)),
                *self._small_things(pose, frame),
            ],
            ground=self._ground,
            ornaments=self._ornaments,
            glimmers=[
                *self._shore.lamps.glimmers(camera, sky, frame["time_s"]),
                *lamps.glimmers(shining, camera, sky),
            ],
            searchlight=self._searchlight(lookout, pose, camera) if searching else None,
            snowing=bool(frame["order.weather.snow"]),
        )

    def _ice_cover(self, frame: Frame) -> float | None:
        header = self._station.feed.header
        if frame["order.ice.thickness_m"]:
            return header.ice_concentration_tenths / 10.0
        return 0.0 if header.ice else None

    def _follow(self, pose: Pose, frame: Frame, icy: bool) -> None:
        """Makes anew what depends on where she is, once she has moved on."""
        tide_m = round(frame["order.water.tide_m"], 1)
        square = (pose.north // _FITTINGS_STEP_M, pose.east // _FITTINGS_STEP_M, tide_m)
        if square != self._fitted_at:
            self._fitted_at, shore, here = square, self._shore, pose.place
            self._fittings = shore.small_things(*here, tide_m)
            self._ground = seen_from(shore.ground, *here, 0.012)
            self._ornaments = seen_from(shore.ornaments, *here, 0.003)
        moment = int(frame["time_s"] / max(self._station.feed.rate / 2, 1.0))
        if icy and moment != self._broken_at:
            self._broken_at, around = moment, pose.place
            outlines = self._station.channels.outlines(frame, around, _CHANNEL_REACH_M, 30.0)
            self._channel = surface.channel(outlines)
            self._sails = self._ridges.near(*around, outlines) if self._has_ridges else NOTHING

    def _own_ship(self, lookout: Lookout, pose: Pose, frame: Frame) -> Iterator[Solid]:
        yield ship_meshes.body(self.vessel), pose
        if lookout.viewpoint not in (Viewpoint.CENTRE, Viewpoint.AFT):
            yield ship_meshes.wheelhouse(self.vessel), pose
        yield from _barge(self._station.ship, frame, pose)

    def _others(self, pose: Pose, frame: Frame) -> Iterator[_Other]:
        yield from _tugs(self._station.ship, frame, pose)
        for ship, looks in self._looks.items():
            hers, speed = pose_of_another(frame, ship), ship.read(frame, "sog_kn") * KNOT
            yield _Other(looks, hers, speed, ship if ship.profile else None)
            if ship.profile and ship.profile.deck.tugs:
                yield from _tugs(ship.profile, ship.own_frame(frame), hers)

    def _small_things(self, pose: Pose, frame: Frame) -> list[Solid]:
        meshes = (ropes(self._station.ship, self.vessel, frame, pose), self._fittings, self._sails)
        return [(mesh, ORIGIN) for mesh in meshes if len(mesh)]

    def _foam(self, frame: Frame, others: list[_Other]) -> Mesh:
        ship, track = self._station.ship, self._station.feed.track()
        wakes = (surface.wake_of_another(*other[:3]) for other in others)
        return surface.foam([*surface.wake(ship, track, frame), *surface.wash(ship, frame), *wakes])

    def _ships_lights(
        self, lookout: Lookout, pose: Pose, camera: Camera, others: list[_Other]
    ) -> Iterator[lamps.Shining]:
        frame = self._station.frame
        if lookout.is_outside:
            yield from lamps.of_vessel(self.vessel, pose, camera.eye, status_of(frame))
        else:
            yield lamps.steering_light(self.vessel, pose)
        for other in others:
            yield from other.lights(camera, frame)

    def _searchlight(self, lookout: Lookout, pose: Pose, camera: Camera) -> Pose:
        """On board, it follows the gaze."""
        if lookout.is_outside:
            bridge = pose.to_sea(self.vessel.bridge_x, 0.0)
            return Pose(*bridge, pose.heading_deg + self._station.facing_deg)
        return Pose(*camera.eye[:2], camera.bearing_deg)
