"""The layout of the whole simulation: figures, orders and state in one record, in SI units.

x is forward and y to starboard, from midship. Angles are clockwise, in radians. Shaft speeds are
in rad/s. Flags are floats, 0 or 1, so that they can be signals. Ordered and shown directions are
true, and all others are on the chart.
"""

from copy import copy
from typing import Annotated, cast

import numpy as np
from numpy.typing import NDArray

from simulator.basics.arrays import Floats, Frames, Records
from simulator.physics.layout.basic import Force, Lean, Matrix, Point
from simulator.physics.layout.harbour import (
    HULL_CORNERS,
    Bed,
    Branch,
    Contact,
    Deck,
    Obstacle,
    Surroundings,
)
from simulator.physics.layout.ice import Feature, Ice, Milling, Stamp
from simulator.physics.layout.plant import DcLink, Drive, Generator, Plant
from simulator.physics.layout.propulsion import Pitch
from simulator.physics.layout.records import dtype_of
from simulator.physics.layout.traffic import Course

AUTOPILOT_MODES = ("off", "heading", "rate")
MAX_HULLS = 2
MAX_UNITS = 6
MAX_THRUSTERS = 6
MAX_GENERATORS = 12
WAVELETS = 6
CURVE_POINTS = 721  # every half degree, from −180° to 180°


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


class Propeller:
    diameter: float
    disc_area: float
    density: float  # of the water
    wake: float
    thrust_deduction: float
    walk_ahead: float  # side force to starboard, as a share of the thrust
    walk_astern: float
    wake_decay: float  # C1 of the MMG method; none keeps the wake as it is in a turn
    wake_gain_port: float  # C2, in a turn to that side
    wake_gain_stbd: float
    thrust_curve: Annotated[list[float], CURVE_POINTS]
    torque_curve: Annotated[list[float], CURVE_POINTS]
    pitch: Pitch
    inflow: float
    thrust: float  # in undisturbed water
    torque: float


class Steering:
    helm_sense: float  # the angle for each radian of helm: 1 or −1, to swing her to starboard
    rate: float  # with both pumps
    limit: float  # of the angle, from the middle
    middle: float  # π for a pod that is conned from the aft bridge
    pump_lost: float
    jammed: float
    tiller: float  # −1 to 1
    by_tiller: float  # it has been taken out of follow-up
    pumps: float
    order: float
    angle: float
    turning: float  # rad/s
    cos: float
    sin: float
    authority: float  # side force for each radian of helm, in the present flow


class Pod:
    """A double-ender's shafts use it too, for their wash."""

    strut_area: float
    strut_lift: float
    side_area: float
    fin_force: float
    race_force: float
    straightening: float
    hull_loss: float
    hull_dx: float  # from the pod to the part of the hull that the wash can strike
    hull_dy: float
    flow_x: float
    flow_y: float
    axis_x: float  # unit vector along the thrust
    axis_y: float
    wash_speed: float  # over that of the water
    wash_strength: float  # 1 for a propeller that is driven, 0 for an idle one
    on_hull: float
    loss: float
    neighbour_loss: float


class Rudder:
    area: float
    x: float
    lift_slope: float
    race_share: float  # η
    wake_ratio: float  # ε
    race_growth: float  # κ
    straightening_port: float  # γR, for flow that comes from a turn to that side
    straightening_stbd: float
    flow_x: float  # lR
    drag_deduction: float  # tR
    hull_share: float  # aH
    hull_x: float  # xH
    stall_begins: float  # these two are sines of the angle of attack
    stall_ends: float
    # A high-lift rudder. A plain blade has none of these.
    section_lift: float  # what a fishtail adds to the lift slope, as a share of it
    flap_lift: float  # what a flap adds to the lift of the helm, likewise
    abeam_angle: float  # the helm at which it throws the whole race abeam
    side_thrust: float  # the share of the thrust that the race keeps then
    # The four-part model, which stands in place of the MMG figures above.
    four_parts: int
    is_nozzle: int
    race_felt: float  # Kω
    cross_flow: float  # Kv
    race_deflection: float  # Kδ
    stabilising: float  # Ks
    lift_part: float  # these four are forces to starboard
    drift_part: float
    race_part: float
    stabilising_part: float


class Unit:
    """A pod, or a shaft with the rudder behind it."""

    is_pod: int
    faces_aft: int  # a double-ender's shaft at the bow. Its rudder's figures are in its own axes
    x: float
    y: float
    propeller: Propeller
    drive: Drive
    link: DcLink
    steering: Steering
    pod: Pod
    rudder: Rudder
    milling: Milling
    vibration: float
    thrust: float  # after wash losses
    force: Force
    rudder_force: Force


class Thruster:
    x: float
    diameter: float
    density: float  # of the water
    rated_power: float
    rated_speed: float
    pitch_rate: float
    section: int
    wanted: float  # the motor is switched on
    tripped: float
    running: float
    drawn: float  # from the switchboard
    reactive: float
    order: float
    pitch: float  # share of full pitch, −1 to 1
    speed: float
    torque: float
    power: float
    current: float
    force: Force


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


class Lashing:
    """How the second hull, a barge, lies against the first."""

    side: float  # of the tug on which the barge lies: −1 port, 1 starboard
    contact_x: float  # the tug's shoulder, about which she is toed in
    barge_ahead: float  # from there to the barge's midship
    heaving_rate: float
    order: float
    toe_in: float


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


class Environment:
    wind_speed: float
    wind_from: float
    current_speed: float
    current_to: float
    depth: float  # below the chart's datum, where the area has none of its own
    tide: float
    tide_rate: float
    visibility: float
    snow: float
    start_hour: float
    gusty: float
    gust_speed: float  # what the gusts add, along the wind and across it
    gust_across: float
    seed: int
    clock: float
    next_survey: int
    survey_ticks: int
    # The current where she is: the weather's, and the area's own.
    flow_north: float
    flow_east: float
    stream_north: float
    stream_east: float
    stream_spin: float  # how fast it turns a line as long as she is
    stream_change_north: float  # how fast it changes as she moves through it
    stream_change_east: float


class Wavelet:
    phase: float
    frequency: float  # as she meets it
    moment: float


class Waves:
    height: float  # significant
    period: float  # at the peak
    coming_from: float
    entrance: float  # the length of her bow
    drift: Force
    parts: Annotated[list[Wavelet], WAVELETS]


class Navigation:
    """How far the gyro and the position are out."""

    gyro_drift: float
    gyro_error: float
    position_lost: float
    north_error: float
    east_error: float


class Stability:
    metacentric_height: float
    gravity_height: float  # above the keel


class Readings:
    """What the instruments show. Nothing in the physics reads these."""

    time: float
    heading: float
    gyro_heading: float
    chart_heading: float
    reckoned_heading: float  # on the chart, by the gyro
    reckoned_north: float
    reckoned_east: float
    hour: float
    latitude: float
    longitude: float
    heel: float
    true_wind: float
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


class Simulation:
    tick: int
    dt: float
    captive: int  # the hull is held at its present speed, as in a towing tank
    hull_count: int
    unit_count: int
    thruster_count: int
    generator_count: int
    motion: Motion
    environment: Environment
    bridge: Bridge
    autopilot: Autopilot
    lashing: Lashing
    yawing: Yawing
    navigation: Navigation
    stability: Stability
    windage: Windage
    plant: Plant
    readings: Readings
    hull_force: Force
    wind_force: Force
    ice_force: Force
    wave_force: Force
    waves: Waves
    ice: Ice
    surroundings: Surroundings
    bed: Bed
    contact: Contact
    deck: Deck
    course: Course
    inertia: Matrix
    damping: Matrix  # of forces that are −D times her velocity over the ground
    total_force: Force
    hulls: Annotated[list[Hull], MAX_HULLS]
    units: Annotated[list[Unit], MAX_UNITS]
    thrusters: Annotated[list[Thruster], MAX_THRUSTERS]
    generators: Annotated[list[Generator], MAX_GENERATORS]


class State:
    """The memory of one simulation, seen as a record (`sim`) and as plain words (`words`)."""

    def __init__(self) -> None:
        self.array: Records = np.zeros(1, dtype_of(Simulation))
        self.words: Floats = self.array.view(np.float64)
        self.sim = cast(Simulation, self.array[0])
        self.ice_features: Records = np.zeros(0, dtype_of(Feature))
        self.ice_points: Floats = np.zeros((0, 2))
        self.stamps: Records = np.zeros(1, dtype_of(Stamp))
        # The area never changes, so copies share it.
        self.depths: Frames = np.zeros((0, 0, 1), np.float32)
        self.branches: Records = np.zeros(0, dtype_of(Branch))
        self.streams: Frames = np.zeros((0, 0, 2), np.float32)
        self.obstacles: Records = np.zeros(0, dtype_of(Obstacle))
        self.first_obstacles: NDArray[np.int64] = np.zeros(1, np.int64)
        self.course_points: Floats = np.zeros((0, 2))
        self.bollards: Floats = np.zeros((0, 2))

    def copy(self) -> "State":
        twin = copy(self)
        twin.array, twin.stamps = self.array.copy(), self.stamps.copy()
        twin.words, twin.sim = twin.array.view(np.float64), cast(Simulation, twin.array[0])
        return twin

    def make_room(self, ticks: int) -> None:
        """For all the channel that she could leave in so many ticks."""
        needed = self.sim.ice.stamp_count + ticks // max(self.sim.environment.survey_ticks, 1) + 2
        if needed > len(self.stamps):
            self.stamps = np.resize(self.stamps, 2 * needed)

    @property
    def units(self) -> list[Unit]:
        return list(self.sim.units[: self.sim.unit_count])

    @property
    def thrusters(self) -> list[Thruster]:
        return list(self.sim.thrusters[: self.sim.thruster_count])

    @property
    def generators(self) -> list[Generator]:
        return list(self.sim.generators[: self.sim.generator_count])
