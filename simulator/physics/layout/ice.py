"""The layout of the ice: the field, the ship's waterline in it, and the channels in it."""

from typing import Annotated

WEDGE_SEGMENTS, SIDE_SEGMENTS = 3, 6  # on each side of the ship
SEGMENTS = 2 * (2 * WEDGE_SEGMENTS + SIDE_SEGMENTS)
CHANNEL_BUCKETS = 2048
ZONE, RIDGE, CHANNEL = 0, 1, 2
BOW, SIDE, STERN = 1, 0, -1
ICE_TYPES = 12  # POLARIS's, from ice-free to heavy multi-year


class Feature:
    """A zone within an outline, or a ridge or channel along a path. Later ones lie on top."""

    kind: int
    first: int  # of its points
    count: int
    half_width: float
    thickness: float
    concentration: float
    brash: float
    keel: float
    north: float  # a circle that holds it
    east: float
    radius: float


class Wedges:
    """A waterline that is a parallel body between two wedges, with their half-angles."""

    length: float
    beam: float
    bow_sin: float
    bow_cos: float
    stern_sin: float
    stern_cos: float


class Breaker:
    """A vessel or a target, as she leaves a channel."""

    wedges: Wedges
    spacing: float  # between her stamps
    last_stamp: int  # counted from 1
    reach: float  # the furthest that she has been from it


class Stamp:
    """A place where a hull has been, and has broken the ice."""

    wedges: Wedges
    north: float
    east: float
    cos: float
    sin: float
    closure: float  # how far all channels had closed by then
    earlier: int  # the last stamp before it in the same bucket, counted from 1


class End:
    """The bow or the stern: a wedge, with Lindqvist's terms for a thickness of 1 m."""

    sin: float  # of the waterline's half-angle
    cos: float
    crushing: float
    bending: float
    sinking: float
    rubbing: float
    brash_factor: float
    brash_spread: float
    ridge_factor: float
    ridge_spread: float


class Segment:
    """A piece of the waterline, and the ice just outside it."""

    part: int
    x: float  # from the waterline's middle
    y: float
    normal_x: float
    normal_y: float
    length: float
    north: float  # of the probe
    east: float
    thickness: float
    concentration: float
    brash: float
    keel: float
    clearance: float  # from the probe to ice that she has broken; negative within it
    solid: float  # the thickness that is left to break
    # The line load is steady + with_speed·V + with_square·V² + ridge, in N/m.
    steady: float
    with_speed: float
    with_square: float
    ridge: float


class Milling:
    exposure: float  # the thickness of the pieces that reach the propeller
    peak: float
    revolutions: float
    progress: float
    torque: float


class IceField:
    present: int
    thickness: float
    concentration: float
    variation: float
    pressure: float
    seed: int
    closure: float  # how far each side of a channel has closed since the start
    longest: float  # of all the ships
    widest: float
    stamp_count: int
    buckets: Annotated[list[int], CHANNEL_BUCKETS]


class Ice:
    """One vessel in the ice."""

    middle_x: float
    middle_y: float
    length: float
    beam: float
    draught: float
    parallel_length: float
    friction: float
    flushing: float  # the share of the resistance that the pods' full wash takes away
    full_thrust: float
    bow: End
    stern: End
    risk_values: Annotated[list[float], ICE_TYPES]
    elevated_risk_speed: float
    # State.
    draws: int
    touching: int
    cover: float  # the thickness of the broken ice that slides under the hull
    grip: float  # how far ice under pressure has closed on her sides
    side_contact: float
    flush: float
    sweep: float
    clearing: float  # m³/s that the propellers wash out of a ridge
    breaker: Breaker
    segments: Annotated[list[Segment], SEGMENTS]
    # Readings.
    around_thickness: float
    around_concentration: float
    met_thickness: float
    met_brash: float
    met_keel: float
    resistance: float
    risk_index: float
    speed_limit: float
    beset: float
