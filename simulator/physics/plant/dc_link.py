"""The DC bus of one drive: rectifier, capacitor and braking resistor.

    C V V̇ = Prectifier − Pinverter − Presistor

Its time constant is close to the step, so it is solved by backward Euler. In terms of V² the
characteristic is piecewise linear, which makes the solution exact and keeps the energy balance.
"""

import math

from simulator.physics.basics.maths import clamp
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.plant import DcLink

# Assumed, and per unit of the drive's rating.
_STORED_TIME = 0.015  # s of rated power in the capacitor
_RECTIFIER_DROOP = 1.0 - 0.97**2  # the voltage sags 3 % at rated power
RESISTOR_ON = 1.10**2
_RESISTOR_FULL = 1.15**2
_UNLOADING_RATE = 0.05  # per second, while surplus is being dumped
_RESISTOR_ENDURANCE = 120.0  # s at its full power, from cold to its trip, if it did not cool
_RESISTOR_COOLING = 300.0  # s
_RESISTOR_RESET = 0.5  # of the heat at which it trips
_BLEED_TIME = 20.0  # s for a dead bus to discharge


@kernel
def step_link(
    link: DcLink,
    rated_power: float,
    drawn: float,
    ac_voltage: float,
    feedback_limit: float,
    dumps_surplus: bool,
    dt: float,
) -> None:
    """`drawn` is the inverter's power in W, and `ac_voltage` the switchboard's, per unit."""
    # In ice, the resistor takes a sudden loss of load so that the engines unload gently.
    dumped = 0.0
    if dumps_surplus and ac_voltage > 0.0 and link.resistor_heat < _RESISTOR_RESET:
        held = link.steady_supply - _UNLOADING_RATE * rated_power * dt
        dumped = clamp(held - max(drawn, 0.0), 0.0, link.resistor_power + min(drawn, 0.0))
        dumped = max(dumped, 0.0)
    link.steady_supply = max(drawn, 0.0) + dumped

    capacitor = _STORED_TIME * rated_power / dt
    rectifier = rated_power / _RECTIFIER_DROOP if ac_voltage > 0.0 else 0.0
    resistor = 0.0 if link.resistor_out else link.resistor_power / (_RESISTOR_FULL - RESISTOR_ON)
    source = ac_voltage * ac_voltage
    unfed = capacitor * link.charge - drawn - dumped

    # Try each piece of the characteristic in turn, from the lowest voltage up.
    charge = (unfed + rectifier * source) / (capacitor + rectifier)
    supply = rectifier * (source - charge)
    if supply < -feedback_limit:
        supply = -feedback_limit
        charge = (unfed + supply) / capacitor
    burnt = 0.0
    if charge > RESISTOR_ON:
        charge = (unfed + supply + resistor * RESISTOR_ON) / (capacitor + resistor)
        burnt = resistor * (charge - RESISTOR_ON)
    if ac_voltage == 0.0:
        charge -= charge * dt / _BLEED_TIME

    link.charge = max(charge, 0.0)
    link.voltage = link.rated_voltage * math.sqrt(link.charge)
    link.supply = supply
    link.brake = burnt + dumped


@kernel
def heat_resistor(link: DcLink, dt: float) -> None:
    """A resistor that is too hot drops out until it has cooled."""
    gained = link.brake / link.resistor_power / _RESISTOR_ENDURANCE
    link.resistor_heat += (gained - link.resistor_heat / _RESISTOR_COOLING) * dt
    out = link.resistor_heat >= (_RESISTOR_RESET if link.resistor_out else 1.0)
    link.resistor_out = 1.0 if out else 0.0
