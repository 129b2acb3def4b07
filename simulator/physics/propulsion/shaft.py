"""A propeller on a fixed shaft, with the rudder behind it or the steering nozzle around it."""

from simulator.physics.basics.maths import place_force
from simulator.physics.compile.jit import kernel
from simulator.physics.hull.mmg import wake_in_turn
from simulator.physics.hull.shallow import shallow_walk
from simulator.physics.layout.hull import Motion
from simulator.physics.layout.propulsion import Unit
from simulator.physics.propulsion.blades import load_blades
from simulator.physics.propulsion.four_parts import four_part_force
from simulator.physics.propulsion.propeller import behind_hull, load_propeller
from simulator.physics.propulsion.rudder import rudder_force


@kernel
def _walk(unit: Unit, shoaling: float) -> float:
    """The side force of a turning screw, to starboard. A stopped or a braking one has none."""
    # Blades at a fine pitch act as a slower screw does, and at an astern pitch as a reversed one.
    propeller, speed = unit.propeller, unit.drive.speed * unit.propeller.pitch.actual
    if speed * unit.thrust <= 0.0:
        return 0.0
    blade_squared = (0.35 * speed * propeller.diameter) ** 2
    turning = blade_squared / (blade_squared + propeller.inflow**2)
    walk = propeller.walk_ahead if speed > 0.0 else shallow_walk(propeller.walk_astern, shoaling)
    return walk * abs(unit.thrust) * turning


@kernel
def shaft_force(unit: Unit, motion: Motion, shoaling: float) -> None:
    """X = (1 − tP) T."""
    propeller, surge = unit.propeller, motion.u - motion.r * unit.y
    wake = wake_in_turn(propeller, unit.x, surge, motion.v, motion.r)
    if propeller.pitch.controllable:
        load_blades(propeller, behind_hull(surge, wake), unit.drive.speed)
    else:
        load_propeller(propeller, behind_hull(surge, wake), unit.drive.speed)
    unit.thrust = propeller.thrust
    ahead = (1.0 - propeller.thrust_deduction) * unit.thrust
    place_force(unit.force, ahead, _walk(unit, shoaling), unit.x, unit.y)
    if unit.rudder.four_parts:
        four_part_force(unit, motion.v, motion.r)
    else:
        rudder_force(unit, motion.v, motion.r)
