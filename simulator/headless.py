"""Runs a scenario with no screen, as fast as it will go."""

import math
from collections.abc import Callable
from contextlib import ExitStack, closing
from dataclasses import dataclass
from pathlib import Path

from simulator.engine import Engine
from simulator.files.errors import InputError
from simulator.log import Entry
from simulator.recording.csv_file import CsvWriter, open_csv, row_ticks
from simulator.recording.header import Header
from simulator.recording.writer import RecordingWriter
from simulator.scenarios.scenario import Scenario
from simulator.signals import Frame
from simulator.units import TICKS_PER_FRAME, to_ticks

DEFAULT_DURATION_S = 600.0
_BATCH_TICKS = 12_000


@dataclass(frozen=True)
class Outputs:
    csv: Path | None = None
    every_s: float = 1.0
    recording: Path | None = None
    overwrite: bool = False
    trainee: str = ""


@dataclass(frozen=True)
class Outcome:
    last: Frame
    log: list[Entry]


def simulate(scenario: Scenario, outputs: Outputs, report: Callable[[float], None]) -> Outcome:
    """`report` is told the share that is done."""
    between_rows = row_ticks(outputs.every_s, 1)
    if outputs.csv and outputs.recording and outputs.csv.resolve() == outputs.recording.resolve():
        raise InputError(f"{outputs.csv}: --csv and --record must name different files.")
    frame_ticks = math.gcd(between_rows, TICKS_PER_FRAME)
    engine = Engine(scenario, frame_ticks)
    end = engine.end_tick = scenario.end_tick or to_ticks(DEFAULT_DURATION_S)
    with ExitStack() as files:
        csv = writer = None
        if outputs.csv:
            file = files.enter_context(open_csv(outputs.csv))
            csv = CsvWriter(file, engine.catalogue, between_rows // frame_ticks)
        if outputs.recording:
            writer = RecordingWriter(
                outputs.recording, Header.of(scenario, outputs.trainee), outputs.overwrite
            )
            files.enter_context(closing(writer))
        logged = 0
        while not engine.finished:
            frames = engine.advance(_BATCH_TICKS)
            if csv:
                csv.write(frames)
            if writer:
                writer.write(frames[:: TICKS_PER_FRAME // frame_ticks], engine.log[logged:])
                logged = len(engine.log)
            report(engine.tick / end)
    return Outcome(engine.frame(), engine.log)
