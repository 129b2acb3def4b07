"""Where the eye is, and which way it looks."""

import math
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property

import numpy as np

from simulator.basics.arrays import Floats
from simulator.ships.figures import bounded
from ui.chart.viewport import Pose
from ui.view.mesh import Place
from ui.view.ship_meshes import Looks

NAKED_EYE_DEG = 70.0
BINOCULARS = 7.0
NEAR_M, FAR_M = 1.5, 150_000.0
_Stance = tuple[Place, float, float]  # the eye, its bearing and its pitch


class Viewpoint(Enum):
    CENTRE = auto()
    PORT = auto()
    STARBOARD = auto()
    AFT = auto()
    OUTSIDE = auto()


@dataclass(frozen=True)
class Camera:
    eye: Place
    bearing_deg: float
    pitch_deg: float
    focal: float  # in pixels
    width: int
    height: int

    @cached_property
    def axes(self) -> Floats:
        """To the right, up, and into the picture."""
        turn, pitch = math.radians(self.bearing_deg), math.radians(self.pitch_deg)
        north, east, level, rise = math.cos(turn), math.sin(turn), math.cos(pitch), math.sin(pitch)
        return np.array(
            [
                (-east, north, 0),
                (-rise * north, -rise * east, level),
                (level * north, level * east, rise),
            ]
        )

    @cached_property
    def projection(self) -> Floats:
        """From metres off the eye to OpenGL's clip space."""
        matrix, depth = np.zeros((4, 4)), (FAR_M + NEAR_M) / (FAR_M - NEAR_M)
        scales = (2 * self.focal / self.width, 2 * self.focal / self.height, depth, 1.0)
        matrix[:, :3] = self.axes[[0, 1, 2, 2]] * np.array(scales)[:, None]
        matrix[2, 3] = -NEAR_M * (1.0 + depth)
        return matrix

    @property
    def half_field_deg(self) -> float:
        return math.degrees(math.atan(math.hypot(self.width, self.height) / 2 / self.focal))

    @property
    def horizon_y(self) -> float:
        """The row of the picture that is level with the eye."""
        return self.height / 2 + self.focal * math.tan(math.radians(self.pitch_deg))

    def seen(self, places: Floats) -> Floats:
        """Metres to the right, up and into the picture."""
        return np.asarray((places - self.eye) @ self.axes.T)

    def on_screen(self, seen: Floats) -> Floats:
        middle = np.array([self.width, self.height]) / 2
        return np.asarray(middle + seen[..., :2] * (self.focal, -self.focal) / seen[..., 2:])

    def bearing_at(self, x: float, y: float) -> float:
        north, east, _ = (x - self.width / 2, self.height / 2 - y, self.focal) @ self.axes
        return math.degrees(math.atan2(east, north)) % 360.0

    def x_of(self, bearing_deg: float, y: float) -> float | None:
        """Where that bearing crosses a row of the picture, unless it lies behind."""
        off, pitch = math.radians(bearing_deg - self.bearing_deg), math.radians(self.pitch_deg)
        level = self.focal * math.cos(pitch) - (self.height / 2 - y) * math.sin(pitch)
        return self.width / 2 + level * math.tan(off) if math.cos(off) > 0.05 else None


class Lookout:
    """The viewpoint that is chosen, and how the head is turned there."""

    def __init__(self, vessel: Looks) -> None:
        self._vessel = vessel
        self.viewpoint = Viewpoint.CENTRE
        self.turn_deg = self.tilt_deg = 0.0
        self.power = 1.0

    @property
    def is_outside(self) -> bool:
        return self.viewpoint is Viewpoint.OUTSIDE

    @property
    def is_magnified(self) -> bool:
        return self.power > 1.5

    def go_to(self, viewpoint: Viewpoint) -> None:
        self.viewpoint, self.turn_deg, self.tilt_deg, self.power = viewpoint, 0.0, 0.0, 1.0

    def look_round(self, right_deg: float, up_deg: float) -> None:
        self.turn_deg = math.remainder(self.turn_deg + right_deg, 360.0)
        highest = 14.0 if self.is_outside else 35.0
        self.tilt_deg = bounded(self.tilt_deg + up_deg, -60.0, highest)

    def magnify(self, factor: float) -> None:
        self.power = bounded(self.power * factor, 0.7, 2 * BINOCULARS)

    def camera(self, pose: Pose, width: int, height: int) -> Camera:
        half_field = math.radians(NAKED_EYE_DEG / 2)
        focal = self.power * max(width, 1.5 * height) / 2 / math.tan(half_field)
        stand = self._outside if self.is_outside else self._on_board
        return Camera(*stand(pose, focal, height), focal, width, height)

    def _outside(self, pose: Pose, focal: float, height: int) -> _Stance:
        length = self._vessel.length
        bearing, pitch = pose.heading_deg + self.turn_deg - 50.0, self.tilt_deg - 16.0
        distance = max(1.3 * length, 0.5 * length * focal / self.power / height)
        back, up = (distance * part(math.radians(-pitch)) for part in (math.cos, math.sin))
        eye = (*Pose(*pose.place, bearing).to_sea(-back, 0.0), up)
        # A little above her, to keep the horizon in the picture.
        return eye, bearing, pitch + math.degrees(math.atan(0.13 * height / focal))

    def _on_board(self, pose: Pose, focal: float, height: int) -> _Stance:
        v = self._vessel
        wing = 0.5 * v.beam + 0.8
        x, y, facing = {
            Viewpoint.CENTRE: (v.bridge_x + 0.3, 0.0, 0.0),
            Viewpoint.PORT: (v.bridge_x - 0.3, -wing, 0.0),
            Viewpoint.STARBOARD: (v.bridge_x - 0.3, wing, 0.0),
            Viewpoint.AFT: (v.house[0] - 0.3, 0.0, 180.0),
        }[self.viewpoint]
        # The horizon stands high in the picture: a ship handler looks at her deck and the water.
        pitch = self.tilt_deg - math.degrees(math.atan(0.24 * height / focal))
        up = v.aft_eye_height if facing else v.eye_height
        return (*pose.to_sea(x, y), up), pose.heading_deg + self.turn_deg + facing, pitch
