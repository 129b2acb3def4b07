"""The two textures of the view, made from seeded noise. Both tile."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from simulator.basics.arrays import Floats

_SIZE, _FLOE_SIZE, _FLOES_ACROSS = 256, 512, 24
Texels = NDArray[np.uint8]


def _noise(seed: int, size: int, longest: float, falloff: float, crested: bool = False) -> Floats:
    """With no wave longer than that share of the tile. Crests lie across the first axis."""
    along, across = np.meshgrid(*[np.fft.fftfreq(size, 1 / size)] * 2)
    number = np.hypot(along, across) + 1e-9
    spectrum = number**-falloff * np.exp(-1.0 / (longest * number) ** 2)
    spectrum *= 0.2 + (along / number) ** 2 if crested else 1.0
    phases = np.exp(2j * np.pi * np.random.default_rng(seed).random((size, size)))
    return np.fft.ifft2(spectrum * phases).real


def _spread(values: Floats) -> Floats:
    return np.asarray(0.5 + values / (5.5 * values.std()))


def _texels(*channels: Floats) -> Texels:
    return (255 * np.clip(np.stack(channels, axis=-1), 0.0, 1.0)).astype(np.uint8)


@cache
def ripples() -> Texels:
    """The slope of the waves each way, their height, and cloud."""
    height = _noise(1, _SIZE, 1 / 7, 2.3, crested=True)
    slopes = (np.roll(height, -1, axis) - np.roll(height, 1, axis) for axis in (1, 0))
    return _texels(*map(_spread, (*slopes, height, _noise(2, _SIZE, 1 / 3, 1.7))))


@cache
def floes() -> Texels:
    """A number for each floe, the distance from its edge, and drifted snow."""
    chance, count = np.random.default_rng(3), _FLOES_ACROSS
    seeds, numbers = chance.random((count, count, 2), np.float32), chance.random((count, count))
    snow = _noise(4, _FLOE_SIZE, 1 / 6, 1.35, crested=True)
    grid = np.mgrid[:_FLOE_SIZE, :_FLOE_SIZE] * count / _FLOE_SIZE + 0.03 * snow / snow.std()
    cell, within = np.floor(grid).astype(int), (grid % 1.0).astype(np.float32)
    nearest = second = np.full(snow.shape, 9.0, np.float32)
    number = np.zeros_like(snow)
    for down, right in np.ndindex(3, 3):
        at = (cell[0] + down - 1) % count, (cell[1] + right - 1) % count
        seed = seeds[at]
        distance = np.hypot(
            seed[..., 0] + down - 1 - within[0], seed[..., 1] + right - 1 - within[1]
        )
        number = np.where(distance < nearest, numbers[at], number)
        second = np.minimum(second, np.maximum(distance, nearest))
        nearest = np.minimum(nearest, distance)
    return _texels(number, (second - nearest).astype(float), _spread(snow), np.ones_like(snow))
