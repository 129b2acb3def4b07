"""The view where there is no OpenGL: the largest faces, painted from the back to the front."""

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QLinearGradient, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from simulator.basics.arrays import Floats
from ui.view.camera import NEAR_M, Camera
from ui.view.mesh import COLOUR, NORMAL, PLACE, Mesh, joined, placed
from ui.view.scene import ORIGIN, Picture

_MOST_FACES = 260
_WATER, _ICE = np.array([0.2, 0.36, 0.46]), np.array([0.93, 0.95, 0.96])


def _ink(colour: Floats) -> QColor:
    return QColor.fromRgbF(*np.clip(colour, 0.0, 1.0).tolist())


def _in_front(corners: Floats) -> Floats:
    """The part of a triangle that is ahead of the eye."""
    kept = []
    for start, end in zip(corners, corners[[1, 2, 0]], strict=True):
        if start[2] >= NEAR_M:
            kept.append(start)
        if (start[2] >= NEAR_M) != (end[2] >= NEAR_M):
            kept.append(start + (end - start) * (NEAR_M - start[2]) / (end[2] - start[2]))
    return np.array(kept)


def _worth_painting(camera: Camera, seen: Floats) -> list[int]:
    """Indices. A face that is far off counts for more, or no buoy would ever be chosen."""
    depth = np.maximum(seen[..., 2:], NEAR_M)
    flat = camera.on_screen(np.concatenate([seen[..., :2], depth], axis=-1))
    low, high = (
        np.maximum(flat.min(axis=1), 0),
        np.minimum(flat.max(axis=1), (camera.width, camera.height)),
    )
    area = np.maximum(high - low, 0.0).prod(axis=1) * (seen[..., 2].max(axis=1) > NEAR_M)
    best = np.argsort(-area * depth.min(axis=(1, 2)))[:_MOST_FACES]
    return sorted(best[area[best] > 0.3].tolist())


class PaintedView(QWidget):
    def __init__(self, picture: Callable[[], Picture]) -> None:
        super().__init__()
        self._picture = picture
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)

    def paintEvent(self, event: QPaintEvent) -> None:
        picture = self._picture()
        camera, sky = picture.camera, picture.sky
        light = sky.skylight + 0.6 * sky.sunlight
        with QPainter(self) as painter:
            painter.setPen(Qt.PenStyle.NoPen)
            self._paint_sky_and_sea(painter, picture, light)
            for flat in (picture.ice, picture.channel):
                share = flat[:, :1, COLOUR.start] * (1.0 - 0.5 * flat[:, :1, COLOUR.start + 1])
                self._paint(painter, picture, flat, light * (_WATER + share * (_ICE - _WATER)))
            own, *others = (
                each if pose is ORIGIN else placed(each, pose.place, pose.heading_deg)
                for each, pose in picture.solids
            )
            for mesh in (picture.ground, joined(others), own):
                self._paint_solids(painter, picture, mesh, light)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for place, tint, brightness in picture.glimmers:
                if (seen := camera.seen(np.array(place)))[2] > NEAR_M:
                    painter.setBrush(_ink(np.array(tint)))
                    radius = 1.2 + 2.5 * brightness
                    painter.drawEllipse(QPointF(*camera.on_screen(seen)), radius, radius)

    def _paint_sky_and_sea(self, painter: QPainter, picture: Picture, light: Floats) -> None:
        camera, sky = picture.camera, picture.sky
        surface = light * (_WATER + (picture.ice_cover or 0.0) * (_ICE - _WATER))
        horizon = camera.horizon_y
        gradient = QLinearGradient(0, horizon - camera.focal, 0, horizon + camera.focal)
        gradient.setColorAt(0.3, _ink(sky.zenith))
        gradient.setColorAt(0.5, _ink(sky.horizon))
        for dip in (0.002, 0.006, 0.02, 0.06, 0.2, 1.0):
            clear = np.exp(-sky.extinction * camera.eye[2] / dip)
            gradient.setColorAt(0.5 + dip / 2, _ink(sky.horizon + clear * (surface - sky.horizon)))
        painter.fillRect(self.rect(), gradient)

    def _paint_solids(self, painter: QPainter, picture: Picture, mesh: Mesh, light: Floats) -> None:
        upright, lowest = np.abs(mesh[:, 0, NORMAL.stop - 1]), mesh[..., 2].min(axis=1)
        # From above, what stands higher lies in front. Of equals, a level face lies underneath.
        ranges = np.linalg.norm(mesh[..., PLACE].mean(axis=1) - picture.camera.eye, axis=1)
        order = np.lexsort((-ranges, upright < 0.9, np.round(lowest, 1)))
        shade = 0.75 + 0.25 * upright + 0.1 * np.abs(mesh[:, 0, NORMAL.start])
        self._paint(
            painter, picture, mesh[order], (mesh[:, 0, COLOUR] * light * shade[:, None])[order]
        )

    def _paint(self, painter: QPainter, picture: Picture, mesh: Mesh, colours: Floats) -> None:
        camera, sky = picture.camera, picture.sky
        seen = camera.seen(mesh[..., PLACE].astype(float))
        clear = np.exp(-sky.extinction * np.linalg.norm(seen, axis=2).min(axis=1, keepdims=True))
        inks = np.clip(sky.horizon + clear * (colours - sky.horizon), 0.0, 1.0).tolist()
        chosen = _worth_painting(camera, seen)
        whole = (seen[chosen, :, 2].min(axis=1) >= NEAR_M).tolist()
        flat = camera.on_screen(seen[chosen] + 1e-9).tolist()
        for index, is_whole, corners in zip(chosen, whole, flat, strict=True):
            points = corners if is_whole else camera.on_screen(_in_front(seen[index])).tolist()
            painter.setBrush(QColor.fromRgbF(*inks[index]))
            painter.drawConvexPolygon([QPointF(*at) for at in points])
