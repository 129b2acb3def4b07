"""The step of the whole world, and the one entry point that runs it."""

from collections.abc import Callable

import numpy as np

from simulator.basics.arrays import Floats, Frames, Numbers, Records
from simulator.physics.bridge.readings import read_world, take_readings
from simulator.physics.bridge.track_pilot import follow_track
from simulator.physics.bridge.zones import watch_zones
from simulator.physics.compile.compiler import compile_progress, entry_point
from simulator.physics.harbour.contact import stop_at_walls
from simulator.physics.harbour.nearby import find_obstacles, place_corners
from simulator.physics.harbour.seabed import (
    sound_the_bed,
    sound_under_her,
    take_depth,
)
from simulator.physics.hull.body import (
    accelerate,
    update_ground_velocity,
    update_mass_matrix,
)
from simulator.physics.ice.encounter import (
    add_ice_force,
    close_channels,
    leave_her_channel,
)
from simulator.physics.layout.vessel import Vessel
from simulator.physics.layout.world import World
from simulator.physics.one_vessel import (
    move_on,
    sum_forces,
    take_her_place,
    work_deck,
    work_machinery,
)
from simulator.physics.state import State
from simulator.physics.traffic.collision import stop_at_ships
from simulator.physics.traffic.lookout import look_out
from simulator.physics.traffic.passing import feel_passing_ships
from simulator.physics.traffic.targets import break_ice, drift_targets, move_targets, read_targets
from simulator.physics.traffic.towlines import add_towline_forces
from simulator.physics.weather.current import feel_the_stream
from simulator.physics.weather.gusts import blow_gusts
from simulator.physics.weather.waves import meet_waves


@entry_point
def _run(
    words: Floats,
    worlds: Records,
    vessels: Records,
    targets: Records,
    turns: Numbers,
    touches: Records,
    features: Records,
    points: Floats,
    stamps: Records,
    depths: Frames,
    branches: Records,
    streams: Frames,
    obstacles: Records,
    first_obstacles: Numbers,
    course_points: Floats,
    ticks: int,
    frame_ticks: int,
    sources: Numbers,
    scales: Floats,
    frames: Frames,
    driven: Numbers,
    script: Floats,
    track: Floats,
) -> int:
    """Steps `ticks` times, and returns how many frames it took on the way.

    A frame is taken before each tick that is a multiple of `frame_ticks`. The row after the last
    of them receives the state at the end. A signal is `words[source] * scale`.
    If any words are `driven`, see `run_driven`.
    """
    world: World = worlds[0]
    count, taken = len(vessels), 0
    for done in range(ticks + 1):
        if len(driven):
            for column in range(len(driven)):
                words[driven[column]] = script[done, column]
            motion = vessels[0].motion
            track[done, 0], track[done, 1], track[done, 2] = (
                motion.north,
                motion.east,
                motion.heading,
            )
        # The surroundings change slowly, so they are looked up only a few times a second.
        due = world.tick >= world.next_survey
        if due:
            world.next_survey = world.tick + world.survey_ticks
            blow_gusts(world.weather, world.clock)
            move_targets(world, targets, course_points, branches, streams)
        for number in range(count):
            vessel: Vessel = vessels[number]
            take_her_place(world, vessel)
            if due:
                meet_waves(world, vessel)
                place_corners(vessel)
                sound_the_bed(world, vessel, depths, branches)
                feel_the_stream(world, vessel, streams)
                find_obstacles(world, vessel, obstacles, first_obstacles)
                update_ground_velocity(world, vessel)
                update_mass_matrix(vessel)
                watch_zones(world, vessel, course_points)
                follow_track(world, vessel, course_points)
            elif vessel.bed.shoal_near:
                sound_under_her(world, vessel, branches, False)
            take_depth(world, vessel)
        for number in range(count):
            if due:
                look_out(world, vessels, targets, turns, number)
                feel_passing_ships(world, vessels, targets, turns, number, depths)
            sum_forces(world, vessels[number])
            add_ice_force(world, vessels[number], due, features, points, stamps)
        if count > 1:
            add_towline_forces(world, vessels, turns)
        if due and world.ice.present:
            for number in range(count):
                leave_her_channel(world, vessels[number], stamps)
            for number in range(len(targets)):
                break_ice(world, targets[number], features, points, stamps)
            close_channels(world)
        if done == ticks or (frame_ticks > 0 and world.tick % frame_ticks == 0):
            read_world(world)
            read_targets(world, targets)
            for number in range(count):
                take_readings(world, vessels[number])
            for column in range(len(sources)):
                word = words[np.uintp(sources[column])]  # unsigned, so that it is not tested
                frames[taken, column] = word * scales[column] + 0.0  # no −0
            if done == ticks:
                break
            taken += 1
        for number in range(count if len(driven) == 0 else 0):
            work_machinery(world, vessels[number])
        if world.captive:
            continue
        for number in range(count):
            work_deck(world, vessels[number])
            accelerate(world, vessels[number])
            stop_at_walls(world, vessels[number])
        if count + len(targets) > 1:
            stop_at_ships(world, vessels, targets, turns, touches)
            drift_targets(world, targets)
        for number in range(count):
            move_on(world, vessels[number])
        world.clock += world.dt
        world.water.tide += world.water.tide_rate * world.dt
        world.tick += 1
    return taken


_NO_SOURCES, _NO_SCALES = np.empty(0, np.int64), np.empty(0)
_NO_FRAMES = np.empty((1, 0), np.float32)
_NO_ROWS = np.empty((0, 0))


def run(
    state: State,
    ticks: int,
    frame_ticks: int,
    sources: Numbers,
    scales: Floats,
    frames: Frames,
    driving: tuple[Numbers, Floats, Floats] = (_NO_SOURCES, _NO_ROWS, _NO_ROWS),
) -> int:
    state.make_room(ticks)
    places = (state.ice_features, state.ice_points, state.stamps, state.depths, state.branches)
    return _run(
        state.words,
        state.world_array,
        state.vessel_array,
        state.target_array,
        state.turns,
        state.touches,
        *places,
        state.streams,
        state.obstacles,
        state.first_obstacles,
        state.course_points,
        ticks,
        frame_ticks,
        sources,
        scales,
        frames,
        *driving,
    )


def run_unobserved(state: State, ticks: int) -> None:
    """Steps without taking frames. With no ticks it only works out the forces."""
    run(state, ticks, 0, _NO_SOURCES, _NO_SCALES, _NO_FRAMES)


def run_driven(state: State, driven: Numbers, script: Floats) -> Floats:
    """Sails with these words set from a row of the script at each tick, in place of machinery.

    Only the hull then has a time constant, so the step may be long. Returns north, east and
    heading at each row.
    """
    track = np.empty((len(script), 3))
    run(state, len(script) - 1, 0, _NO_SOURCES, _NO_SCALES, _NO_FRAMES, (driven, script, track))
    return track


def load_kernels(report: Callable[[float], None]) -> None:
    """Compiles the kernels, reporting the share done, or fetches them from the cache."""
    with compile_progress(report):
        run_unobserved(State(), 0)
