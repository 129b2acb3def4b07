"""The layout of her lines, anchors and tugs."""

from typing import Annotated

from simulator.physics.layout.basic import Force, Point

LINES, ANCHORS, MOST_TUGS = 6, 2, 4
LINE_ACTIONS = ("let-go", "make-fast", "heave", "slack")
LET_GO, MAKE_FAST, HEAVE, SLACK = map(float, range(4))
LINE_STATES = ("stowed", "running-out", "fast", "parted")
STOWED, RUNNING_OUT, FAST, PARTED = map(float, range(4))
LINE_ENDS = ("nearest", "shore")
ANCHOR_STATES = ("home", "aweigh", "holding", "dragging")
HOME, AWEIGH, HOLDING, DRAGGING = map(float, range(4))
TUG_ACTIONS = ("stand-by", "push", "pull")
STAND_BY, PUSH, PULL = map(float, range(3))
TUG_STATES = ("standing-by", "shifting", "working", "no-room")
STANDING_BY, SHIFTING, WORKING, NO_ROOM = map(float, range(4))


class Line:
    """All the parts that lead the same way, worked as one."""

    x: float
    y: float
    action: float
    state: float
    wait: float
    north: float  # of its bollard
    east: float
    wanted: float  # where it is to be run: the index into LINE_ENDS, and then the vessels
    ship: float  # the vessel that it is fast to, counted from 1; 0 is the shore
    bitts: Point  # in that vessel's axes
    length: float
    span: float
    paying_out: float  # m/s, by its winch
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
    brakes_seized: float
    lines_fast: float
    greatest_load: float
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
