"""Runs a scenario with no screen, as fast as it will go."""

import math
from collections.abc import Callable
from contextlib import ExitStack, closing
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path

from simulator.basics.units import TICKS_PER_FRAME, TICKS_PER_SECOND, to_ticks
from simulator.catalogue.log import Entry
from simulator.catalogue.signals import Frame
from simulator.files.errors import InputError
from simulator.links.nmea.choice import ALL, Choice
from simulator.recording.csv_file import CsvWriter, open_csv, row_ticks
from simulator.recording.header import Header
from simulator.recording.writer import RecordingWriter
from simulator.run.engine import Engine
from simulator.scenarios.scenario import Scenario

DEFAULT_DURATION_S = 600.0


@dataclass(frozen=True)
class Outputs:
    csv: Path | None = None
    every_s: float = 1.0
    recording: Path | None = None
    overwrite: bool = False
    trainee: str = ""
    nmea: Path | None = None
    nmea_simulated: bool = True
    nmea_sentences: Choice = ALL

    def check_distinct(self) -> None:
        options = {"--csv": self.csv, "--record": self.recording, "--nmea-file": self.nmea}
        named = [(option, path) for option, path in options.items() if path]
        for (first, path), (second, other) in combinations(named, 2):
            if path.resolve() == other.resolve():
                raise InputError(f"{path}: {first} and {second} must name different files.")


@dataclass(frozen=True)
class Outcome:
    last: Frame
    log: list[Entry]


def simulate(scenario: Scenario, outputs: Outputs, report: Callable[[float], None]) -> Outcome:
    """`report` is told the share that is done."""
    between_rows = row_ticks(outputs.every_s, 1)
    outputs.check_distinct()
    frame_ticks = math.gcd(between_rows, TICKS_PER_FRAME)
    engine = Engine(scenario, frame_ticks)
    end = engine.end_tick = scenario.end_tick or to_ticks(DEFAULT_DURATION_S)
    with ExitStack() as files:
        csv = nmea = writer = None
        header = Header.of(scenario, outputs.trainee)
        if outputs.csv:
            file = files.enter_context(open_csv(outputs.csv))
            csv = CsvWriter(file, engine.catalogue, between_rows // frame_ticks)
        if outputs.nmea:
            from simulator.links.nmea.log_file import (  # pyais is slow to import
                NmeaWriter,
                open_log,
            )

            log = files.enter_context(open_log(outputs.nmea))
            stride = TICKS_PER_SECOND // frame_ticks
            nmea = NmeaWriter(log, header, stride, outputs.nmea_simulated, outputs.nmea_sentences)
        if outputs.recording:
            writer = RecordingWriter(outputs.recording, header, outputs.overwrite, spare_old=True)
            files.enter_context(closing(writer))
        logged = 0
        while not engine.finished:
            frames = engine.advance(engine.batch_ticks)
            if csv:
                csv.write(frames)
            if nmea:
                nmea.write(frames[:, : len(header.signals)])
            if writer:
                writer.write(frames[:: TICKS_PER_FRAME // frame_ticks], engine.log[logged:])
                logged = len(engine.log)
            report(engine.tick / end)
        if writer:
            writer.take_place()
    return Outcome(engine.frame(), engine.log)
