"""What the pods' wash does to the ice round the hull. Every constant is assumed."""

import math

from simulator.physics.basics.maths import smoothstep
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.vessel import Vessel
from simulator.physics.propulsion.propeller import jet_speed_squared

_TOE_BEGINS, _TOE_BEST = math.sin(math.radians(1.0)), math.sin(math.radians(8.0))
_TOE_FADES, _TOE_GONE = math.sin(math.radians(13.0)), math.sin(math.radians(30.0))
_TOE_GAIN = 0.4
_TOE_SPEEDS = (1.5, 3.5)  # m/s over which that gain is lost
_ENTRAINMENT = 1.5  # rubble carried off, per volume of far race
_SWEEP = 0.6  # grip lost for each radian through which all pods swing at full thrust


@kernel
def wash_the_ice(vessel: Vessel) -> None:
    """Wash that runs forward wets the hull and carries rubble away. It goes with the jet's speed.

    A side pod that is turned a little spreads its wash over more of the hull, while she is slow.
    A loaded pod that swings sweeps the ice from the stern.
    """
    ice = vessel.ice
    slow = 1.0 - smoothstep(abs(vessel.motion.u), _TOE_SPEEDS[0], _TOE_SPEEDS[1])
    flush = clearing = sweep = 0.0
    for index in range(vessel.unit_count):
        unit = vessel.units[index]
        if not unit.is_pod:
            continue
        steering, propeller = unit.steering, unit.propeller
        # A windmilling or held propeller has a wake, but no wash.
        working = propeller.thrust * unit.drive.speed > 0.0
        strength = math.sqrt(abs(propeller.thrust) / ice.full_thrust) if working else 0.0
        forward = max(-math.copysign(1.0, propeller.thrust) * steering.cos, 0.0)
        toe = abs(steering.sin) if unit.y != 0.0 else 0.0
        spread = smoothstep(toe, _TOE_BEGINS, _TOE_BEST) - smoothstep(toe, _TOE_FADES, _TOE_GONE)
        flush += strength * forward * (1.0 + _TOE_GAIN * spread * slow)
        if working:
            clearing += forward * propeller.disc_area * math.sqrt(abs(jet_speed_squared(propeller)))
        sweep += strength * strength * abs(steering.turning)
    ice.flush, ice.sweep = flush / vessel.unit_count, _SWEEP * sweep / vessel.unit_count
    ice.clearing = _ENTRAINMENT * clearing
