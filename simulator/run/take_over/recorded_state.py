"""Puts a recorded frame back into the state."""

import math

import numpy as np

from simulator.basics.arrays import Frames
from simulator.basics.units import DEGREE
from simulator.catalogue.signals import Frame
from simulator.physics.layout.records import fill
from simulator.physics.weather.current import accept_current
from simulator.run.engine import Engine
from simulator.run.take_over.recorded_plant import follow_plant
from simulator.run.take_over.recorded_traffic import follow_traffic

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
        self._touched_at = [-seconds for seconds in engine.state.vessel.contact.untouched_for]

    def put(self, row: Frames) -> None:
        engine, wiring = self._engine, self._wiring
        sailed, recorded = engine.frame(), Frame(engine.catalogue, row)
        if (differing := (row != sailed.row) & self._restored).any():
            with engine.adjusting() as controls:
                if recorded["mode"] != sailed["mode"]:
                    controls.force_mode(recorded.label("mode"))
                values = row[differing] / wiring.scales[differing]
                engine.state.words[wiring.sources[differing]] = values
                controls.follow_standing_orders()
                self._follow_motion(recorded, sailed)
                follow_plant(engine.state, engine.scenario.ship.profile, recorded, sailed)
                follow_traffic(engine.state, engine.scenario.file.course, recorded, sailed)
        self._follow_contacts(recorded)

    def _follow_motion(self, recorded: Frame, sailed: Frame) -> None:
        state = self._engine.state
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

    def _follow_contacts(self, recorded: Frame) -> None:
        """A contact that goes on is not counted again, and one that never was is forgotten."""
        untouched, now = self._engine.state.vessel.contact.untouched_for, recorded["time_s"]
        touching, latest = int(recorded["contact.touching"]), int(recorded["contact.kind"])
        # The frame names only the last in the list of the kinds that she touches.
        unrecorded = [kind for kind in range(touching + 1, len(untouched)) if kind != latest]
        with self._engine.adjusting():
            if touching and untouched[touching] >= _STILL_TOUCHING:
                untouched[touching] = 0.0
            for kind in unrecorded:
                untouched[kind] = max(untouched[kind], now - self._touched_at[kind])
        self._touched_at = [now - seconds for seconds in untouched]
