"""A diesel engine on the shaft. It cannot brake, and has to be reversed before it goes astern."""

import math

from simulator.physics.basics.maths import clamp
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.plant import REVERSING, RUNNING, Drive

_FRICTION = 0.1  # assumed, of the rated torque
_CREEP = 0.02  # of the rated speed, below which the friction fades so that it cannot chatter


@kernel
def limit_to_diesel(drive: Drive, at_once: bool, dt: float) -> None:
    """Cuts the torque that the governor wants down to what the engine can give."""
    friction = -_FRICTION * drive.rated_torque
    friction *= clamp(drive.speed / (_CREEP * drive.rated_speed), -1.0, 1.0)
    fuelled = drive.state <= REVERSING and drive.target_power > 0.0 and drive.target_speed != 0.0
    ordered = math.copysign(1.0, drive.target_speed) if fuelled else drive.direction
    if ordered != drive.direction:
        drive.reversing_for += dt
        slow = drive.direction * drive.speed <= drive.reversing_speed
        if at_once or (slow and drive.reversing_for >= drive.reversing_time):
            drive.direction = ordered
    if ordered == drive.direction:
        drive.reversing_for = 0.0
    if drive.state <= REVERSING:
        drive.state = RUNNING if ordered == drive.direction else REVERSING
    least = min(ordered * friction, 0.0)
    if not fuelled or ordered != drive.direction:
        drive.wanted_torque, drive.speed_reference = friction, drive.speed
    elif ordered * drive.wanted_torque < least:
        drive.wanted_torque = ordered * least
