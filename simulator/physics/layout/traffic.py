"""The layout of what an exercise adds to the water: other ships, zones and gates."""

from typing import Annotated

from simulator.physics.layout.basic import Lean
from simulator.physics.layout.harbour import Obstacle
from simulator.physics.layout.ice import Feature

MOST_TARGETS, MOST_ZONES = 128, 16
NOBODY = 99_999.0  # as a distance or a time


class Target:
    length: float
    beam: float
    turning_rate: float
    first: int  # of its route's points
    count: int
    loops: int
    # Orders.
    on_route: float
    ordered_heading: float
    ordered_speed: float
    # State.
    next_point: int  # that she steers for; `count` once she has reached the last
    halted: int
    north: float
    east: float
    heading: float
    speed: float
    # Readings.
    shown_north: float
    shown_east: float
    true_heading: float
    lean: Lean
    range: float


class Zone:
    """A gate is a zone with a path of two points."""

    feature: Feature
    inside: float
    touching: float
    side: float  # of a gate, on which she was last
    passed: float


class Course:
    target_count: int
    targets: Annotated[list[Target], MOST_TARGETS]
    moved_at: float
    wall: Obstacle  # room to work in
    nearest: float
    closest_approach: float
    time_to_closest: float
    collided: float
    zone_count: int
    zones: Annotated[list[Zone], 2 * MOST_ZONES]
