"""The weather's current, and a stream that varies from place to place along her hull."""

import math

from simulator.basics.arrays import Frames
from simulator.physics.basics.forces import on_chart
from simulator.physics.basics.globe import to_chart
from simulator.physics.basics.grid import look_up
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.hull import Motion
from simulator.physics.layout.vessel import Vessel
from simulator.physics.layout.world import World

_STATIONS = 5


@kernel
def _along_the_hull(
    world: World, vessel: Vessel, streams: Frames, ahead: float, abeam: float
) -> tuple[float, float, float]:
    """The mean flow north and east, and the rate of turn that best fits its cross flow."""
    outline, motion = vessel.outline, vessel.motion
    mean_north = mean_east = moment = spread = 0.0
    for station in range(_STATIONS):
        x = outline.length * ((station + 0.5) / _STATIONS - 0.5)
        at_north, at_east = on_chart(motion, outline.middle.x + x + ahead, outline.middle.y + abeam)
        north = look_up(world.chart.stream_grid, streams, 0, at_north, at_east, 0.0)
        east = look_up(world.chart.stream_grid, streams, 1, at_north, at_east, 0.0)
        mean_north, mean_east = mean_north + north / _STATIONS, mean_east + east / _STATIONS
        moment, spread = moment + x * (motion.cos * east - motion.sin * north), spread + x * x
    return mean_north, mean_east, moment / spread


@kernel
def feel_the_stream(world: World, vessel: Vessel, streams: Frames) -> None:
    """What bends the stream bends her path too. Only her way through it brings her other water."""
    if world.chart.stream_grid.rows == 0:
        return
    flow, motion = vessel.flow, vessel.motion
    seconds = world.survey_ticks * world.dt
    north, east, flow.stream_spin = _along_the_hull(world, vessel, streams, 0.0, 0.0)
    next_north, next_east, _ = _along_the_hull(
        world, vessel, streams, motion.u * seconds, motion.v * seconds
    )
    flow.stream_north, flow.stream_east = north, east
    flow.stream_change_north = (next_north - north) / seconds
    flow.stream_change_east = (next_east - east) / seconds


@kernel
def _in_her_axes(motion: Motion, speed: float, setting: float) -> tuple[float, float]:
    angle = to_chart(motion.lean, setting) - motion.heading
    return speed * math.cos(angle), speed * math.sin(angle)


@kernel
def meet_new_current(world: World, vessel: Vessel) -> None:
    """She keeps her way over the ground, and the new current has to drag her along."""
    weather, flow, motion = world.weather, vessel.flow, vessel.motion
    if weather.current_speed == flow.felt_speed and weather.current_to == flow.felt_to:
        return
    old_u, old_v = _in_her_axes(motion, flow.felt_speed, flow.felt_to)
    new_u, new_v = _in_her_axes(motion, weather.current_speed, weather.current_to)
    motion.u, motion.v = motion.u - (new_u - old_u), motion.v - (new_v - old_v)
    accept_current(world, vessel)


@kernel
def accept_current(world: World, vessel: Vessel) -> None:
    """For a velocity through the water that already allows for it."""
    vessel.flow.felt_speed = world.weather.current_speed
    vessel.flow.felt_to = world.weather.current_to
