"""Turns the frames of one run into rounds of sentences."""

from collections.abc import Iterator
from itertools import chain

from simulator.catalogue.signals import Frame
from simulator.links.nmea.ais import Transponders
from simulator.links.nmea.choice import ALL, Choice
from simulator.links.nmea.fix import Receiver
from simulator.links.nmea.sentences import instrument_sentences, position_sentences
from simulator.recording.header import Header


class Talker:
    def __init__(self, header: Header) -> None:
        self.header = header
        self._receiver, self._transponders = Receiver(header), Transponders(header)

    def round(self, frame: Frame, simulated: bool, chosen: Choice = ALL) -> Iterator[bytes]:
        """Each sentence is made only when it is asked for, and has its CR LF."""
        fix = self._receiver.fix(frame)
        for sentence in chain(
            position_sentences(fix, simulated),
            instrument_sentences(self.header.ship, frame),
            self._transponders.sentences(frame, fix),
        ):
            if sentence[3:6] in chosen:
                yield f"{sentence}\r\n".encode("ascii")
