"""A generating set: engine, turbocharger and governor, per unit of the engine's rating.

Droop, load acceptance and fuel are published for NTNU's marine power plant simulator (Bø and
others 2015). The gains and delays are assumed.
"""

from simulator.physics.basics.maths import approach, clamp
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.plant import Generator

_DROOP = 0.02
_FREE_STEP = 0.2
_LOADING_RATE = 0.08  # per second, beyond the free step
_GAIN = 10.0
_INTEGRAL_GAIN = 8.0  # per second
_ENGINE_LAG = 0.15  # s
FUEL_STOP = 1.1
_FRICTION = 0.05  # what an engine without fuel absorbs
_GOVERNOR_MARGIN = 0.05  # of the free step, kept back for holding the frequency
# g/h for each kW of the rating, at each quarter of the load. Idling is extrapolated.
_FUEL = (13.0, 0.25 * 226.0, 0.5 * 200.0, 0.75 * 196.0, 197.0)


@kernel
def fuel_rate(rated_power: float, load: float) -> float:
    """In kg/s."""
    quarters = 4.0 * max(load, 0.0)
    below = int(quarters) if quarters < 3.0 else 3  # a NaN must not become an index
    hourly = _FUEL[below] + (quarters - below) * (_FUEL[below + 1] - _FUEL[below])
    return hourly * rated_power / 3.6e9


@kernel
def ready_load(generator: Generator) -> float:
    """The load that the set could take this instant."""
    return min(generator.boost + _FREE_STEP - _GOVERNOR_MARGIN, generator.allowed)


@kernel
def govern(generator: Generator, frequency: float, dt: float) -> None:
    """A PI governor with droop, set for rated frequency at half load. Droop shares the load."""
    error = 1.0 + _DROOP * (0.5 - generator.engine) - frequency
    ceiling = min(generator.boost + _FREE_STEP, FUEL_STOP * generator.allowed)
    if generator.fuel_lost:
        ceiling = -_FRICTION
    integral = generator.integral + _INTEGRAL_GAIN * error * dt
    generator.integral = clamp(integral, -_FRICTION, ceiling)
    fuel = clamp(generator.integral + _GAIN * error, -_FRICTION, ceiling)
    generator.engine += (fuel - generator.engine) * min(dt / _ENGINE_LAG, 1.0)
    generator.boost = approach(generator.boost, max(generator.engine, 0.0), _LOADING_RATE * dt)
