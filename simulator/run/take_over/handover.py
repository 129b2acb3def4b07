"""Resumes a recorded run from any moment, as a new recording.

The recording is sailed again from its start, which sets all that a frame does not hold: timers,
controllers, the channel in ice. If its orders now lead elsewhere, she is held to its frames.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from simulator.basics.arrays import Frames
from simulator.basics.units import TICKS_PER_FRAME, frame_number
from simulator.catalogue.log import Entry
from simulator.recording.header import DEMONSTRATOR, Header
from simulator.recording.reader import Recording
from simulator.run.engine import DivergedError, Engine
from simulator.run.feeds.live import LiveRun
from simulator.run.feeds.past import Past
from simulator.run.take_over.fired_events import still_waiting
from simulator.run.take_over.resailing import AstrayError, Resailing
from simulator.scenarios.scenario import Scenario
from simulator.watch.judges import Judges

FROM_FRAME = "take-over"  # the name of the message that says so
_EXPLANATION = (
    "Taken over from the recorded frame, because the recorded orders no longer lead to this "
    "moment. From here she follows today's physics, and may handle differently."
)


class AbandonedError(Exception):
    """Nobody waits for the take-over any more."""


@dataclass(frozen=True)
class Handover:
    """All that the new run needs. No file is written until it begins."""

    engine: Engine
    past: Past
    trainee: str
    vessel: str = ""

    def begin(self) -> LiveRun:
        return LiveRun(
            self.engine, trainee=self.trainee, past=self.past, paused=True, vessel=self.vessel
        )


def prepare_take_over(
    path: Path, time_s: float, abandoned: Callable[[], bool] = lambda: False, vessel: str = ""
) -> Handover:
    with Recording(path) as recording:
        header, scenario = recording.header, recording.header.scenario(under_way=True)
        last = recording.frame_count - 1
        if scenario.end_tick:
            last = min(last, scenario.end_tick // TICKS_PER_FRAME - 1)
        tick = max(min(frame_number(time_s), last), 0) * TICKS_PER_FRAME
        log = _log_until(tick, recording.whole_log(), scenario)
        try:
            engine, past = _sail_again(recording, scenario, log, tick, False, abandoned)
        except (AstrayError, DivergedError):
            said = Entry(tick, "message", "scenario", FROM_FRAME, _EXPLANATION)
            log = [*(entry for entry in log if entry != said), said]
            engine, past = _sail_again(recording, scenario, log, tick, True, abandoned)
    return Handover(engine, past, "" if header.trainee == DEMONSTRATOR else header.trainee, vessel)


def _log_until(tick: int, log: list[Entry], scenario: Scenario) -> list[Entry]:
    """The frame at the tick shows its orders, but has yet to be judged."""
    ships = {scenario.wiring.owner(each.id): each.ship.profile for each in scenario.vessels}
    known = {(owner, rule.id) for owner, ship in ships.items() for rule in ship.rules}
    steps = {
        (owner, each.id): len(each.steps)
        for owner, ship in ships.items()
        for each in ship.procedures
    }
    kept = []
    for entry in log:
        if entry.tick > tick - (entry.kind not in ("order", "notice", "message")):
            continue
        if entry.kind in ("raised", "cleared") and (entry.vessel, entry.name) not in known:
            # An alert that today's ship no longer has keeps its line in the debrief.
            kept += [replace(entry, kind="notice")] if entry.kind == "raised" else []
        elif entry.kind != "step" or int(entry.value) <= steps.get((entry.vessel, entry.name), -1):
            kept.append(entry)
    return kept


def _sail_again(
    recording: Recording,
    scenario: Scenario,
    log: list[Entry],
    tick: int,
    held: bool,
    abandoned: Callable[[], bool],
) -> tuple[Engine, Past]:
    resailing, past = Resailing(recording, scenario, log, held), Past(Header.of(scenario))
    judges, rows = Judges(scenario), dict[int, Frames]()
    # The frames at which an event may have fired.
    fired = {
        entry.tick // TICKS_PER_FRAME
        for entry in log
        if entry.source == "scenario" and entry.kind in ("order", "message")
    }
    first = 0
    for frames in resailing.frames_until(tick):
        if abandoned():
            raise AbandonedError
        judges.catch_up(frames)
        wanted = fired.intersection(range(first, first + len(frames)))
        rows |= {number: frames[[number - first]] for number in wanted}
        first += len(frames)
        past.add(frames)
    judges.agree_with(log)
    timed = [event for event in scenario.events if event.when is None and event.tick > tick]
    engine = Engine(scenario)
    engine.restore(
        replace(
            resailing.engine.snapshot(),
            log=tuple(log),
            timed=tuple(sorted(timed, key=lambda event: event.tick)),
            waiting=still_waiting(
                scenario.events,
                log,
                lambda at: rows.get(at // TICKS_PER_FRAME, past.packer.unfinished[:0]),
            ),
            judges=judges,
        )
    )
    return engine, past
