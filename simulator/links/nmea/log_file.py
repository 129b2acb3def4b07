"""Sentences in a file: a round for each simulated second."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from simulator.basics.arrays import Frames
from simulator.catalogue.signals import Frame
from simulator.files.output import replacing
from simulator.links.nmea.choice import Choice
from simulator.links.nmea.talker import Talker
from simulator.recording.header import Header


class NmeaWriter:
    """Takes every frame, and writes one in `stride`."""

    def __init__(
        self, file: BinaryIO, header: Header, stride: int, simulated: bool, chosen: Choice
    ) -> None:
        self._file, self._stride, self._simulated, self._chosen = file, stride, simulated, chosen
        self._talker, self._catalogue, self._seen = Talker(header), header.catalogue, 0

    def write(self, frames: Frames) -> None:
        for row in frames[-self._seen % self._stride :: self._stride]:
            frame = Frame(self._catalogue, row)
            self._file.writelines(self._talker.round(frame, self._simulated, self._chosen))
        self._seen += len(frames)


@contextmanager
def open_log(path: Path) -> Iterator[BinaryIO]:
    with replacing(path) as draft, draft.open("wb") as file:
        yield file
