"""The layout of all that she meets in a harbour, and of her lines, anchors and tugs."""

from typing import Annotated

from simulator.physics.layout.basic import Force, Point

HULL_CORNERS = 19
CORNERS = 2 * HULL_CORNERS  # with a barge's
KEEL_POINTS = 15  # on each hull
MOST_PAIRS, MOST_CUSHIONS = 160, 96
FENDER_POINTS = 16  # every 5 % of its height
LINES, ANCHORS, MOST_TUGS = 6, 2, 4
OUT_OF_RANGE = 999.0

TOUCHED = ("none", "fender", "quay", "shore", "bottom", "buoy", "ship", "bridge", "structure")
NOTHING, FENDER, QUAY, SHORE, BOTTOM, BUOY, SHIP, BRIDGE, STRUCTURE = range(9)
FLAT, SINUSOIDAL, CONFORMAL = range(3)  # an area with no origin is flat: its north never leans
LINE_ACTIONS = ("let-go", "make-fast", "heave", "slack")
LET_GO, MAKE_FAST, HEAVE, SLACK = map(float, range(4))
LINE_STATES = ("stowed", "running-out", "fast", "parted")
STOWED, RUNNING_OUT, FAST, PARTED = map(float, range(4))
ANCHOR_STATES = ("home", "aweigh", "holding", "dragging")
HOME, AWEIGH, HOLDING, DRAGGING = map(float, range(4))
TUG_ACTIONS = ("stand-by", "push", "pull")
STAND_BY, PUSH, PULL = map(float, range(3))
TUG_STATES = ("standing-by", "shifting", "working", "no-room")
STANDING_BY, SHIFTING, WORKING, NO_ROOM = map(float, range(4))


class Grid:
    """Where the middle of its first cell lies. Rows run north, and columns east."""

    north: float
    east: float
    cell: float
    rows: int
    columns: int


class Globe:
    projection: int
    latitude: float  # of the origin
    longitude: float
    conformal_latitude: float
    meridian_radius: float
    normal_radius: float


class Branch:
    """A box round some edges between depths. A leaf is one edge: the diagonal of its box."""

    south: float
    west: float
    north: float
    east: float
    least: float  # depth, beside any edge in it
    following: int  # the next branch that does not lie in it
    rises: int  # the edge runs north-east
    to_the_south: float  # the depth on that side of it


class Tree:
    """Where it lies among the branches."""

    first: int
    stop: int


class Obstacle:
    """A piece of quay or shore between two ends; or a fender or buoy, with both ends alike."""

    kind: int
    north: float
    east: float
    end_north: float
    end_east: float
    # A fender's height, a buoy's radius, or how far a quay's fenders stand out; −1 for no berth.
    size: float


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
    globe: Globe
    contours: Tree
    coverage: Tree  # as depths: 1 within it, and 0 beyond
    depth_grid: Grid
    stream_grid: Grid
    obstacle_grid: Grid
    # A box round all her hulls.
    middle: Point
    length: float
    beam: float
    corners: Annotated[list[Point], CORNERS]  # in her axes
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
    fender_deflection: float  # the greatest, as a share of its height
    untouched_for: Annotated[list[float], len(TOUCHED)]  # by kind
    touching: float
    # The latest one.
    count: float
    age: float
    kind: float
    north: float
    east: float
    speed: float
    energy: float
    hardest: float


class Line:
    """All the parts that lead the same way, worked as one."""

    x: float
    y: float
    action: float
    state: float
    wait: float
    north: float  # of its bollard
    east: float
    length: float
    span: float
    stiffness: float
    tension: float
    load: float  # of its breaking load


class Anchor:
    x: float
    y: float
    order: float
    state: float
    chain: float
    north: float
    east: float
    depth: float
    tension: float  # horizontal
    slipping: float  # how far the anchor has to give
    drag_speed: float


class Tug:
    x: float
    bollard_pull: float
    action: float
    direction: float
    order: float
    state: float
    bearing: float  # where she lies, from the ship's head
    towline: float
    power: float
    place: Point
    room: float
    pull: float


class Deck:
    breaking_load: float
    line_stretch: float  # strain at the breaking load
    tail_stretch: float  # m at that load
    line_reach: float
    handling_time: float
    lines_fast: float
    lines: Annotated[list[Line], LINES]
    line_force: Force
    anchor_weight: float  # these two in water
    chain_weight: float
    holding_factor: float
    hawse_height: float
    anchors: Annotated[list[Anchor], ANCHORS]
    anchor_force: Force
    tug_count: int
    tugs: Annotated[list[Tug], MOST_TUGS]
    tug_force: Force
