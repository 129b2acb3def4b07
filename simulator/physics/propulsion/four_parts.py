"""The side force of a propeller with a steering nozzle or a rudder, in four parts."""

import math

from simulator.physics.basics.maths import place_force
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.propulsion import Unit
from simulator.physics.propulsion.rudder import blanketed_inflow, working_slope


@kernel
def four_part_force(unit: Unit, v: float, r: float) -> None:
    """After Klepikov and Tikhonov, for helm δ, local drift βr and inflow va:

        Y1 = ½ρ va² Sr μ (1 + Kω ωa)² δ              lift in the race
        Y2 = ½ρ va² Sr μ (1 + Kv)(1 + Kω ωa) βr      lift lost to the drift
        Y3 = ½ρ va² Fp 8 Ke Kδ δ / (π λ²)            the race turned aside
        Y4 = ½ρ va² Sr Ks βr                         stabilising force of an open propeller

    Their form is linear, and singular at rest. Here it is written in speeds and in the effective
    thrust Te, with Y3 = Te sin Kδδ and (1 + ωa) va = √(va² + 2 Te / ρFp), so that a kick ahead
    steers a ship at rest. Stall and astern flow are added.
    """
    rudder, steering, propeller = unit.rudder, unit.steering, unit.propeller
    effective = (1.0 - propeller.thrust_deduction) * propeller.thrust
    ahead = max(propeller.inflow, 0.0)
    jet_squared = 2.0 * max(effective, 0.0) / (propeller.density * propeller.disc_area)
    induced = math.sqrt(ahead * ahead + jet_squared) - ahead
    axial = blanketed_inflow(propeller) + rudder.race_felt * induced
    drift = -(1.0 - propeller.wake) * (v + rudder.x * r)  # va βr
    cross = (1.0 + rudder.cross_flow) * drift

    speed = max(math.sqrt(axial * axial + cross * cross), 1e-9)
    by_helm, by_drift = axial * steering.sin, cross * steering.cos
    slope = working_slope(rudder, (by_helm - by_drift) / speed, axial / speed)
    pressure = 0.5 * propeller.density * rudder.area
    lifting = pressure * slope * speed
    # A nozzle turns the race whichever way it runs. A rudder lies only in the race going aft.
    turned = effective if rudder.is_nozzle else max(effective, 0.0)
    deflection = rudder.race_deflection * steering.angle

    rudder.lift_part = -lifting * by_helm * steering.cos
    rudder.drift_part = lifting * by_drift * steering.cos
    rudder.race_part = -turned * math.sin(deflection)
    if not rudder.is_nozzle:  # a stalled blade splits the race, and throws less of it aside
        rudder.race_part *= working_slope(rudder, steering.sin, 1.0) / rudder.lift_slope
    rudder.stabilising_part = pressure * rudder.stabilising * abs(propeller.inflow) * drift
    steering.authority = lifting * axial + turned * rudder.race_deflection
    side = rudder.lift_part + rudder.drift_part + rudder.race_part + rudder.stabilising_part
    drag = lifting * (by_helm - by_drift) * steering.sin + turned * (1.0 - math.cos(deflection))
    place_force(unit.rudder_force, -drag, side, rudder.x, unit.y)
