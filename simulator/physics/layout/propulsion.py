"""The layout of a controllable pitch. A pitch is a share of the design pitch, negative astern."""

PITCH_CONTROLS = ("combinator", "constant-rpm")


class Pitch:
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
