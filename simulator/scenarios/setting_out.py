"""Lays a scenario into the state: the world, and each vessel in her place with no orders."""

from collections.abc import Sequence
from contextlib import nullcontext, suppress

from simulator.areas.laying import lay_area
from simulator.areas.schema import AreaFile
from simulator.basics.arrays import Floats
from simulator.control.deck import DeckControls
from simulator.files.document import Document
from simulator.files.errors import InputError
from simulator.physics.state import State
from simulator.scenarios.ice_field import lay_ice
from simulator.scenarios.placing import check_apart, float_ship, place_ship
from simulator.scenarios.planned_track import planned_track
from simulator.scenarios.schema import Listed, ScenarioFile
from simulator.ships.ship import Ship


def set_out(
    document: Document,
    file: ScenarioFile,
    ships: Sequence[Ship],
    area: AreaFile,
    under_way: bool = False,
) -> State:
    """A run that is `under_way` has started once, so it is not refused for where it starts."""
    lenient = suppress(InputError) if under_way else nullcontext()
    world = _world(file, ships, area)
    placed = []
    for listed, ship in zip(file.listed, ships, strict=True):
        placed.append(world.holding([ship.state], 0))
        place_ship(document, listed, area, placed[-1])
        with lenient:
            float_ship(document, file, listed, area, ship.profile, placed[-1])
    state = world.holding(placed, len(file.traffic))
    routes = [_track(document, *each) for each in zip(file.listed, ships, strict=True)]
    file.course.lay(state, routes)
    _size_channels(state)
    with lenient:
        check_apart(document, file, state)
    for number, listed in enumerate(file.listed):
        with lenient:
            if listed.start.moored and not DeckControls(state.aboard(number)).moor():
                beside = ", or alongside another vessel" if file.vessel else ""
                problem = f"needs her to lie at a quay with bollards{beside}."
                raise document.error(listed.path_to("moored"), problem)
    return state


def in_open_water(document: Document, file: ScenarioFile, ship: Ship, area: AreaFile) -> State:
    """For one ship, and with no checks."""
    state = _world(file, [ship], area)
    place_ship(document, file.listed[0], area, state)
    _size_channels(state)
    return state


def _world(file: ScenarioFile, ships: Sequence[Ship], area: AreaFile) -> State:
    state = ships[0].state.copy()
    lay_area(state, file.deepened(area), max(ship.profile.air_draught_m for ship in ships))
    lay_ice(state, file.ice, file.seed)
    state.world.weather.seed, state.world.water.tide = file.seed, file.water.tide_m
    state.world.start_hour = file.time_of_day_h
    return state


def _track(document: Document, listed: Listed, ship: Ship) -> Floats | None:
    if listed.start.route_m is None:
        return None
    track = planned_track(listed.start.route_m, ship.profile.whole_length_m)
    if not len(track):
        raise document.error(listed.path_to("route_m"), "needs two points that lie apart.")
    return track


def _size_channels(state: State) -> None:
    hulls = [vessel.ice.breaker.wedges for vessel in state.vessels]
    hulls += [target.breaker.wedges for target in state.targets]
    state.world.ice.longest = max(wedges.length for wedges in hulls)
    state.world.ice.widest = max(wedges.beam for wedges in hulls)
