"""The sockets. None of their calls ever waits."""

import socket
from contextlib import suppress

from simulator.files.errors import InputError, os_problem
from simulator.links.nmea.address import Address

_MOST_CLIENTS = 32
_BACKLOG_BYTES = 65_536


def _family(address: Address) -> socket.AddressFamily:
    return socket.AF_INET6 if address.is_ipv6 else socket.AF_INET


class UdpSender:
    def __init__(self, address: Address) -> None:
        self._address, self._problem = address, ""
        # Connecting sends nothing, but tells whether there is a route.
        with self._open() as probe:
            probe.connect((address.host, address.port))
        # A connected socket would lose sentences to the errors of a receiver that is not yet up.
        self._socket = self._open()

    @property
    def status(self) -> str:
        if self._problem:
            return f"Cannot send to {self._address}: {self._problem}."
        return f"Sending to {self._address}."

    def attend(self) -> None:
        """Nobody connects to it."""

    def send(self, sentence: bytes) -> None:
        try:
            self._socket.sendto(sentence, (self._address.host, self._address.port))
            self._problem = ""
        except OSError as error:
            self._problem = os_problem(error)

    def close(self) -> None:
        self._socket.close()

    def _open(self) -> socket.socket:
        opened = socket.socket(_family(self._address), socket.SOCK_DGRAM)
        opened.setsockopt(socket.SOL_SOCKET, socket.SO_BROADCAST, 1)
        opened.setblocking(False)
        return opened


class TcpServer:
    def __init__(self, address: Address) -> None:
        self._address = address
        self._clients: list[socket.socket] = []
        self._socket = socket.create_server((address.host, address.port), family=_family(address))
        self._socket.setblocking(False)

    @property
    def status(self) -> str:
        count = len(self._clients)
        return f"Listening on {self._address}: {count or 'no'} client{'' if count == 1 else 's'}."

    def attend(self) -> None:
        """Lets new clients in, and throws away what the others have said."""
        with suppress(OSError):
            for _ in range(_MOST_CLIENTS):
                client, _peer = self._socket.accept()
                if len(self._clients) == _MOST_CLIENTS:
                    client.close()
                    continue
                client.setblocking(False)
                self._clients.append(client)
                client.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, _BACKLOG_BYTES)
        for client in self._clients:
            with suppress(OSError):
                client.recv(_BACKLOG_BYTES)

    def send(self, sentence: bytes) -> None:
        """Hangs up on a client that has gone, or is so far behind that its buffers are full."""
        for client in list(self._clients):
            with suppress(OSError):
                if client.send(sentence) == len(sentence):
                    continue
            self._clients.remove(client)
            client.close()

    def close(self) -> None:
        for each in (*self._clients, self._socket):
            each.close()


def open_port(address: Address) -> UdpSender | TcpServer:
    try:
        return UdpSender(address) if address.protocol == "udp" else TcpServer(address)
    except OSError as error:
        # create_server repeats the address in its text.
        problem = os_problem(error).split(" (while")[0]
        if address.protocol == "udp":
            raise InputError(f"{address}: cannot send there: {problem}.") from None
        raise InputError(
            f"{address}: cannot listen there: {problem}. "
            "TCP needs a free port, on one of this computer's own addresses."
        ) from None
