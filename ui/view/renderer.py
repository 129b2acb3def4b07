"""Draws a picture with OpenGL, in the context that is current."""

import cmath
import ctypes
import math
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QSize
from PySide6.QtGui import QOpenGLFunctions
from PySide6.QtOpenGL import QOpenGLFramebufferObject, QOpenGLTexture

from simulator.basics.arrays import Floats
from ui.view import gl, textures
from ui.view.mesh import Mesh, at_height, circle, faces, joined, walls
from ui.view.scene import ORIGIN, Picture
from ui.view.spots import spots_of

_RINGS_M = (0.0, 40.0, 250.0, 1500.0, 10_000.0, 90_000.0)
_DOME_M = 1000.0
_ICE_TILE_M = 1024.0
_SAMPLES, _QUICK_PIXELS = 4, 90_000


def _ring(radius: float, z: float) -> Floats:
    return at_height(radius * circle(12), z)


def _bands(rings: list[Floats]) -> Mesh:
    return joined(walls(*pair, (0, 0, 0)) for pair in pairwise(rings))


def _wave_map(picture: Picture, tile_m: float, veer: float, speed: float) -> tuple[float, ...]:
    """Worked out here in double precision, or the sea would shimmer far from the origin."""
    turn = cmath.rect(1.0 / tile_m, cmath.phase(picture.wind) + veer)
    shift = complex(*picture.camera.eye[:2]) * turn.conjugate() - speed * picture.time_s / tile_m
    return turn.real, turn.imag, shift.real % 1.0, shift.imag % 1.0


def _air(picture: Picture) -> dict[str, ArrayLike]:
    """The uniforms of air.glsl, which every shader begins with."""
    camera, sky, lamp = picture.camera, picture.sky, picture.searchlight or ORIGIN
    north, east, up = camera.eye
    beam = cmath.rect(1.0, math.radians(lamp.heading_deg)) if picture.searchlight else 0j
    return {
        "projection": camera.projection,
        "eye_height": float(up),
        "searchlight": (lamp.north - north, lamp.east - east, beam.real, beam.imag),
        "sun": sky.sun,
        "zenith": sky.zenith,
        "horizon": sky.horizon,
        "sunlight": sky.sunlight,
        "skylight": sky.skylight,
        "extinction": float(sky.extinction),
        "darkness": float(sky.darkness),
        "cloud": float(sky.cloud),
    }


class Renderer:
    def __init__(self, functions: QOpenGLFunctions) -> None:
        self._gl = functions
        self._clear = gl.unlocked("glClear", ctypes.c_uint)
        self._finish = gl.unlocked("glFinish")
        self._plain = gl.Program(functions, "plain", "plain")
        self._sky = gl.Program(functions, "plain", "sky")
        self._seas = {
            ice: gl.Program(functions, "plain", "sea", "ICE" * ice) for ice in (False, True)
        }
        self._solid = gl.Program(functions, "solid", "solid")
        self._spot = gl.Program(functions, "spot", "spot")
        self._copier = gl.Program(functions, "copy", "copy")
        self._ripples = gl.texture(textures.ripples())
        self._floes: QOpenGLTexture | None = None
        self._disc = gl.Buffer(_bands([_ring(radius, 0.0) for radius in _RINGS_M]))
        dome = [_ring(_DOME_M, -0.03 * _DOME_M), _ring(_DOME_M, _DOME_M), _ring(0.0, _DOME_M)]
        self._dome = gl.Buffer(_bands(dome))
        self._screen = gl.Buffer(faces([(-1, -1, 0), (3, -1, 0), (-1, 3, 0)], 0.0))
        self._layers: dict[str, QOpenGLFramebufferObject] = {}
        # By the mesh's id. The mesh is kept with it, so that the id stays its own.
        self._buffers: dict[int, tuple[Mesh, gl.Buffer]] = {}
        self._unused: set[int] = set()

    def draw(self, picture: Picture, target: int, pixel_ratio: float, fine: bool) -> None:
        """Unless it is to be fine, edges are not smoothed, and sea and sky get fewer pixels."""
        camera, air = picture.camera, _air(picture)
        self._unused = set(self._buffers)
        size = QSize(camera.width, camera.height) * pixel_ratio
        share = 1.0 if fine else min((_QUICK_PIXELS / (size.width() * size.height())) ** 0.5, 1.0)
        # Waves and ice lie across the picture, so they miss columns less than they would miss rows.
        reduced = QSize(round(size.width() * share**1.3), round(size.height() * share**0.7))
        covering = self._enter("covering", reduced)
        self._draw_covering(picture)
        backdrop = self._enter("backdrop", reduced)
        self._draw_sky_and_sea(picture, air, covering)
        smooth = self._enter("smooth", size, _SAMPLES) if fine else None
        if not smooth:
            self._gl.glBindFramebuffer(gl.FRAMEBUFFER, target)
            self._gl.glViewport(0, 0, size.width(), size.height())
        self._clear(gl.DEPTH_BUFFER)
        self._copy(backdrop)
        self._gl.glEnable(gl.DEPTH_TEST)
        self._draw_solids(picture, air)
        self._draw_spots(picture, pixel_ratio)
        self._gl.glDisable(gl.DEPTH_TEST)
        if smooth:
            QOpenGLFramebufferObject.blitFramebuffer(backdrop, smooth)
            self._gl.glBindFramebuffer(gl.FRAMEBUFFER, target)
            self._copy(backdrop)
        if not fine:
            self._finish()  # or the wait would come later, under Python's lock
        for key in self._unused:
            self._buffers.pop(key)[1].destroy()

    def close(self) -> None:
        of_meshes = (buffer for _, buffer in self._buffers.values())
        for buffer in (self._disc, self._dome, self._screen, *of_meshes):
            buffer.destroy()
        for each in filter(None, (self._ripples, self._floes)):
            each.destroy()
        self._layers.clear()

    def _buffer(self, mesh: Mesh) -> gl.Buffer:
        if id(mesh) not in self._buffers:
            self._buffers[id(mesh)] = (mesh, gl.Buffer(mesh))
        self._unused.discard(id(mesh))
        return self._buffers[id(mesh)][1]

    def _enter(self, name: str, size: QSize, samples: int = 0) -> QOpenGLFramebufferObject:
        if name not in self._layers or self._layers[name].size() != size:
            self._layers[name] = gl.layer(self._gl, size, samples)
        self._layers[name].bind()
        self._gl.glViewport(0, 0, size.width(), size.height())
        return self._layers[name]

    def _copy(self, layer: QOpenGLFramebufferObject) -> None:
        self._gl.glBindTexture(gl.TEXTURE_2D, layer.texture())
        self._copier.use(layer=0)
        self._copier.draw(self._screen)

    def _draw_covering(self, picture: Picture) -> None:
        functions, plain = self._gl, self._plain
        functions.glClearColor(picture.ice_cover or 0.0, 0.0, 0.0, 1.0)
        self._clear(gl.COLOUR_BUFFER)
        plain.use(projection=picture.camera.projection, shift=np.negative(picture.camera.eye))
        plain.draw(self._buffer(picture.ice))
        functions.glEnable(gl.BLEND)
        functions.glBlendFunc(gl.ONE, gl.ONE)
        plain.draw(self._buffer(picture.channel))
        plain.draw(self._buffer(picture.foam))
        functions.glDisable(gl.BLEND)

    def _draw_sky_and_sea(
        self, picture: Picture, air: dict[str, ArrayLike], covering: QOpenGLFramebufferObject
    ) -> None:
        icy, eye = picture.ice_cover is not None, picture.camera.eye
        if icy:
            self._floes = self._floes or gl.texture(textures.floes())
            self._floes.bind(1)
        self._gl.glActiveTexture(gl.TEXTURE_0 + 2)
        self._gl.glBindTexture(gl.TEXTURE_2D, covering.texture())
        self._ripples.bind(0)
        downwind = picture.wind / abs(picture.wind)
        drift = -2e-4 * downwind * picture.time_s
        self._sky.use(**air, shift=(0.0, 0.0, 0.0), ripples=0, cloud_drift=(drift.real, drift.imag))
        self._sky.draw(self._dome)
        self._seas[icy].use(
            **air,
            shift=(0.0, 0.0, -eye[2]),
            ripples=0,
            floes=1,
            covering=2,
            swell=_wave_map(picture, 310.0, 0.0, 4.0),
            chop=_wave_map(picture, 53.0, 0.5, 1.3),
            downwind=(downwind.real, downwind.imag),
            ice_origin=(eye[0] % _ICE_TILE_M, eye[1] % _ICE_TILE_M),
            roughness=float(picture.roughness),
        )
        self._seas[icy].draw(self._disc)

    def _draw_solids(self, picture: Picture, air: dict[str, ArrayLike]) -> None:
        north, east, up = picture.camera.eye
        self._solid.use(**air)
        for mesh, pose in (*picture.solids, (picture.ornaments, ORIGIN), (picture.ground, ORIGIN)):
            turn = math.radians(pose.heading_deg)
            self._solid.use(
                shift=(pose.north - north, pose.east - east, -up),
                ahead=(math.cos(turn), math.sin(turn)),
                floodlit=float(pose is not picture.solids[0][1]),
            )
            self._solid.draw(self._buffer(mesh))

    def _draw_spots(self, picture: Picture, pixel_ratio: float) -> None:
        functions, spots = self._gl, spots_of(picture, pixel_ratio)
        if len(spots):
            for switch in (gl.BLEND, gl.POINT_SIZE, gl.POINT_SPRITE):
                functions.glEnable(switch)
            functions.glBlendFuncSeparate(gl.ONE, gl.ONE_MINUS_SOURCE_ALPHA, 0, gl.ONE)
            functions.glDepthMask(False)
            self._spot.use(projection=picture.camera.projection)
            self._spot.draw(self._buffer(spots.astype(np.float32)), gl.POINTS)
            functions.glDepthMask(True)
            functions.glDisable(gl.BLEND)
