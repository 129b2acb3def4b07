"""Solids as arrays of flat triangles. The axes are ahead or north, starboard or east, and up."""

import math
from collections.abc import Iterable

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray

from simulator.areas.shapes import parts, rings
from simulator.basics.arrays import Floats

# By triangle and corner: its place, its normal, its colour, and how much it glows by night.
Mesh = NDArray[np.float32]
Place = tuple[float, float, float]  # north, east and up
Tint = tuple[float, float, float]
Span = tuple[float, float]
PLACE, NORMAL, COLOUR, GLOW = slice(0, 3), slice(3, 6), slice(6, 9), 9
NOTHING: Mesh = np.empty((0, 3, 10), np.float32)


def joined(meshes: Iterable[Mesh]) -> Mesh:
    return np.concatenate([NOTHING, *meshes])


def faces(corners: ArrayLike, colour: ArrayLike, glow: float = 0.0) -> Mesh:
    places = np.reshape(corners, (-1, 3, 3))
    a, b = places[:, 1] - places[:, 0], places[:, 2] - places[:, 0]
    normals = a[:, [1, 2, 0]] * b[:, [2, 0, 1]] - a[:, [2, 0, 1]] * b[:, [1, 2, 0]]
    mesh = np.empty((len(places), 3, 10), np.float32)
    mesh[..., PLACE], mesh[..., COLOUR], mesh[..., GLOW] = places, colour, glow
    mesh[..., NORMAL] = (normals / (np.sqrt((normals**2).sum(axis=1))[:, None] + 1e-12))[:, None]
    return mesh


def at_height(outline: ArrayLike, z: ArrayLike) -> Floats:
    plan = np.asarray(outline, float)
    return np.concatenate([plan, np.broadcast_to(z, plan.shape[:-1])[..., None]], axis=-1)


def walls(
    lower: Floats, upper: Floats, colour: Tint, glow: float = 0.0, closed: bool = True
) -> Mesh:
    """Between two rings of as many points, or between two stacks of such rings."""
    next_lower, next_upper = np.roll(lower, -1, axis=-2), np.roll(upper, -1, axis=-2)
    corners = np.stack([lower, next_lower, next_upper, lower, next_upper, upper], axis=-2)
    return faces(corners if closed else corners[..., :-1, :, :], colour, glow)


def lid(ring: Floats, colour: Tint) -> Mesh:
    """Of a convex ring, or a stack of them."""
    hub = np.broadcast_to(ring[..., :1, :], ring[..., 2:, :].shape)
    return faces(np.stack([hub, ring[..., 1:-1, :], ring[..., 2:, :]], axis=-2), colour)


def sheet(shape: shapely.Geometry, z: float, colour: Tint) -> Mesh:
    triangles = shapely.get_coordinates(shapely.constrained_delaunay_triangles(shape))
    return faces(at_height(triangles.reshape(-1, 4, 2)[:, :3], z), colour)


def prism(shape: shapely.Geometry, z: Span, colour: Tint, floored: bool = False) -> Mesh:
    """Any outline, raised between two heights."""
    plan = shapely.MultiPolygon(list(parts(shape, shapely.Polygon)))
    sides = (
        walls(at_height(r, z[0]), at_height(r, z[1]), colour, closed=False) for r in rings(plan)
    )
    return joined([*sides, *(sheet(plan, level, colour) for level in z[not floored :])])


def rectangle(x: Span, y: Span) -> Floats:
    return np.array([(x[0], y[0]), (x[1], y[0]), (x[1], y[1]), (x[0], y[1])])


def circle(sides: int) -> Floats:
    """Of radius 1."""
    turns = np.arange(sides) * math.tau / sides
    return np.column_stack([np.cos(turns), np.sin(turns)])


def box(
    x: Span, y: Span, z: Span, colour: Tint, top: Tint | None = None, taper: float = 0.0
) -> Mesh:
    """`taper` draws the top in on every side, by so many metres."""
    upper = at_height(rectangle((x[0] + taper, x[1] - taper), (y[0] + taper, y[1] - taper)), z[1])
    sides = walls(at_height(rectangle(x, y), z[0]), upper, colour)
    return joined([sides, lid(upper, top or colour)])


def cone(at: Span, radii: Span, z: Span, colour: Tint, sides: int = 8) -> Mesh:
    ring = circle(sides)
    lower, upper = (at_height(at + radius * ring, h) for radius, h in zip(radii, z, strict=True))
    return joined([walls(lower, upper, colour), lid(upper, colour) if radii[1] else NOTHING])


def rods(starts: ArrayLike, ends: ArrayLike, radius: float, colour: Tint) -> Mesh:
    start, end = np.reshape(starts, (-1, 1, 3)), np.reshape(ends, (-1, 1, 3))
    across = np.cross(end - start, (0.01, 0.02, 1.0))
    over = np.cross(end - start, across)
    across, over = (v / (np.linalg.norm(v, axis=-1, keepdims=True) + 1e-12) for v in (across, over))
    ring = radius * np.concatenate([over, 0.87 * across - over / 2, -0.87 * across - over / 2], 1)
    return walls(start + ring, end + ring, colour)


def placed(mesh: Mesh, places: ArrayLike, headings_deg: ArrayLike = 0.0) -> Mesh:
    """A copy at each of the places."""
    spots = np.reshape(places, (-1, 2))
    turns = np.exp(1j * np.radians(np.broadcast_to(headings_deg, len(spots))))[:, None, None]
    copies = np.repeat(mesh[None], len(spots), axis=0)
    for first in (PLACE.start, NORMAL.start):
        turned = (mesh[..., first] + 1j * mesh[..., first + 1]) * turns
        copies[..., first], copies[..., first + 1] = turned.real, turned.imag
    copies[..., :2] += spots[:, None, None]
    return copies.reshape(-1, 3, 10)


def seen_from(mesh: Mesh, north: float, east: float, least_angle: float) -> Mesh:
    """Without the triangles that are too small to be made out from there. In radians."""
    places = mesh[..., PLACE]
    sizes = np.ptp(places, axis=1).max(axis=1)
    ranges = np.hypot(places[:, 0, 0] - north, places[:, 0, 1] - east)
    return np.compress(sizes > least_angle * ranges, mesh, axis=0)
