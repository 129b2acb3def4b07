"""A generating set: engine, turbocharger and governor, per unit of the engine's rating.

Droop and load acceptance are published for NTNU's marine power plant simulator (Bø and others
2015). The gains and delays are assumed.
"""

from simulator.physics.jit import kernel
from simulator.physics.maths import approach, clamp
from simulator.physics.state import Generator

_DROOP = 0.02
_FREE_STEP = 0.2
_LOADING_RATE = 0.08  # per second, beyond the free step
_GAIN = 10.0
_INTEGRAL_GAIN = 8.0  # per second
_ENGINE_LAG = 0.15  # s
_OVERLOAD = 1.1
_FRICTION = 0.05  # what an engine without fuel absorbs
_GOVERNOR_MARGIN = 0.05  # of the free step, kept back for holding the frequency
_START_TIME = 45.0  # s from reset to breaker closed


@kernel
def work_breaker(generator: Generator, dt: float) -> None:
    """A tripped set leaves at once. Once reset, it starts and comes back on the switchboard."""
    if generator.tripped:
        generator.online = generator.start_timer = 0.0
    elif not generator.online:
        generator.start_timer += dt
        if generator.start_timer >= _START_TIME:
            generator.online, generator.start_timer = 1.0, 0.0
    if not generator.online:
        generator.integral = generator.engine = generator.boost = 0.0


@kernel
def ready_load(generator: Generator) -> float:
    """The load that the set could take this instant."""
    return min(generator.boost + _FREE_STEP - _GOVERNOR_MARGIN, 1.0)


@kernel
def govern(generator: Generator, frequency: float, dt: float) -> None:
    """A PI governor with droop, set for rated frequency at half load."""
    error = 1.0 + _DROOP * (0.5 - generator.engine) - frequency
    ceiling = min(generator.boost + _FREE_STEP, _OVERLOAD)
    integral = generator.integral + _INTEGRAL_GAIN * error * dt
    generator.integral = clamp(integral, -_FRICTION, ceiling)
    fuel = clamp(generator.integral + _GAIN * error, -_FRICTION, ceiling)
    generator.engine += (fuel - generator.engine) * min(dt / _ENGINE_LAG, 1.0)
    generator.boost = approach(generator.boost, max(generator.engine, 0.0), _LOADING_RATE * dt)
