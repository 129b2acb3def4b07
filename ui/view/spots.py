"""Lights, their reflections, stars and snowflakes, as points in the layout of a mesh's corners."""

from functools import cache

import numpy as np

from simulator.basics.arrays import Floats
from ui.view.mesh import COLOUR, NORMAL, PLACE
from ui.view.scene import Picture

_FLAKES, _FLURRY_M, _FALL = 2500, 36.0, 1.3
_STARS, _STARS_AT_M = 900, 100_000.0
_SIZE, _NARROW, _HIDING = range(NORMAL.start, NORMAL.stop)  # a point needs no normal


def _spots(
    places: Floats, sizes: Floats, tints: Floats, narrow: float = 1.0, hiding: float = 0.0
) -> Floats:
    rows = np.zeros((len(places), 10))
    rows[:, PLACE], rows[:, COLOUR] = places, tints
    rows[:, _SIZE], rows[:, _NARROW], rows[:, _HIDING] = sizes, narrow, hiding
    return rows


@cache
def _scatter(count: int) -> Floats:
    return np.random.default_rng(count).random((count, 4))


def _lights(picture: Picture) -> list[Floats]:
    places, tints, brightness = (np.array(each) for each in zip(*picture.glimmers, strict=True))
    camera, tints = picture.camera, tints * np.minimum(0.55 + 1.5 * brightness, 1.0)[:, None]
    mirrored = places * (1, 1, 0) - camera.eye
    places = places - camera.eye
    # Each is brought a little nearer, so that its own tower does not hide its glow.
    places *= 1.0 - np.minimum(0.01 + 3.0 / np.linalg.norm(places, axis=1, keepdims=True), 0.5)
    sizes = 7.0 + 20.0 * brightness
    glows = _spots(places, sizes, tints, hiding=0.6)
    if picture.ice_cover is not None:
        return [glows]
    ranges = np.linalg.norm(mirrored, axis=1)
    mirrored *= 1.0 / (1.0 + 1.1 * sizes / camera.focal * ranges / camera.eye[2])[:, None]
    mirrored[:, 2] = -camera.eye[2]
    return [glows, _spots(mirrored, 2.4 * sizes, 0.22 * picture.sky.darkness * tints, narrow=4.0)]


def _stars(picture: Picture) -> Floats:
    sky, scatter = picture.sky, _scatter(_STARS)
    turn, rise = 2 * np.pi * scatter[:, 0], 0.03 + 0.97 * scatter[:, 1] ** 1.5
    level = np.sqrt(1.0 - rise**2)
    places = _STARS_AT_M * np.column_stack([level * np.cos(turn), level * np.sin(turn), rise])
    glimmer = sky.darkness**2 * (1.0 - sky.cloud) * (0.12 + 0.5 * scatter[:, 2:3] ** 4)
    return _spots(places, np.full(_STARS, 4.0), glimmer * np.ones(3))


def _snow(picture: Picture) -> Floats:
    """The flakes fill a box about the eye, and come back in at its other side."""
    camera, scatter = picture.camera, _scatter(_FLAKES)
    drift = np.array([0.5 * picture.wind.real, 0.5 * picture.wind.imag, -_FALL]) * picture.time_s
    places = (scatter[:, :3] * _FLURRY_M + drift - camera.eye) % _FLURRY_M - _FLURRY_M / 2
    sizes = np.clip(0.07 * camera.focal / np.linalg.norm(places, axis=1), 3.0, 14.0)
    return _spots(places, sizes, 0.7 * (picture.sky.skylight + 0.22), hiding=0.7)


def spots_of(picture: Picture, pixel_ratio: float) -> Floats:
    """In metres from the eye."""
    parts = [np.empty((0, 10)), *(_lights(picture) if picture.glimmers else ())]
    if picture.sky.darkness > 0.5 and picture.sky.cloud < 1.0:
        parts.append(_stars(picture))
    if picture.snowing:
        parts.append(_snow(picture))
    rows = np.concatenate(parts)
    rows[:, _SIZE] *= pixel_ratio
    return rows
