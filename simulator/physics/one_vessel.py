"""What one vessel does in a step, by herself: her forces, her machinery and her motion."""

from simulator.physics.basics.globe import follow_lean
from simulator.physics.basics.maths import add_force
from simulator.physics.bridge.autopilot import steer
from simulator.physics.bridge.sensor_errors import let_errors_grow
from simulator.physics.bridge.yawing import watch_yawing
from simulator.physics.compile.jit import kernel
from simulator.physics.harbour.anchors import add_anchor_forces, work_windlasses
from simulator.physics.harbour.banks import add_bank_force
from simulator.physics.harbour.contact import add_fender_forces, note_contacts
from simulator.physics.harbour.lines import add_line_forces, work_winches
from simulator.physics.harbour.seabed import add_bottom_friction
from simulator.physics.harbour.tugs import add_tug_forces, work_tugs
from simulator.physics.hull.body import add_hull_forces, move, update_ground_velocity
from simulator.physics.hull.lashing import heave_on_lines, place_barge
from simulator.physics.ice.encounter import mill_ice
from simulator.physics.layout.vessel import Vessel
from simulator.physics.layout.world import World
from simulator.physics.plant.system import step_plant
from simulator.physics.propulsion.double_ender import shaft_at_either_end, wash_between_shafts
from simulator.physics.propulsion.pod import load_pod, pod_force
from simulator.physics.propulsion.steering import work_steering_gear
from simulator.physics.propulsion.thruster import thruster_force
from simulator.physics.propulsion.wash import find_wash_losses
from simulator.physics.weather.current import meet_new_current
from simulator.physics.weather.waves import add_wave_force, roll_waves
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
        add_line_forces(world, vessel)
        add_anchor_forces(world, vessel)
        add_tug_forces(vessel)
        add_force(vessel.total_force, vessel.passing_force)


@kernel
def take_her_place(world: World, vessel: Vessel) -> None:
    motion = vessel.motion
    place_barge(vessel)
    follow_lean(world.chart.globe, motion.lean, motion.north, motion.east)
    meet_new_current(world, vessel)
    update_ground_velocity(world, vessel)


@kernel
def work_machinery(world: World, vessel: Vessel) -> None:
    mill_ice(world, vessel)
    step_plant(world, vessel)
    steer(world, vessel)
    work_steering_gear(world, vessel)


@kernel
def work_deck(world: World, vessel: Vessel) -> None:
    heave_on_lines(world, vessel)
    work_winches(world, vessel)
    work_windlasses(world, vessel)
    work_tugs(world, vessel)


@kernel
def move_on(world: World, vessel: Vessel) -> None:
    note_contacts(world, vessel)
    move(world, vessel)
    roll_waves(world, vessel)
    watch_yawing(world, vessel)
    let_errors_grow(world, vessel)
