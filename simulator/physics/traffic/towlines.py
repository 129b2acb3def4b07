"""Lines from one vessel to another. Each pulls both of its ends alike."""

from simulator.basics.arrays import Numbers, Records
from simulator.physics.basics.forces import on_board, on_chart, push, speed_along, turned_into
from simulator.physics.compile.jit import kernel
from simulator.physics.harbour.lines import is_out, is_taut, strain
from simulator.physics.hull.body import give_at
from simulator.physics.layout.deck import LINES, Line
from simulator.physics.layout.vessel import Vessel
from simulator.physics.layout.world import World

_MOST_DAMPED = 0.1  # of the speed between its ends in one step, so that six lines stay stable


@kernel
def _pull(vessel: Vessel, force: float, along_x: float, along_y: float, x: float, y: float) -> None:
    push(vessel.deck.line_force, force, along_x, along_y, x, y)
    push(vessel.total_force, force, along_x, along_y, x, y)


@kernel
def _add_towline(world: World, vessel: Vessel, line: Line, other: Vessel) -> None:
    bitts = line.bitts
    line.north, line.east = on_chart(other.motion, bitts.x, bitts.y)
    x, y = on_board(vessel.motion, line.north, line.east)
    if not is_taut(line, x, y):
        return
    along_x, along_y = (x - line.x) / line.span, (y - line.y) / line.span
    back_x, back_y = turned_into(other.motion, vessel.motion, -along_x, -along_y)
    closing = speed_along(vessel.motion, along_x, along_y, line.x, line.y)
    closing += speed_along(other.motion, back_x, back_y, bitts.x, bitts.y)
    give = give_at(vessel.inertia, along_x, along_y, line.x, line.y)
    give += give_at(other.inertia, back_x, back_y, bitts.x, bitts.y)
    strain(vessel.deck, line, -closing, _MOST_DAMPED / (give * world.dt), world.dt)
    _pull(vessel, line.tension, along_x, along_y, line.x, line.y)
    _pull(other, line.tension, back_x, back_y, bitts.x, bitts.y)


@kernel
def add_towline_forces(world: World, vessels: Records, turns: Numbers) -> None:
    """After every vessel's own forces have been summed."""
    for number in turns:
        vessel: Vessel = vessels[number]
        for index in range(LINES):
            line = vessel.deck.lines[index]
            if line.ship and is_out(line):
                _add_towline(world, vessel, line, vessels[int(line.ship) - 1])
