"""The layout of one ship with full physics."""

from typing import Annotated

from simulator.physics.layout.basic import Force, Matrix
from simulator.physics.layout.bridge import Autopilot, Bridge, Navigation, Readings, Route, Yawing
from simulator.physics.layout.deck import Deck
from simulator.physics.layout.harbour import Bed, Contact, Surroundings
from simulator.physics.layout.hull import (
    MAX_HULLS,
    Hull,
    HullPlan,
    Lashing,
    Motion,
    Stability,
    Windage,
)
from simulator.physics.layout.ice import Ice
from simulator.physics.layout.plant import MAX_GENERATORS, Generator, Plant
from simulator.physics.layout.propulsion import MAX_THRUSTERS, MAX_UNITS, Thruster, Unit
from simulator.physics.layout.traffic import Lookout
from simulator.physics.layout.weather import Flow, Waves


class Vessel:
    hull_count: int
    unit_count: int
    thruster_count: int
    generator_count: int
    air_draught: float
    motion: Motion
    flow: Flow
    bridge: Bridge
    autopilot: Autopilot
    route: Route
    lashing: Lashing
    yawing: Yawing
    navigation: Navigation
    stability: Stability
    windage: Windage
    plant: Plant
    readings: Readings
    hull_force: Force
    wind_force: Force
    ice_force: Force
    wave_force: Force
    passing_force: Force
    waves: Waves
    ice: Ice
    outline: HullPlan
    surroundings: Surroundings
    bed: Bed
    contact: Contact
    deck: Deck
    lookout: Lookout
    inertia: Matrix
    damping: Matrix  # of forces that are −D times her velocity over the ground
    total_force: Force
    hulls: Annotated[list[Hull], MAX_HULLS]
    units: Annotated[list[Unit], MAX_UNITS]
    thrusters: Annotated[list[Thruster], MAX_THRUSTERS]
    generators: Annotated[list[Generator], MAX_GENERATORS]
