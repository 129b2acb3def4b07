"""The layout of the orders and the instruments of a bridge."""

AUTOPILOT_MODES = ("off", "heading", "rate", "track")
BY_HAND, BY_HEADING, BY_RATE, BY_TRACK = map(float, range(4))


class Bridge:
    """Orders that belong to the whole ship."""

    mode: float
    telegraph: float
    helm: float
    aft: float  # she is conned from the aft bridge, with the pods turned round
    fast_steering: float
    follow_up_lost: float
    whistle: float
    controller_lost: float
    coach: float
    procedure: float
    load_programme: float
    shares_load: float
    programme_from: float  # share of the rated speed
    programme_up: float  # share of the rated speed per second
    programme_down: float


class Autopilot:
    mode: float  # the index into AUTOPILOT_MODES
    heading: float
    rate: float
    helm_limit: float  # at speed
    slow_helm_limit: float
    off_course_limit: float
    astern: int  # it steers with the pods turned round
    bias: float  # the helm that it has learnt to carry
    astray_time: float
    off_course: float
    lost_swing: float  # how far she has swung against full helm
    overpowered: float


class Route:
    """Her planned track, whose turns are arcs. See `bridge/track_pilot.py` for its points."""

    first: int
    count: int
    leg: int  # counted from 1; 0 until she has found the nearest
    cross_track: float
    ended: float
    rate: float  # of the turn that lies just ahead
    leeway: float  # the steady part of her drift angle


class WorldReadings:
    time: float
    hour: float
    true_wind: float


class Yawing:
    swing: float  # the way that the heading is moving: −1, 0 or 1
    extreme: float  # the furthest heading of this swing so far
    extreme_time: float
    last_extreme: float
    last_time: float
    time_before: float
    turning_points: float
    amplitude: float
    period: float
    sweep: float


class Navigation:
    """How far the gyro and the position are out."""

    gyro_drift: float
    gyro_error: float
    position_lost: float
    north_error: float
    east_error: float


class Readings:
    """What the instruments show. Nothing in the physics reads these."""

    heading: float
    gyro_heading: float
    chart_heading: float
    reckoned_heading: float  # on the chart, by the gyro
    reckoned_north: float
    reckoned_east: float
    latitude: float
    longitude: float
    heel: float
    current_speed: float
    current_to: float
    vibration: float
    helm: float
    speed: float
    ground_speed: float
    course: float
    bow_sway: float
    stern_sway: float
    ground_surge: float
    pivot: float
    wind_speed: float
    wind_angle: float
    clearance: float
    share_of_critical: float
    aground: float
