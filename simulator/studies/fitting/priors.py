"""What a fit may move, and how far each thing is likely to lie from its estimate.

A fit turns knobs. One turn of a knob is one standard deviation, and it pulls one constant, or
several that belong together. All the sizes here are assumed.
"""

from dataclasses import dataclass
from fnmatch import fnmatchcase

from simulator.ships.constants import follows_loading
from simulator.ships.profile import ShipProfile
from simulator.studies.fitting.evidence import Aspect

MOST_TURNS = 3.0
MOST_TURNS_TOGETHER = 7.0  # the root of the sum of their squares


@dataclass(frozen=True)
class Pull:
    keys: str  # a pattern of the names that `icehelm check` lists
    factor: float = 0.0  # the logarithm of what one turn multiplies it by
    step: float = 0.0  # what one turn adds
    per: str = ""  # the constant beside it, whose size the step is a share of


@dataclass(frozen=True)
class Knob:
    pulls: tuple[Pull, ...]
    aspects: frozenset[Aspect]  # of which the evidence must have one
    particular: bool = False  # a pilot card may give it, and then it is not moved
    moves_speed: bool = False  # so it is turned only while her resistance is free to follow
    lopsided: bool = False  # it makes her differ to port and to starboard


def knob(aspects: frozenset[Aspect], *pulls: Pull, **kind: bool) -> Knob:
    return Knob(pulls, aspects, **kind)


TURNING = frozenset[Aspect](("turning-starboard", "turning-port"))
STEERING = TURNING | frozenset[Aspect](("checking",))
_THRUSTING = frozenset[Aspect](("thruster",))
_SHALLOW = frozenset[Aspect](("shallow-water",))
_SWINGING = STEERING | _THRUSTING
_STOPPING = frozenset[Aspect](("stopping",))
_POWERING = _STOPPING | frozenset[Aspect](("acceleration",))
_RUNNING = _POWERING | frozenset[Aspect](("coasting",))


def _hull(name: str, factor: float = 0.0, step: float = 0.0, per: str = "y_v") -> Pull:
    """Of her own hull, and of a barge's."""
    return Pull(f"*.coefficients.{name}", factor, step, per if step else "")


def _rudder(name: str, factor: float = 0.0, step: float = 0.0) -> Pull:
    return Pull(f"shaft.*.rudder.{name}", factor, step)


# More lift at the stern, 0.45 L abaft midship, is what makes one hull steadier than another.
STERN_LIFT = knob(
    _SWINGING,
    _hull("y_v", 0.12),
    _hull("y_r", step=0.12 * 0.45),
    _hull("n_v", step=0.12 * 0.45),
    _hull("n_r", step=-0.12 * 0.45**2),
)
HULL = (
    STERN_LIFT,
    knob(_SWINGING, *(_hull(name, 0.12) for name in ("y_v", "y_r", "n_v", "n_r"))),
    knob(_SWINGING, _hull("y_v", 0.12)),
    knob(_SWINGING, _hull("y_r", step=0.04)),
    knob(_SWINGING, _hull("n_v", 0.1)),
    knob(_SWINGING, _hull("n_r", 0.12)),
    knob(_SWINGING, _hull("x_vr", step=0.25, per="sway_added_mass")),
    knob(_SWINGING, _hull("cross_drag", 0.25)),
    knob(_SWINGING, _hull("cross_y", 0.25)),
    knob(_SWINGING, _hull("cross_n", 0.2)),
    knob(_SWINGING, _hull("sway_added_mass", 0.15)),
    knob(_SWINGING, _hull("yaw_added_inertia", 0.3)),
    knob(STEERING, Pull("hull.mmg.y_vvv", 0.25), Pull("hull.mmg.y_vrr", 0.25)),
    knob(STEERING, Pull("hull.mmg.n_vvr", 0.25)),
    knob(STEERING, Pull("hull.mmg.n_vrr", step=0.03)),
    knob(STEERING, Pull("hull.mmg.n_rrr", step=0.008)),
)
HELM = (
    knob(STEERING, _rudder("lift_slope", 0.18)),
    knob(STEERING, _rudder("race_growth", 0.15)),
    knob(STEERING, _rudder("straightening_*", 0.25)),
    knob(STEERING, _rudder("flow_x", 0.15)),
    knob(STEERING, _rudder("lift_gain", 0.15)),
    knob(
        STEERING,
        _rudder("straightening_stbd", 0.2),
        _rudder("straightening_port", -0.2),
        lopsided=True,
    ),
    knob(
        STEERING,
        Pull("shaft.*.wake_gain_stbd", 0.1),
        Pull("shaft.*.wake_gain_port", -0.1),
        lopsided=True,
    ),
    knob(STEERING, Pull("shaft.*.walk_ahead", step=0.015), lopsided=True),
    knob(STEERING, _rudder("cross_flow", step=0.2)),
    knob(STEERING, _rudder("race_deflection", 0.12)),
    knob(STEERING | _STOPPING, Pull("pod.*.strut_lift", 0.25)),
    knob(STEERING, Pull("pod.*.straightening", 0.2)),
    knob(STEERING | _STOPPING, Pull("pod.*.race_force", 0.3)),
    knob(STEERING | _STOPPING, Pull("pod.*.side_area_m2", 0.25), particular=True),
)
GEAR = tuple(
    knob(STEERING | _STOPPING, Pull(f"mode.{mode}.steering_deg_s", 0.2), particular=True)
    for mode in ("sea", "maneuvering")
)
WAY = (
    knob(_STOPPING, Pull("telegraph.*_astern", 0.15), particular=True),
    knob(_STOPPING, Pull("telegraph_pitch.*_astern", 0.15), particular=True),
    knob(_STOPPING, Pull("*.backing_factor", 0.2), Pull("shaft.*.astern_thrust", 0.2)),
    knob(_STOPPING, Pull("mode.maneuvering.*_kw", 0.15), particular=True),
    # A long wait from speed is the shaft's running down. The time from rest is felt at every berth.
    knob(_STOPPING, Pull("shaft.*.reversing_s", 0.15), particular=True),
    knob(_STOPPING, Pull("shaft.*.reversing_rpm", -0.35), particular=True),
    knob(_POWERING, Pull("mode.sea.ramp_s", 0.6), particular=True),
    knob(_STOPPING, Pull("mode.maneuvering.ramp_s", 0.6), particular=True),
    knob(_POWERING, Pull("shaft.*.pitch_time_s", 0.4), particular=True),
    knob(_STOPPING, Pull("shaft.*.walk_astern", 0.5)),
    knob(_STOPPING, Pull("pod.*.hull_loss_pct", step=-12.0)),
    knob(_RUNNING, _hull("surge_added_mass", 0.35)),
    knob(_RUNNING, Pull("hull.coefficients.wave_resistance", 0.5), moves_speed=True),
    knob(_RUNNING, Pull("hull.thrust_deduction", step=0.04), moves_speed=True),
    knob(_RUNNING, Pull("*.pitch_ratio", -0.04), particular=True, moves_speed=True),
)
THRUSTERS = (
    knob(_THRUSTING, Pull("thruster.*.diameter_m", 0.3), particular=True),
    knob(_THRUSTING, Pull("thruster.*.pitch_time_s", 0.5), particular=True),
)
SHALLOW = (
    knob(_SHALLOW, _hull("shallow_*", 0.25)),
    knob(_SHALLOW, _hull("shallow_moment", 0.2)),
)
KNOBS = (*HULL, *SHALLOW, *HELM, *GEAR, *WAY, *THRUSTERS)

# What no ship goes beyond, by the last part of a constant's name.
_LIMITS: dict[str, tuple[float, float]] = {
    "y_v": (-3.0, -0.02),
    "n_v": (-1.0, -0.002),
    "n_r": (-1.0, -0.003),
    "cross_drag": (0.2, 2.0),
    "shallow_damping": (0.2, 3.0),
    "shallow_moment": (0.2, 3.0),
    "cross_y": (0.5, 4.0),
    "cross_n": (0.5, 3.0),
    "surge_added_mass": (0.0, 1.0),
    "yaw_added_inertia": (0.0, 1.0),
    "wave_resistance": (0.0, 5.0),
    "thrust_deduction": (0.02, 0.35),
    "lift_slope": (0.8, 6.2),
    "lift_gain": (1.0, 3.0),
    "race_growth": (0.2, 1.0),
    "straightening_port": (0.1, 1.1),
    "straightening_stbd": (0.1, 1.1),
    "wake_gain_port": (0.8, 1.8),
    "wake_gain_stbd": (0.8, 1.8),
    "straightening": (0.2, 1.0),
    "cross_flow": (-0.6, 1.0),
    "race_deflection": (0.3, 1.3),
    "walk_ahead": (0.0, 0.1),
    "walk_astern": (0.0, 0.4),
    "strut_lift": (1.0, 8.0),
    "race_force": (0.0, 30.0),
    "hull_loss_pct": (0.0, 50.0),
    "steering_deg_s": (65.0 / 28.0, 30.0),  # SOLAS: 35° over to 30° in 28 s
    "astern_thrust": (0.2, 1.0),
    "backing_factor": (0.4, 1.8),
    "sway_added_mass": (0.0, 10.0),
    "reversing_s": (2.0, 900.0),
    "ramp_s": (3.0, 900.0),
    "pitch_time_s": (2.0, 180.0),
    "diameter_m": (0.1, 8.0),
}


def is_of_one_loading(key: str) -> bool:
    """A fit shares a miss out between her hull and the flow at her helm, so the two go together.

    Carried alone into another loading, the helm's share can leave her hard to steer there.
    """
    pulls = (pull for each in HELM for pull in each.pulls)
    return follows_loading(key) or any(fnmatchcase(key, pull.keys) for pull in pulls)


def limits(key: str, centre: float, ship: ShipProfile) -> tuple[float, float]:
    """They always hold the figure that the fit starts from."""
    name, rated_rpm = key.rpartition(".")[2], ship.units[0].rpm
    low, high = _LIMITS.get(name, (-1e9, 1e9))
    if key.startswith("telegraph."):
        low, high = -rated_rpm, -1.0
    elif key.startswith("telegraph_pitch."):
        low, high = -100.0, -1.0
    elif name.endswith("_kw"):
        low, high = 5.0, max(unit.power_kw for unit in ship.units)
    elif name == "reversing_rpm":
        low, high = 0.08 * rated_rpm, rated_rpm
    elif name == "pitch_ratio":
        low, high = 0.2, centre  # with more, her engine might not reach its rated rpm
    return min(low, centre), max(high, centre)
