"""The induction motor of a tunnel thruster. Every constant is assumed."""

import math

from simulator.physics.basics.constants import MOTOR_EFFICIENCY, MOTOR_REACTIVE
from simulator.physics.basics.maths import approach, smoothstep
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.plant import Plant
from simulator.physics.layout.propulsion import Thruster
from simulator.physics.plant.switchboard import RATED_POWER_FACTOR, draw, island_of

_RUN_UP, _RUN_DOWN = 3.0, 6.0  # s
_STARTING_CURRENT = 2.5  # times the rated one, through a starter
_MOST_OF_THE_SETS = 0.5  # the starter draws no more than this share of their rating
_STARTING_POWER_FACTOR = 0.25
_RESTART = 20.0  # s after its section comes alive


@kernel
def run_thruster(thruster: Thruster, plant: Plant, dt: float) -> None:
    """It starts at zero pitch, and backs its pitch off while power is short."""
    island, rated = island_of(plant, thruster.section), thruster.rated_speed
    fed = plant.sections[thruster.section].live_time >= _RESTART
    thruster.drawn = thruster.reactive = target = 0.0
    if fed and thruster.wanted and not thruster.tripped:
        in_step = rated * island.frequency
        full = _STARTING_CURRENT * thruster.rated_power / MOTOR_EFFICIENCY
        full *= math.hypot(1.0, MOTOR_REACTIVE)
        starting = min(full, _MOST_OF_THE_SETS * island.rating / RATED_POWER_FACTOR)
        thruster.speed = approach(thruster.speed, in_step, rated * dt / _RUN_UP * starting / full)
        thruster.running = 1.0 if thruster.speed > 0.97 * in_step else 0.0
        starting *= 1.0 - smoothstep(thruster.speed, 0.6 * in_step, 0.97 * in_step)
        working = thruster.power / MOTOR_EFFICIENCY
        thruster.drawn = working + _STARTING_POWER_FACTOR * starting
        thruster.reactive = MOTOR_REACTIVE * working
        thruster.reactive += math.sqrt(1.0 - _STARTING_POWER_FACTOR**2) * starting
        draw(plant, thruster.section, thruster.drawn, thruster.reactive)
        plant.loss += thruster.drawn - thruster.power
        if thruster.running and (island.load <= island.ready or plant.reduction_disabled):
            target = thruster.order
    else:
        thruster.speed = approach(thruster.speed, 0.0, rated * dt / _RUN_DOWN)
        thruster.running = 0.0
    thruster.pitch = approach(thruster.pitch, target, thruster.pitch_rate * dt)
