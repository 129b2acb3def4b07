"""The water that a ship's hulls, propellers and thrusters work in."""

from simulator.physics.basics.constants import FRESH_WATER_DENSITY, WATER_DENSITY
from simulator.physics.state import State

DENSITIES = {"salt": WATER_DENSITY, "fresh": FRESH_WATER_DENSITY}


def set_density(state: State, density: float) -> None:
    for hull in state.vessel.hulls:
        hull.density = density
    for unit in state.vessel.units:
        unit.propeller.density = density
    for thruster in state.vessel.thrusters:
        thruster.density = density
