"""A built ship, put into water of another density than that of her file."""

from dataclasses import replace

from simulator.physics.basics.constants import ICE_DENSITY
from simulator.physics.layout.hull import Hull
from simulator.physics.state import State
from simulator.ships.profile import ShipProfile
from simulator.ships.ship import Ship
from simulator.ships.water import set_density


def in_water(ship: Ship, density: float | None) -> Ship:
    """She keeps her mass, her machinery and her coefficients, and finds a new waterline."""
    own = ship.profile.water_density_kg_m3
    if density is None or density == own:
        return ship
    state = ship.state.copy()
    vessel = state.vessel
    sinkages = [_settle(hull, density) for hull in vessel.hulls[: vessel.hull_count]]
    set_density(state, density)
    vessel.ice.draught = vessel.hulls[0].draught
    lift_of_ice = (density - ICE_DENSITY) / (own - ICE_DENSITY)
    for end in (vessel.ice.bow, vessel.ice.stern):
        end.sinking *= lift_of_ice
        end.rubbing *= lift_of_ice
    profile = _redrawn(ship.profile, state, sinkages[0])
    vessel.air_draught = profile.air_draught_m
    return replace(ship, state=state, profile=profile)


def _settle(hull: Hull, density: float) -> float:
    """Returns how far she sinks. The waterplane coefficient is (1 + 2 Cb) / 3 (Schneekluth)."""
    box = hull.length * hull.beam
    gained = hull.mass / density - hull.mass / hull.density
    sinkage = gained / (box * (1.0 + 2.0 * hull.block) / 3.0)
    hull.block = (hull.block * hull.draught + gained / box) / (hull.draught + sinkage)
    hull.draught += sinkage
    return float(sinkage)


def _redrawn(profile: ShipProfile, state: State, sinkage: float) -> ShipProfile:
    hull, towed = state.vessel.hulls
    top, barge = profile.topsides, profile.barge
    if barge:
        barge = replace(barge, draught_m=float(towed.draught), block_coefficient=float(towed.block))
    return replace(
        profile,
        water_density_kg_m3=float(hull.density),
        draught_m=float(hull.draught),
        block_coefficient=float(hull.block),
        barge=barge,
        topsides=replace(
            top,
            freeboard_m=max(top.freeboard_m - sinkage, 0.2 * top.freeboard_m),
            eye_height_m=top.eye_height_m - sinkage,
            air_draught_m=profile.air_draught_m - sinkage,
        ),
    )
