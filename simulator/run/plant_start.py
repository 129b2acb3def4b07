"""The plant at the start of a run: its switches, and as many sets as its load needs."""

from collections import Counter

from simulator.physics.basics.constants import GENERATOR_EFFICIENCY
from simulator.physics.layout.plant import AUTO, RUN, SECTIONS, STANDBY, STOP, Generator
from simulator.physics.layout.records import fill
from simulator.physics.state import State
from simulator.scenarios.schema import PlantStartTable


def _stand_down(generator: Generator) -> None:
    fill(generator, state=STANDBY, online=0.0, allowed=0.0, integral=0.0, engine=0.0, boost=0.0)


def set_up_plant(state: State, table: PlantStartTable) -> None:
    fill(state.vessel.plant, tie_wanted=float(table.tie_closed), tie_closed=float(table.tie_closed))
    for number in table.run:
        state.generators[number - 1].control = RUN
    for number in table.stop:
        state.generators[number - 1].control = STOP
        _stand_down(state.generators[number - 1])
    for thruster in state.thrusters if table.thrusters_running else ():
        fill(thruster, wanted=1.0, speed=thruster.rated_speed)


def stand_spare_sets_down(state: State) -> bool:
    """Leaves the fewest on which the power management would start no other. Says if any went."""
    plant, any_went = state.vessel.plant, False
    least = plant.least_sets if plant.tie_closed else (plant.least_sets + 1) // 2
    for number in range(1 if plant.tie_closed else SECTIONS):
        sets = [
            each
            for each in state.generators
            if each.online and (plant.tie_closed or each.section == number)
        ]
        while len(sets) > least:
            company = Counter(int(each.section) for each in sets)
            spare = [
                each
                for each in sets
                if each.control == AUTO and (company[each.section] > 1 or least == 1)
            ]
            if not spare:
                break
            going = min(spare[::-1], key=lambda each: (each.rated_power, -company[each.section]))
            sets = [each for each in sets if each is not going]
            rest = GENERATOR_EFFICIENCY * sum(each.rated_power for each in sets)
            if plant.islands[number].load >= plant.start_load * rest:
                break
            _stand_down(going)
            any_went = True
    return any_went
