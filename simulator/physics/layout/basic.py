"""Layouts that all parts of the state use."""


class Force:
    """A force in the ship's axes, with its moment about midship."""

    x: float
    y: float
    n: float


class Point:
    x: float
    y: float


class Lean:
    """How a direction on the chart differs from the true one, at a place. In radians."""

    north: float
    east: float
    convergence: float  # added to every direction
    shear: float  # added to north, and not to east


class Matrix:
    """A symmetric one, over surge, sway and yaw."""

    uu: float
    uv: float
    ur: float
    vv: float
    vr: float
    rr: float
