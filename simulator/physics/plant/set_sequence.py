"""How a set starts, joins the switchboard and leaves it, and the protection that trips it.

The frequency trip and the loading time are published by Bø and others (2015). The rest is assumed.
"""

from simulator.physics.compile.jit import kernel
from simulator.physics.layout.plant import (
    FAILED,
    FAULT,
    LOADING,
    NO_TRIP,
    ON_LINE,
    OVER_FREQUENCY,
    OVERLOAD,
    REVERSE_POWER,
    RUN,
    STANDBY,
    STARTING,
    STOP,
    SYNCHRONISING,
    TRIPPED,
    UNDER_FREQUENCY,
    UNDER_VOLTAGE,
    UNLOADING,
    Generator,
    Island,
)
from simulator.physics.plant.generator import FUEL_STOP

_RUN_UP, _GIVING_UP = 30.0, 20.0  # s
_SYNCHRONISING, _DEAD_BUS_CLOSING = 10.0, 2.0  # s
_LOADING = 30.0  # s
_RESET = 5.0  # s after a trip
_OVERLOAD_DELAY = 5.0  # s above the fuel stop
_REVERSE_POWER, _REVERSE_DELAY = -0.03, 3.0  # per unit; s
_FREQUENCY_DELAY, _VOLTAGE_DELAY = 0.1, 0.3  # s


@kernel
def enter(generator: Generator, state: float) -> None:
    generator.state, generator.state_time = state, 0.0
    generator.online = 1.0 if LOADING <= state <= UNLOADING else 0.0
    if not generator.online:
        generator.allowed = generator.integral = generator.engine = generator.boost = 0.0


@kernel
def _reason_to_trip(generator: Generator, island: Island, dt: float) -> float:
    overloaded, motored = generator.load > FUEL_STOP, generator.load < _REVERSE_POWER
    generator.overload_time = generator.overload_time + dt if overloaded else 0.0
    generator.reverse_time = generator.reverse_time + dt if motored else 0.0
    if generator.tripped:
        return FAULT
    if not generator.online:
        return NO_TRIP
    if island.low_voltage_time >= _VOLTAGE_DELAY:
        return UNDER_VOLTAGE
    if island.off_frequency_time >= _FREQUENCY_DELAY:
        return UNDER_FREQUENCY if island.frequency < 1.0 else OVER_FREQUENCY
    if generator.overload_time >= _OVERLOAD_DELAY:
        return OVERLOAD
    return REVERSE_POWER if generator.reverse_time >= _REVERSE_DELAY else NO_TRIP


@kernel
def work_set(generator: Generator, island: Island, locked_out: bool, dt: float) -> None:
    """`island.rating` must still say whether any set was on line."""
    reason = _reason_to_trip(generator, island, dt)
    if reason != NO_TRIP:
        generator.trip = reason
        enter(generator, TRIPPED)
    generator.state_time += dt
    state, time = generator.state, generator.state_time
    if state == TRIPPED:
        if time >= _RESET and not (generator.fuel_lost or locked_out):
            generator.trip = NO_TRIP
            enter(generator, STANDBY)
    elif state == FAILED:
        if not (generator.start_fails or generator.fuel_lost):
            enter(generator, STANDBY)
    elif state <= SYNCHRONISING and (generator.control == STOP or locked_out):
        enter(generator, STANDBY)
    elif state == STANDBY and generator.control == RUN:
        enter(generator, STARTING)
    elif state == STARTING:
        if (generator.start_fails or generator.fuel_lost) and time >= _GIVING_UP:
            enter(generator, FAILED)
        elif time >= _RUN_UP:
            enter(generator, SYNCHRONISING)
    elif state == SYNCHRONISING:
        if island.rating == 0.0 and time >= _DEAD_BUS_CLOSING:
            generator.allowed, island.rating = 1.0, generator.rated_power
            island.frequency = island.voltage = island.excitation = 1.0
            enter(generator, ON_LINE)
        elif time >= _SYNCHRONISING:
            enter(generator, LOADING)
    elif state == LOADING:
        generator.allowed = min(generator.allowed + dt / _LOADING, 1.0)
        if generator.allowed == 1.0:
            enter(generator, ON_LINE)
    elif state == UNLOADING:
        generator.allowed -= dt / _LOADING
        if generator.allowed <= 0.0:
            enter(generator, STANDBY)
