"""A current that varies from place to place, and so along her hull."""

from simulator.basics.arrays import Frames
from simulator.physics.basics.forces import on_chart
from simulator.physics.basics.grid import look_up
from simulator.physics.compile.jit import kernel
from simulator.physics.state import Simulation

_STATIONS = 5


@kernel
def _along_the_hull(
    sim: Simulation, streams: Frames, ahead: float, abeam: float
) -> tuple[float, float, float]:
    """The mean flow north and east, and the rate of turn that best fits its cross flow."""
    place, motion = sim.surroundings, sim.motion
    mean_north = mean_east = moment = spread = 0.0
    for station in range(_STATIONS):
        x = place.length * ((station + 0.5) / _STATIONS - 0.5)
        at_north, at_east = on_chart(motion, place.middle.x + x + ahead, place.middle.y + abeam)
        north = look_up(place.stream_grid, streams, 0, at_north, at_east, 0.0)
        east = look_up(place.stream_grid, streams, 1, at_north, at_east, 0.0)
        mean_north, mean_east = mean_north + north / _STATIONS, mean_east + east / _STATIONS
        moment, spread = moment + x * (motion.cos * east - motion.sin * north), spread + x * x
    return mean_north, mean_east, moment / spread


@kernel
def feel_the_stream(sim: Simulation, streams: Frames) -> None:
    """What bends the stream bends her path too. Only her way through it brings her other water."""
    if sim.surroundings.stream_grid.rows == 0:
        return
    water, motion = sim.environment, sim.motion
    seconds = water.survey_ticks * sim.dt
    north, east, water.stream_spin = _along_the_hull(sim, streams, 0.0, 0.0)
    next_north, next_east, _ = _along_the_hull(sim, streams, motion.u * seconds, motion.v * seconds)
    water.stream_north, water.stream_east = north, east
    water.stream_change_north = (next_north - north) / seconds
    water.stream_change_east = (next_east - east) / seconds
