"""Starts a run: the weather is set, and each vessel is put in balance with her plant running."""

import cmath
import math

from simulator.basics.units import KNOT
from simulator.catalogue.log import Entry
from simulator.catalogue.orders import Order
from simulator.control.controls import Controls
from simulator.physics.state import State
from simulator.physics.step import run_unobserved
from simulator.physics.weather.current import accept_current
from simulator.run.plant_start import set_up_plant
from simulator.run.trim import trim
from simulator.scenarios.scenario import Scenario
from simulator.scenarios.schema import Listed, ScenarioFile

_SHORE = -1


def start_run(scenario: Scenario) -> tuple[State, dict[str, Controls], list[Entry]]:
    """The state at time 0 before any event, each vessel's controls, and what the log opens with."""
    state, wiring, log = scenario.state.copy(), scenario.wiring, []
    controls = {
        each.id: Controls(state.aboard(number), each.ship, wiring.books[each.id])
        for number, each in enumerate(scenario.vessels)
    }
    _set_weather(controls[wiring.ids[0]], scenario.file)
    if notice := scenario.area.account.notice:
        log.append(Entry(0, "notice", "scenario", "area", notice))
    for number, each in enumerate(scenario.vessels):
        alone = state.aboard(number).alone()
        alone.vessel.bridge.coach = float(scenario.file.coach)
        if reason := _get_under_way(alone, controls[each.id], each.listed):
            log.append(Entry(0, "notice", "scenario", "telegraph", reason, wiring.owner(each.id)))
        if number and each.listed.start.route_m and not each.listed.start.moored:
            controls[each.id].apply(Order("autopilot.mode", "track"))
    _hold_the_moored(state, [each.listed.start.moored for each in scenario.vessels])
    state.world.next_survey = 0
    run_unobserved(state, 0)
    return state, controls, log


def _set_weather(controls: Controls, file: ScenarioFile) -> None:
    settings = file.weather.model_dump(exclude_none=True)
    settings.setdefault("wave_from_deg", file.weather.wind_from_deg)
    for key, value in settings.items():
        controls.apply(Order(f"weather.{key}", float(value)))
    controls.apply(Order("water.tide_rise_m_h", file.water.tide_rise_m_h))


def _get_under_way(state: State, controls: Controls, listed: Listed) -> str | None:
    """Returns what is wrong with her start, if anything."""
    vessel, table, world = state.vessel, listed.start, state.world
    world.next_survey = 0
    vessel.autopilot.heading = vessel.motion.true_heading % math.tau
    controls.apply(Order("mode", table.mode))
    if table.aft_bridge:
        controls.start_stern_first()
    set_up_plant(state, listed.plant)
    accept_current(world, vessel)
    speed = None if table.speed_kn is None else table.speed_kn * KNOT
    reason = trim(state, controls, speed, table.telegraph)
    vessel.bridge.load_programme = float(table.load_programme)
    if vessel.readings.aground:
        squats = vessel.bed.clearance + vessel.bed.squat > 0.0
        cause = "she squats too much at this speed" if squats else "the water is too shallow"
        return f"She starts with her keel on the bottom: {cause}"
    return reason


def _hold_the_moored(state: State, moored: list[bool]) -> None:
    """Each moves as does what her lines lead to in the end: the shore, or a vessel that is free."""
    over_the_ground = [
        complex(each.motion.ground_u, each.motion.ground_v) * cmath.exp(1j * each.motion.heading)
        for each in state.vessels
    ]
    for number, vessel in enumerate(state.vessels):
        if not moored[number]:
            continue
        raft = [number]
        for each in raft:
            if each != _SHORE and moored[each]:
                ends = {int(line.ship) - 1 for line in state.vessels[each].deck.lines}
                raft += sorted(ends.difference(raft))
        hosts = [over_the_ground[each] for each in raft if each != _SHORE and not moored[each]]
        if _SHORE in raft or hosts:
            wanted = 0j if _SHORE in raft else sum(hosts) / len(hosts)
            wanted *= cmath.exp(-1j * vessel.motion.heading)
            vessel.motion.u += wanted.real - vessel.motion.ground_u
            vessel.motion.v += wanted.imag - vessel.motion.ground_v
