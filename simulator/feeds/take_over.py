"""Resumes a recorded run from any moment, as a new recording."""

import math
from pathlib import Path

from simulator.engine import Engine
from simulator.feeds.live import LiveRun
from simulator.files.errors import InputError
from simulator.recording.header import DEMONSTRATOR
from simulator.recording.reader import Recording
from simulator.signals import Frame
from simulator.units import TICKS_PER_FRAME, frame_number

_SAME_PLACE = 1.0  # m


def take_over(path: Path, time_s: float, trainee: str = "") -> LiveRun:
    """Sails the run again from its start with the same orders, which gives the very same state."""
    with Recording(path) as recording:
        scenario, log = recording.header.scenario(), recording.log()
        last = recording.frame_count - 1
        if scenario.end_tick:
            last = min(last, scenario.end_tick // TICKS_PER_FRAME - 1)
        number = max(min(frame_number(time_s), last), 0)
        then = Frame(recording.header.catalogue, recording.frames(number, number + 1)[0])
        if not trainee and recording.header.trainee != DEMONSTRATOR:
            trainee = recording.header.trainee
        run = LiveRun(Engine(scenario), trainee=trainee)
    run.sail_again(log, number * TICKS_PER_FRAME)
    places = ((frame["north_m"], frame["east_m"]) for frame in (then, run.frame()))
    if math.dist(*places) > _SAME_PLACE:
        run.close()
        if run.recording_path:
            run.recording_path.unlink()
        raise InputError(
            f"{path}: was recorded with other physics ({recording.header.program}), so its orders "
            "no longer lead to this moment. It can still be replayed."
        )
    run.paused = True
    return run
