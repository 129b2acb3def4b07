"""Signals as CSV. `simulate` and `export` both write through here, so they give the same file."""

import math
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

from simulator.basics.arrays import Frames
from simulator.basics.units import TICKS_PER_FRAME, TICKS_PER_SECOND
from simulator.catalogue.signals import Catalogue
from simulator.files.errors import InputError
from simulator.files.output import replacing
from simulator.recording.reader import Recording

STANDARD_OUTPUT = Path("-")
_EXPORT_VALUES = 3_000_000  # at a time


def row_ticks(every_s: float, finest_ticks: int) -> int:
    """The ticks between rows, which must be a whole number of `finest_ticks`."""
    steps = every_s * TICKS_PER_SECOND / finest_ticks
    if not (math.isfinite(steps) and steps > 0.5 and math.isclose(steps, round(steps))):
        finest = finest_ticks / TICKS_PER_SECOND
        raise InputError(f"--every {every_s:g}: must be {finest:g} seconds, or a multiple of it.")
    return round(steps) * finest_ticks


class CsvWriter:
    """Takes every frame, and writes one in `stride`."""

    def __init__(self, file: TextIO, catalogue: Catalogue, stride: int) -> None:
        self._file, self._stride, self._seen = file, stride, 0
        signals = catalogue.signals
        self._labels = [(column, s.labels) for column, s in enumerate(signals) if s.labels]
        # Seven digits are all that the frames' single precision holds.
        self._row = ",".join("%s" if signal.labels else "%.7g" for signal in signals) + "\n"
        file.write(",".join(signal.name for signal in catalogue.signals) + "\n")

    def write(self, frames: Frames) -> None:
        for row in frames[-self._seen % self._stride :: self._stride].tolist():
            for column, labels in self._labels:
                row[column] = labels[int(row[column])]
            self._file.write(self._row % tuple(row))
        self._seen += len(frames)


@contextmanager
def open_csv(path: Path) -> Iterator[TextIO]:
    if path == STANDARD_OUTPUT:
        yield sys.stdout
        return
    with replacing(path) as draft, draft.open("w", encoding="utf-8", newline="") as file:
        yield file


def export_csv(
    recording: Recording,
    path: Path,
    every_s: float,
    report: Callable[[float], None],
    whole: bool = True,
) -> None:
    """Every vessel's signals, or else those of the bridge that the recording is seen from."""
    stride = row_ticks(every_s, TICKS_PER_FRAME) // TICKS_PER_FRAME
    catalogue = recording.first_header.whole_catalogue if whole else recording.header.catalogue
    read = recording.whole_frames if whole else recording.frames
    batch = _EXPORT_VALUES // len(catalogue)
    with open_csv(path) as file:
        writer = CsvWriter(file, catalogue, stride)
        for start in range(0, recording.frame_count, batch):
            writer.write(read(start, start + batch))
            report(min((start + batch) / recording.frame_count, 1.0))
