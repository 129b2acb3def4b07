"""Sends a feed's present moment to the network, from a thread of its own."""

import threading
import time
from collections import deque

from simulator.catalogue.signals import Frame
from simulator.links.nmea.address import Address
from simulator.links.nmea.choice import ALL, Choice
from simulator.links.nmea.ports import open_port
from simulator.links.nmea.talker import Talker
from simulator.recording.header import Header
from simulator.run.feeds.feed import Feed

_ATTENDING_S = 0.2
_BREATH_S = 1e-4


class Transmitter:
    """It outlives any one feed, so that a plotter stays connected from one run to the next."""

    def __init__(self, address: Address) -> None:
        self.address = address
        self._port = open_port(address)
        self._latest: deque[tuple[Header, Frame, bool, Choice]] = deque(maxlen=1)
        self._wake, self._closing = threading.Event(), False
        self._failure = ""
        self._thread = threading.Thread(target=self._work, name="icehelm-nmea", daemon=True)
        self._thread.start()

    @property
    def status(self) -> str:
        return self._failure or self._port.status

    def offer(self, feed: Feed, simulated: bool, chosen: Choice = ALL) -> None:
        """Returns at once. The frame is read here, because a replay serves only one thread."""
        self._latest.append((feed.header, feed.frame(), simulated, chosen))
        self._wake.set()

    def close(self) -> None:
        self._closing = True
        self._wake.set()
        self._thread.join()

    def _work(self) -> None:
        try:
            self._send_until_closed()
        except Exception as error:  # whatever it is, the dialog must not say that all is well
            self._failure = f"Stopped by {error!r}."
        finally:
            self._port.close()

    def _send_until_closed(self) -> None:
        talker = None
        while not self._closing:
            self._wake.wait(_ATTENDING_S)
            self._wake.clear()
            self._port.attend()
            if not self._latest:
                continue
            header, frame, simulated, chosen = self._latest.pop()
            if talker is None or talker.header is not header:
                talker = Talker(header)
            for sentence in talker.round(frame, simulated, chosen):
                self._port.send(sentence)
                time.sleep(_BREATH_S)  # hands the interpreter to the physics and the window
