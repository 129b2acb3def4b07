"""A propeller on a fixed shaft, with the rudder behind it."""

from simulator.physics.jit import kernel
from simulator.physics.maths import place_force
from simulator.physics.propeller import behind_hull, load_propeller
from simulator.physics.rudder import rudder_force
from simulator.physics.state import Motion, Unit


@kernel
def shaft_force(unit: Unit, motion: Motion) -> None:
    """X = (1 − tP) T. Going astern the propeller also walks the stern sideways."""
    propeller = unit.propeller
    inflow = behind_hull(motion.u - motion.r * unit.y, propeller.wake)
    load_propeller(propeller, inflow, unit.drive.speed)
    unit.thrust = propeller.thrust
    walk = 0.0
    if unit.drive.speed < 0.0 and unit.thrust < 0.0:
        # Only the share of the thrust that comes from turning walks: a stopped screw has none.
        blade_squared = (0.35 * unit.drive.speed * propeller.diameter) ** 2
        walk = -propeller.walk * unit.thrust * blade_squared / (blade_squared + inflow * inflow)
    place_force(unit.force, (1.0 - propeller.thrust_deduction) * unit.thrust, walk, unit.x, unit.y)
    rudder_force(unit, motion.v, motion.r)
