"""An azimuthing pod: a propeller ahead of a strut and a body."""

import math

from simulator.physics.basics.maths import place_force, smoothstep
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.hull import Motion
from simulator.physics.layout.propulsion import Unit
from simulator.physics.propulsion.propeller import behind_hull, load_propeller, race_gain
from simulator.physics.propulsion.rudder import blanketed_inflow
from simulator.physics.propulsion.wash import aim_wash, net_thrust

# Assumed.
_CROSS_DRAG = 1.0  # on the side area of strut and body
_BEHIND_DISC = 2.0 / 3.0  # the share of the strut that lies there
_STALL_BEGINS, _STALL_ENDS = math.sin(math.radians(25.0)), math.sin(math.radians(45.0))
_LOST_IN_STALL = 0.5


@kernel
def load_pod(unit: Unit, motion: Motion) -> None:
    """Finds the flow at the pod, and from its axial part the propeller's thrust and torque."""
    pod, steering = unit.pod, unit.steering
    end = -1.0 if unit.x > 0.0 else 1.0  # a pod at the bow is behind the hull when she goes astern
    pod.flow_x = end * behind_hull(end * (motion.u - motion.r * unit.y), unit.propeller.wake)
    pod.flow_y = pod.straightening * (motion.v + motion.r * unit.x)
    axial = pod.flow_x * steering.cos + pod.flow_y * steering.sin
    load_propeller(unit.propeller, axial, unit.drive.speed)
    aim_wash(unit, steering.cos, steering.sin)


@kernel
def side_force(unit: Unit) -> float:
    """The force across the pod's axis, in N, against the cross flow w.

        F = −½ρ w [ As CLα |us| + Ap Cfin |va + Δ/2| + Ap Crace va Δ/(va + Δ) + Aside CD |w| ]

    The terms are the strut's lift, the in-plane force of the blades or the nozzle, what a working
    propeller adds in oblique flow, and the drag of strut and body. Δ is the speed that the race
    gains. The flow us past the strut is quickened by the race, which also puts off the stall, and
    is held back by a propeller that is stopped or reversed.
    """
    pod, steering, propeller = unit.pod, unit.steering, unit.propeller
    cross = pod.flow_y * steering.cos - pod.flow_x * steering.sin
    inflow, gain = propeller.inflow, race_gain(propeller)
    past_strut = abs(inflow + _BEHIND_DISC * (blanketed_inflow(propeller) + gain - inflow))
    attack = abs(cross) / math.sqrt(cross * cross + past_strut * past_strut + 1e-12)
    slope = pod.strut_lift * (1.0 - _LOST_IN_STALL * smoothstep(attack, _STALL_BEGINS, _STALL_ENDS))
    working = inflow * gain / (inflow + gain) if inflow > 0.0 else 0.0
    on_disc = pod.fin_force * abs(inflow + 0.5 * gain) + pod.race_force * working
    lifting = pod.strut_area * slope * past_strut + propeller.disc_area * on_disc
    steering.authority = 0.5 * propeller.density * lifting * inflow + unit.thrust
    drag = pod.side_area * _CROSS_DRAG * abs(cross)
    return -0.5 * propeller.density * cross * (lifting + drag)


@kernel
def pod_force(unit: Unit) -> None:
    """Sets the pod's force on the ship, once its loss to wash is known."""
    steering = unit.steering
    unit.thrust = unit.propeller.thrust * (1.0 - unit.pod.loss)
    along, across = net_thrust(unit), side_force(unit)
    fx = along * steering.cos - across * steering.sin
    fy = along * steering.sin + across * steering.cos
    place_force(unit.force, fx, fy, unit.x, unit.y)
