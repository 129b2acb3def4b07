"""The layout of all that she meets in a harbour: the bed, walls and fenders."""

from typing import Annotated

from simulator.physics.layout.basic import Force, Point
from simulator.physics.layout.chart import Obstacle

KEEL_POINTS = 15  # on each hull
MOST_PAIRS, MOST_CUSHIONS = 160, 96
FENDER_POINTS = 16  # every 5 % of its height
OUT_OF_RANGE = 999.0

TOUCHED = ("none", "fender", "quay", "shore", "bottom", "buoy", "ship", "bridge", "structure")
NOTHING, FENDER, QUAY, SHORE, BOTTOM, BUOY, SHIP, BRIDGE, STRUCTURE = range(9)


class Pair:
    """A piece of wall, and a corner of the hull with the edge that follows it."""

    wall: Obstacle
    corner: int
    end: int  # 0 pairs the corner with the wall; 1 and 2 pair the edge with an end of the wall
    x: float  # where they would touch, in her axes
    y: float
    normal_x: float  # the way that it would push her
    normal_y: float
    gap: float
    impulse: float
    rub: float


class Cushion:
    obstacle: Obstacle
    corner: int  # the edge that is nearest to it
    pressed: float


class BerthEnd:
    found: int
    wall: Obstacle
    distance: float
    closing: float


class Surroundings:
    jostle: float  # m/s that a blow from a ship close by could give her
    pair_count: int
    pairs: Annotated[list[Pair], MOST_PAIRS]
    cushion_count: int
    cushions: Annotated[list[Cushion], MOST_CUSHIONS]
    berth: Annotated[list[BerthEnd], 2]  # bow and stern
    berth_angle: float


class KeelPoint:
    x: float
    y: float
    depth: float  # below the datum


class Sounding:
    """The least depth under a hull, and the two ends of the ground that has it."""

    least: float
    fore: Point
    aft: Point


class Bed:
    points: Annotated[list[KeelPoint], 2 * KEEL_POINTS]
    mean_depth: float  # these two are below the datum
    under: Annotated[list[Sounding], 2]
    shoal_near: int  # less water may come under her before the next survey
    nearest_hull: int  # to the bottom
    off_the_grid: float  # the depth that the flow feels there
    cover: Sounding
    uncharted: float
    depth: float  # the mean, with the tide
    clearance: float
    squat: float
    channel_factor: float  # on the squat
    channel_loss: float  # the share of the critical speed that the banks take away
    critical_speed: float  # no displacement ship passes it
    bank_nearness: float  # positive near a bank to starboard
    bank_force: Force
    friction: Force


class Contact:
    fender_curve: Annotated[list[float], FENDER_POINTS]
    fender_force: Force
    wall_force: Force
    ship_force: Force
    jostled: int  # another ship may press on her in this step
    fender_deflection: float  # the greatest, as a share of its height
    untouched_for: Annotated[list[float], len(TOUCHED)]  # by kind
    touching: float
    # The latest one.
    count: float
    age: float
    kind: float
    ship: float  # if it was with one, her number counted from 1
    north: float
    east: float
    speed: float
    energy: float
    hardest: float
