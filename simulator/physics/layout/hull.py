"""The layout of the hulls, and of their motion."""

from typing import Annotated

from simulator.physics.layout.basic import Lean, Point

MAX_HULLS, HULL_CORNERS = 2, 19


class Motion:
    north: float
    east: float
    heading: float  # on the chart. It is not wrapped, so that whole turns can be counted
    true_heading: float
    lean: Lean
    u: float  # surge, through the water
    v: float  # sway, through the water
    r: float
    distance: float  # run over the ground
    cos: float  # of the heading
    sin: float
    ground_u: float
    ground_v: float


class Windage:
    front_area: float
    side_area: float
    length: float
    centroid: float
    side_drag: float
    head_drag: float
    stern_drag: float
    cross_force: float


class Polynomials:
    """The higher terms of the MMG standard method, for a hull on which they were measured."""

    given: int
    x_vv: float
    x_rr: float
    x_vvvv: float
    y_vvv: float
    y_vvr: float
    y_vrr: float
    y_rrr: float
    n_vvv: float
    n_vvr: float
    n_vrr: float
    n_rrr: float


class Skeg:
    area: float
    x: float
    lift_slope: float  # per radian


class Hull:
    """One hull, placed in the ship's axes. Coefficients are scaled by ½ρLd and powers of L."""

    x: float
    y: float
    angle: float
    length: float
    beam: float
    draught: float
    block: float
    midship: float  # the coefficient
    density: float  # of the water
    mass: float
    gravity_x: float
    surge_mass: float  # these three include the added mass
    sway_mass: float
    yaw_inertia: float
    resistance: float
    wave_resistance: float  # extra share of resistance at the service speed
    service_speed: float
    astern_resistance: float  # relative to ahead
    x_vr: float
    y_v: float
    y_r: float
    n_v: float
    n_r: float
    cross_drag: float
    cross_y: float
    cross_n: float
    shallow_damping: float  # how much shallow water adds to her damping, relative to a tanker's
    shallow_moment: float  # and to Nv
    creep_speed: float
    polynomials: Polynomials
    skeg: Skeg
    deep_end_lift: float  # of a podded hull's other end, which is a deadwood while it trails
    deep_end_x: float  # in ship lengths
    double_ended: int
    corners: Annotated[list[Point], HULL_CORNERS]
    shoaling: float  # 0 in deep water, 1 from a depth of 1.2 draughts
    return_flow: float  # in shallow water, as a share of her speed


class HullPlan:
    """A vessel or a target as walls and other ships meet her, in her own axes."""

    hull_count: int
    corners: Annotated[list[Point], MAX_HULLS * HULL_CORNERS]
    middle: Point  # of a box round all her hulls
    length: float
    beam: float
    fender: float  # how far her own fenders stand out
    fender_stiffness: float
    # As one slender body, for the flow round her.
    waterline: float
    section: float


class Lashing:
    """How the second hull, a barge, lies against the first."""

    side: float  # of the tug on which the barge lies: −1 port, 1 starboard
    contact_x: float  # the tug's shoulder, about which she is toed in
    barge_ahead: float  # from there to the barge's midship
    heaving_rate: float
    order: float
    toe_in: float


class Stability:
    metacentric_height: float
    gravity_height: float  # above the keel
