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
from simulator.physics.ice.encounter import add_ice_force, mill_ice
from simulator.physics.plant.system import step_plant
from simulator.physics.propulsion.double_ender import shaft_at_either_end, wash_between_shafts
from simulator.physics.propulsion.pod import load_pod, pod_force
from simulator.physics.propulsion.steering import work_steering_gear
from simulator.physics.propulsion.thruster import thruster_force
from simulator.physics.propulsion.wash import find_wash_losses
from simulator.physics.state import Simulation, State
from simulator.physics.traffic.targets import move_traffic
from simulator.physics.weather.current import feel_the_stream
from simulator.physics.weather.gusts import blow_gusts
from simulator.physics.weather.waves import add_wave_force, meet_waves, roll_waves
from simulator.physics.weather.wind import apparent_wind, wind_force


@kernel
def sum_forces(sim: Simulation) -> None:
    """Works out all but the ice's force from the present state. Twice changes nothing."""
    add_hull_forces(sim)
    damping = sim.damping
    damping.uu = damping.uv = damping.ur = damping.vv = damping.vr = damping.rr = 0.0
    add_wave_force(sim)
    ahead, abeam = apparent_wind(sim)
    wind_force(sim.windage, ahead, abeam, sim.wind_force)
    add_force(sim.total_force, sim.wind_force)
    for index in range(sim.unit_count):
        if sim.units[index].is_pod:
            load_pod(sim.units[index], sim.motion)
    find_wash_losses(sim, 1)
    for index in range(sim.unit_count):
        unit = sim.units[index]
        if unit.is_pod:
            pod_force(unit)
        else:
            shaft_at_either_end(unit, sim.motion, sim.hulls[0].shoaling)
            add_force(sim.total_force, unit.rudder_force)
        add_force(sim.total_force, unit.force)
    if sim.hulls[0].double_ended:
        wash_between_shafts(sim)
    for index in range(sim.thruster_count):
        thruster_force(sim.thrusters[index], sim.motion.u)
        add_force(sim.total_force, sim.thrusters[index].force)
    if not sim.captive:
        add_bank_force(sim)
        add_bottom_friction(sim)
        add_fender_forces(sim)
        add_line_forces(sim)
        add_anchor_forces(sim)
        add_tug_forces(sim)


@entry_point
def _run(
    array: Records,
    words: Floats,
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
    sim: Simulation = array[0]
    taken = 0
    for done in range(ticks + 1):
        if len(driven):
            for column in range(len(driven)):
                words[driven[column]] = script[done, column]
            track[done, 0], track[done, 1] = sim.motion.north, sim.motion.east
            track[done, 2] = sim.motion.heading
        place_barge(sim)
        follow_lean(sim.surroundings.globe, sim.motion.lean, sim.motion.north, sim.motion.east)
        update_ground_velocity(sim)
        # Her surroundings change slowly, so they are looked up only a few times a second.
        due = sim.tick >= sim.environment.next_survey
        if due:
            sim.environment.next_survey = sim.tick + sim.environment.survey_ticks
            blow_gusts(sim.environment)
            meet_waves(sim)
            place_corners(sim)
            sound_the_bed(sim, depths, branches)
            feel_the_stream(sim, streams)
            find_obstacles(sim, obstacles, first_obstacles)
            update_ground_velocity(sim)
            update_mass_matrix(sim)
            move_traffic(sim, course_points)
            watch_zones(sim, course_points)
        elif sim.bed.shoal_near:
            sound_under_her(sim, branches, False)
        take_depth(sim)
        sum_forces(sim)
        add_ice_force(sim, due, features, points, stamps)
        if done == ticks or (frame_ticks > 0 and sim.tick % frame_ticks == 0):
            take_readings(sim)
            for column in range(len(sources)):
                frames[taken, column] = words[sources[column]] * scales[column] + 0.0  # no −0
            if done == ticks:
                break
            taken += 1
        if len(driven) == 0:
            mill_ice(sim)
            step_plant(sim)
            steer(sim)
            work_steering_gear(sim)
        if not sim.captive:
            heave_on_lines(sim)
            work_winches(sim)
            work_windlasses(sim)
            work_tugs(sim)
            accelerate(sim)
            stop_at_walls(sim)
            note_contacts(sim)
            move(sim)
            roll_waves(sim)
            watch_yawing(sim)
            let_errors_grow(sim)
            sim.tick += 1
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
    world = (state.ice_features, state.ice_points, state.stamps, state.depths, state.branches)
    return _run(
        state.array,
        state.words,
        *world,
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
