"""The step that sums the forces, and the one entry point that runs it."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from simulator.basics.arrays import Floats, Frames, Records
from simulator.physics.basics.globe import follow_lean
from simulator.physics.basics.maths import add_force
from simulator.physics.bridge.autopilot import steer
from simulator.physics.bridge.readings import take_readings
from simulator.physics.bridge.sensor_errors import let_errors_grow
from simulator.physics.bridge.yawing import watch_yawing
from simulator.physics.bridge.zones import watch_zones
from simulator.physics.compile.compiler import compile_progress, entry_point
from simulator.physics.compile.jit import kernel
from simulator.physics.harbour.anchors import add_anchor_forces, work_windlasses
from simulator.physics.harbour.banks import add_bank_force
from simulator.physics.harbour.contact import add_fender_forces, note_contacts, stop_at_walls
from simulator.physics.harbour.lines import add_line_forces, work_winches
from simulator.physics.harbour.nearby import find_obstacles, place_corners
from simulator.physics.harbour.seabed import (
    add_bottom_friction,
    sound_the_bed,
    sound_under_her,
    take_depth,
)
from simulator.physics.harbour.tugs import add_tug_forces, work_tugs
from simulator.physics.hull.body import (
    accelerate,
    add_hull_forces,
    move,
    update_ground_velocity,
    update_mass_matrix,
)
from simulator.physics.hull.lashing import heave_on_lines, place_barge
from simulator.physics.ice.encounter import add_ice_force, close_channels, mill_ice
from simulator.physics.layout.vessel import Vessel
from simulator.physics.layout.world import World
from simulator.physics.plant.system import step_plant
from simulator.physics.propulsion.double_ender import shaft_at_either_end, wash_between_shafts
from simulator.physics.propulsion.pod import load_pod, pod_force
from simulator.physics.propulsion.steering import work_steering_gear
from simulator.physics.propulsion.thruster import thruster_force
from simulator.physics.propulsion.wash import find_wash_losses
from simulator.physics.state import State
from simulator.physics.traffic.targets import look_out, move_targets, read_targets
from simulator.physics.weather.current import feel_the_stream, meet_new_current
from simulator.physics.weather.gusts import blow_gusts
from simulator.physics.weather.waves import add_wave_force, meet_waves, roll_waves
from simulator.physics.weather.wind import apparent_wind, wind_force


@kernel
def sum_forces(world: World, vessel: Vessel) -> None:
    """Works out all but the ice's force from the present state. Twice changes nothing."""
    add_hull_forces(vessel)
    damping = vessel.damping
    damping.uu = damping.uv = damping.ur = damping.vv = damping.vr = damping.rr = 0.0
    add_wave_force(world, vessel)
    ahead, abeam = apparent_wind(world, vessel)
    wind_force(vessel.windage, ahead, abeam, vessel.wind_force)
    add_force(vessel.total_force, vessel.wind_force)
    for index in range(vessel.unit_count):
        if vessel.units[index].is_pod:
            load_pod(vessel.units[index], vessel.motion)
    find_wash_losses(vessel, 1)
    for index in range(vessel.unit_count):
        unit = vessel.units[index]
        if unit.is_pod:
            pod_force(unit)
        else:
            shaft_at_either_end(unit, vessel.motion, vessel.hulls[0].shoaling)
            add_force(vessel.total_force, unit.rudder_force)
        add_force(vessel.total_force, unit.force)
    if vessel.hulls[0].double_ended:
        wash_between_shafts(vessel)
    for index in range(vessel.thruster_count):
        thruster_force(vessel.thrusters[index], vessel.motion.u)
        add_force(vessel.total_force, vessel.thrusters[index].force)
    if not world.captive:
        add_bank_force(vessel)
        add_bottom_friction(world, vessel)
        add_fender_forces(vessel)
        add_line_forces(vessel)
        add_anchor_forces(world, vessel)
        add_tug_forces(vessel)


@kernel
def _take_her_place(world: World, vessel: Vessel) -> None:
    motion = vessel.motion
    place_barge(vessel)
    follow_lean(world.chart.globe, motion.lean, motion.north, motion.east)
    meet_new_current(world, vessel)
    update_ground_velocity(world, vessel)


@kernel
def _work_machinery(world: World, vessel: Vessel) -> None:
    mill_ice(world, vessel)
    step_plant(world, vessel)
    steer(world, vessel)
    work_steering_gear(world, vessel)


@kernel
def _work_deck(world: World, vessel: Vessel) -> None:
    heave_on_lines(world, vessel)
    work_winches(world, vessel)
    work_windlasses(world, vessel)
    work_tugs(world, vessel)


@kernel
def _move_on(world: World, vessel: Vessel) -> None:
    note_contacts(world, vessel)
    move(world, vessel)
    roll_waves(world, vessel)
    watch_yawing(world, vessel)
    let_errors_grow(world, vessel)


@entry_point
def _run(
    words: Floats,
    worlds: Records,
    vessels: Records,
    targets: Records,
    features: Records,
    points: Floats,
    stamps: Records,
    depths: Frames,
    branches: Records,
    streams: Frames,
    obstacles: Records,
    first_obstacles: NDArray[np.int64],
    course_points: Floats,
    ticks: int,
    frame_ticks: int,
    sources: NDArray[np.int64],
    scales: Floats,
    frames: Frames,
    driven: NDArray[np.int64],
    script: Floats,
    track: Floats,
) -> int:
    """Steps `ticks` times, and returns how many frames it took on the way.

    A frame is taken before each tick that is a multiple of `frame_ticks`. The row after the last
    of them receives the state at the end. A signal is `words[source] * scale`.
    If any words are `driven`, see `run_driven`.
    """
    world: World = worlds[0]
    taken = 0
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
            move_targets(world, targets, course_points)
        for number in range(len(vessels)):
            vessel: Vessel = vessels[number]
            _take_her_place(world, vessel)
            if due:
                meet_waves(world, vessel)
                place_corners(vessel)
                sound_the_bed(world, vessel, depths, branches)
                feel_the_stream(world, vessel, streams)
                find_obstacles(world, vessel, obstacles, first_obstacles)
                update_ground_velocity(world, vessel)
                update_mass_matrix(vessel)
                look_out(world, vessel, targets)
                watch_zones(world, vessel, course_points)
            elif vessel.bed.shoal_near:
                sound_under_her(world, vessel, branches, False)
            take_depth(world, vessel)
            sum_forces(world, vessel)
            add_ice_force(world, vessel, due, features, points, stamps)
        if due:
            close_channels(world)
        if done == ticks or (frame_ticks > 0 and world.tick % frame_ticks == 0):
            read_targets(world, targets)
            for number in range(len(vessels)):
                take_readings(world, vessels[number])
            for column in range(len(sources)):
                frames[taken, column] = words[sources[column]] * scales[column] + 0.0  # no −0
            if done == ticks:
                break
            taken += 1
        for number in range(len(vessels)):
            vessel = vessels[number]
            if len(driven) == 0:
                _work_machinery(world, vessel)
            if not world.captive:
                _work_deck(world, vessel)
                accelerate(world, vessel)
                stop_at_walls(world, vessel)
                _move_on(world, vessel)
        if not world.captive:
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
    sources: NDArray[np.int64],
    scales: Floats,
    frames: Frames,
    driving: tuple[NDArray[np.int64], Floats, Floats] = (_NO_SOURCES, _NO_ROWS, _NO_ROWS),
) -> int:
    state.make_room(ticks)
    places = (state.ice_features, state.ice_points, state.stamps, state.depths, state.branches)
    return _run(
        state.words,
        state.world_array,
        state.vessel_array,
        state.target_array,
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


def run_driven(state: State, driven: NDArray[np.int64], script: Floats) -> Floats:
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
