"""Puts a recorded frame back into the state."""

import math

import numpy as np

from simulator.basics.arrays import Frames
from simulator.basics.units import DEGREE
from simulator.catalogue.signals import Frame
from simulator.control.deck import hold_to
from simulator.physics.layout.records import fill
from simulator.physics.state import State
from simulator.physics.weather.current import accept_current
from simulator.run.engine import Engine
from simulator.run.take_over.recorded_plant import follow_plant
from simulator.run.take_over.recorded_traffic import follow_traffic
from simulator.ships.profile import LINE_IDS

_STILL_TOUCHING = 0.5  # s, as in the contact's own reading


class RecordedState:
    """Each signal goes back to the field that it was read from. Then the fields that hang on
    those are set. A signal that agrees already is left, with its double precision.
    """

    def __init__(self, engine: Engine) -> None:
        self._engine, self._wiring = engine, engine.scenario.wiring
        # The torque of a piece of ice would never fade, without the piece.
        signals = engine.catalogue.signals
        self._restored = np.array([not signal.name.endswith(".milling_pct") for signal in signals])
        self._touched_at = [
            [-seconds for seconds in vessel.contact.untouched_for]
            for vessel in engine.state.vessels
        ]

    def put(self, row: Frames) -> None:
        engine, wiring, before = self._engine, self._wiring, self._engine.frame().row
        bridges = [
            (
                each,
                engine.state.aboard(number),
                Frame(each.catalogue, row),
                Frame(each.catalogue, before),
            )
            for number, each in enumerate(engine.scenario.vessels)
        ]
        if (differing := (row != before) & self._restored).any():
            with engine.adjusting() as controls:
                for each, _, recorded, sailed in bridges:
                    if recorded["mode"] != sailed["mode"]:
                        controls[each.id].force_mode(recorded.label("mode"))
                values = row[differing] / wiring.scales[differing]
                engine.state.words[wiring.sources[differing]] = values
                for each, state, recorded, sailed in bridges:
                    controls[each.id].follow_standing_orders()
                    self._follow_motion(state, recorded, sailed)
                    follow_plant(state, each.ship.profile, recorded, sailed)
                follow_traffic(engine.state, engine.scenario.file.course, *bridges[0][2:])
                for _, state, recorded, sailed in bridges:
                    self._follow_lines(state, recorded, sailed)
        for _, state, recorded, _ in bridges:
            self._follow_contacts(state, recorded)

    def _follow_lines(self, state: State, recorded: Frame, sailed: Frame) -> None:
        for name, line in zip(LINE_IDS, state.vessel.deck.lines, strict=True):
            place = (f"line.{name}.{axis}_m" for axis in ("north", "east"))
            if line.ship and any(recorded[each] != sailed[each] for each in place):
                hold_to(line, state.vessels[int(line.ship) - 1].motion)

    def _follow_motion(self, state: State, recorded: Frame, sailed: Frame) -> None:
        accept_current(state.world, state.vessel)
        on_chart = recorded["chart.heading_deg"]
        if on_chart != sailed["chart.heading_deg"]:
            turns = round((recorded["heading_total_deg"] - on_chart) / 360.0)
            state.vessel.motion.heading = (on_chart + 360.0 * turns) * DEGREE
        fill(
            state.vessel.navigation,
            north_error=recorded["position.north_m"] - recorded["north_m"],
            east_error=recorded["position.east_m"] - recorded["east_m"],
        )
        if state.vessel.autopilot.mode:
            # Held to her track, she never answers it, so the helm that it learns would run away.
            more_helm = recorded["order.helm_deg"] - sailed["order.helm_deg"]
            state.vessel.autopilot.bias += more_helm * DEGREE
        for unit in state.units:
            angle = unit.steering.angle
            fill(unit.steering, cos=math.cos(angle), sin=math.sin(angle))

    def _follow_contacts(self, state: State, recorded: Frame) -> None:
        """A contact that goes on is not counted again, and one that never was is forgotten."""
        untouched, now = state.vessel.contact.untouched_for, recorded["time_s"]
        touching, latest = int(recorded["contact.touching"]), int(recorded["contact.kind"])
        # The frame names only the last in the list of the kinds that she touches.
        unrecorded = [kind for kind in range(touching + 1, len(untouched)) if kind != latest]
        with self._engine.adjusting():
            if touching and untouched[touching] >= _STILL_TOUCHING:
                untouched[touching] = 0.0
            for kind in unrecorded:
                untouched[kind] = max(untouched[kind], now - self._touched_at[state.number][kind])
        self._touched_at[state.number] = [now - seconds for seconds in untouched]
