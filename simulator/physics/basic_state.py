"""Layouts that all parts of the state use."""


class Force:
    """A force in the ship's axes, with its moment about midship."""

    x: float
    y: float
    n: float


class Point:
    x: float
    y: float


class Matrix:
    """A symmetric one, over surge, sway and yaw."""

    uu: float
    uv: float
    ur: float
    vv: float
    vr: float
    rr: float
