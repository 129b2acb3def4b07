"""Where the sentences go, from a URL such as udp://127.0.0.1:10110."""

import re
from dataclasses import dataclass
from ipaddress import ip_address

from simulator.files.errors import InputError

LOOPBACK, USUAL_PORT = "127.0.0.1", 10110
_URL = re.compile(r"(udp|tcp)://(\[[^\]]*\]|[^:/]*)(?::([^/]*))?/?", re.IGNORECASE)


@dataclass(frozen=True)
class Address:
    protocol: str = "udp"
    host: str = LOOPBACK
    port: int = USUAL_PORT

    @property
    def is_ipv6(self) -> bool:
        return ":" in self.host

    def __str__(self) -> str:
        host = f"[{self.host}]" if self.is_ipv6 else self.host
        return f"{self.protocol}://{host}:{self.port}"


def read_address(url: str) -> Address:
    """Takes no host names, because looking one up can hang the window."""
    parts = _URL.fullmatch(url.strip())
    if not parts:
        raise InputError(
            f'"{url}": must be udp://ADDRESS:PORT or tcp://ADDRESS:PORT, such as {Address()}.'
        )
    protocol, host, port = parts[1].lower(), parts[2].lower(), parts[3] or str(USUAL_PORT)
    if not re.fullmatch("[0-9]{1,5}", port) or not 0 < int(port) < 2**16:
        raise InputError(f"{url}: the port must be a number from 1 to 65535, not {port}.")
    try:
        number = ip_address(LOOPBACK if host in ("", "localhost") else host.strip("[]"))
    except ValueError:
        raise InputError(
            f"{url}: the address must be localhost or in numbers, such as {LOOPBACK}, not {host}."
        ) from None
    if protocol == "udp" and number.is_unspecified:
        raise InputError(f"{url}: UDP needs the receiver's address, or a broadcast address.")
    return Address(protocol, str(number), int(port))
