"""The layout of propellers, pods, rudders and thrusters."""

from typing import Annotated

from simulator.physics.layout.basic import Force
from simulator.physics.layout.ice import Milling
from simulator.physics.layout.plant import DcLink, Drive

MAX_UNITS = 6
MAX_THRUSTERS = 6
CURVE_POINTS = 721  # every half degree, from −180° to 180°
PITCH_CONTROLS = ("combinator", "constant-rpm")


class Pitch:
    """A pitch is a share of the design pitch, negative astern."""

    controllable: int
    rate: float  # per second
    design_slope: float  # the tangent of the angle of advance at which the design pitch has no lift
    least_drag: float  # the blades' drag coefficient there
    astern_lift: float  # relative to ahead
    idle_speed: float  # of the combinator, as a share of the rated speed
    constant_rpm: float  # the index into PITCH_CONTROLS
    order: float
    jammed: float
    actual: float  # 1 on a fixed propeller
    held_back: float  # by the load control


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
