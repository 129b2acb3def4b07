import json
import os
import shutil
import socket
import subprocess
import time
from contextlib import ExitStack, closing, suppress
from datetime import datetime
from types import SimpleNamespace

import pytest

from simulator.basics.units import KNOT
from simulator.files.errors import InputError
from simulator.links.nmea.address import Address, read_address
from simulator.links.nmea.ais import OWN_MMSI
from simulator.links.nmea.ports import TcpServer
from simulator.links.nmea.transmitter import Transmitter
from simulator.recording.header import Header
from tests.nmea_tools import (
    HEMISPHERES,
    LOOPBACK,
    free_port,
    metres_off,
    sentences,
    udp_receiver,
    under_way,
)
from tests.sailing import sail

GPSD = shutil.which("gpsd", path=f"{os.environ.get('PATH', '')}{os.pathsep}/usr/sbin")


def feed_of(run):
    return SimpleNamespace(header=Header.of(run.engine.scenario), frame=run.engine.frame)


def eventually(attempt):
    deadline = time.monotonic() + 20
    while time.monotonic() < deadline:
        try:
            if result := attempt():
                return result
        except ConnectionRefusedError:
            pass
        time.sleep(0.02)
    raise AssertionError("it never happened")


@pytest.mark.parametrize(
    ("url", "read"),
    [
        ("udp://", "udp://127.0.0.1:10110"),
        ("tcp://:2000", "tcp://127.0.0.1:2000"),
        (" TCP://LocalHost/ ", "tcp://127.0.0.1:10110"),
        ("tcp://0.0.0.0:1", "tcp://0.0.0.0:1"),
        ("udp://[::1]:65535", "udp://[::1]:65535"),
    ],
)
def test_a_url_means_loopback_unless_it_says_otherwise(url, read):
    assert str(read_address(url)) == read


@pytest.mark.parametrize(
    ("url", "message"),
    [
        ("", "must be udp://ADDRESS:PORT"),
        ("127.0.0.1:10110", "must be udp://ADDRESS:PORT"),
        ("udp://127.0.0.1:10110/path", "must be udp://ADDRESS:PORT"),
        ("udp://:0", "from 1 to 65535, not 0"),
        ("tcp://:65536", "from 1 to 65535, not 65536"),
        ("tcp://:nmea", "not nmea"),
        ("udp://plotter", "in numbers, such as 127.0.0.1, not plotter"),
        ("udp://0.0.0.0", "needs the receiver's address"),
    ],
)
def test_a_bad_url_is_explained(url, message):
    with pytest.raises(InputError, match=message):
        read_address(url)


def test_udp_carries_one_sentence_in_each_datagram():
    with (
        udp_receiver() as receiver,
        closing(Transmitter(Address("udp", *receiver.getsockname()))) as transmitter,
    ):
        transmitter.offer(feed_of(sail(speed_kn=12)), True)
        datagrams = [receiver.recv(4096) for _ in range(4)]
    assert [each.count(b"\r\n") for each in datagrams] == [1] * 4
    assert sentences(b"".join(datagrams), "RMC")[0].spd_over_grnd == 12


def test_a_stalled_or_vanished_client_is_dropped_and_the_others_miss_nothing():
    address, line = Address("tcp", LOOPBACK, free_port()), b"x" * 78 + b"\r\n"
    with closing(TcpServer(address)) as server, ExitStack() as stack:
        _stalled, vanished, healthy = (
            stack.enter_context(socket.create_connection((LOOPBACK, address.port), 10))
            for _ in range(3)
        )
        eventually(lambda: server.attend() or "3 clients" in server.status)
        vanished.close()
        reader = stack.enter_context(healthy.makefile("rb"))
        for _ in range(200_000):
            server.send(line)  # if this could wait, it would wait for ever
            assert reader.readline() == line
            if "1 client." in server.status:
                break
        assert "1 client." in server.status


def test_a_port_is_taken_while_it_is_on_and_free_at_once_afterwards():
    address = Address("tcp", LOOPBACK, free_port())
    for _ in range(2):
        with closing(Transmitter(address)) as transmitter:
            client = socket.create_connection((LOOPBACK, address.port), 10)
            eventually(lambda: "1 client." in transmitter.status)
            with pytest.raises(InputError, match=f"{address}: cannot listen there"):
                Transmitter(address)
        with client:
            assert client.recv(1) == b""


@pytest.mark.skipif(not GPSD, reason="needs gpsd, which scripts/test installs")
@pytest.mark.parametrize(
    ("origin", "protocol", "simulated"),
    [
        (origin, protocol, simulated)
        for origin in HEMISPHERES
        for protocol, simulated in (("tcp", True), ("udp", False))
    ],
)
def test_gpsd_reads_the_true_position_course_and_speed(tmp_path, origin, protocol, simulated):
    run = under_way(tmp_path, origin)
    feed, address = feed_of(run), Address(protocol, LOOPBACK, free_port())
    truths, heard = {}, {}
    with closing(Transmitter(address)) as transmitter, ExitStack() as stack:
        port = free_port()
        gpsd = stack.enter_context(subprocess.Popen([GPSD, "-Nnb", "-S", str(port), str(address)]))
        stack.callback(gpsd.kill)
        client = eventually(lambda: socket.create_connection((LOOPBACK, port), 10))
        stack.enter_context(client).sendall(b'?WATCH={"enable":true,"json":true,"scaled":true};')
        client.setblocking(False)
        text = bytearray()

        def listen():
            frame = run.wait(1).engine.frame()
            truths[round(frame["time_s"])] = frame
            transmitter.offer(feed, simulated)
            time.sleep(0.05)
            with suppress(BlockingIOError):
                text.extend(client.recv(1 << 20))
            for each in map(json.loads, text.split(b"\n")[:-1]):
                if each["class"] == "TPV" and {"lat", "speed", "time"} <= set(each):
                    heard["fix"] = each
                elif each["class"] == "AIS" and each["mmsi"] == OWN_MMSI + 1:
                    heard[each["type"]] = each
            return len(heard) == 3 and len(truths) > 5

        eventually(listen)
    fix = heard["fix"]
    elapsed = datetime.fromisoformat(fix["time"]) - datetime.fromisoformat(feed.header.started)
    truth = truths[round(elapsed.total_seconds())]
    assert fix["mode"] >= 2
    assert metres_off(fix["lat"], fix["lon"], origin, truth["north_m"], truth["east_m"]) < 0.1
    if simulated:  # gpsd 3.22 takes a course only from RMC, whose status must then be V
        assert fix["status"] == 8
    else:
        assert fix["track"] == pytest.approx(truth["cog_deg"], abs=0.051)
        assert fix["speed"] / KNOT == pytest.approx(truth["sog_kn"], abs=0.01)
    assert (heard[1]["course"], heard[1]["speed"], heard[5]["shipname"]) == (270, 8.2, "T")
