"""Runs, sockets and independent readers for the tests of NMEA."""

import socket

import pyais
import pynmea2
from pyproj import Geod

from simulator.links.nmea.talker import Talker
from simulator.recording.header import Header
from tests.sailing import in_area

LOOPBACK = "127.0.0.1"
HEMISPHERES = [(57.2, 11.4), (47.3, -122.4), (-33.9, 151.2), (-54.8, -68.3)]


def free_port():
    with socket.create_server((LOOPBACK, 0)) as probe:
        return probe.getsockname()[1]


def udp_receiver():
    receiver = socket.socket(type=socket.SOCK_DGRAM)
    receiver.bind((LOOPBACK, 0))
    receiver.settimeout(10)
    return receiver


def round_of(run, simulated=True):
    talker = Talker(Header.of(run.engine.scenario))
    return b"".join(talker.round(run.engine.frame(), simulated))


def sentences(data, kind):
    lines = [line for line in data.decode("ascii").splitlines() if line.startswith("$")]
    parsed = [pynmea2.parse(line, check=True) for line in lines]
    return [each for each in parsed if each.sentence_type == kind]


def reports(data, kind, number):
    lines = [line for line in data.splitlines() if line.startswith(f"!AI{kind}".encode())]
    messages = list(pyais.IterMessages(lines))
    assert all(message.is_valid for message in messages)
    return [each for each in (m.decode() for m in messages) if each.msg_type == number]


def metres_off(latitude, longitude, origin, north, east):
    """By pyproj's geodesics: along the meridian, and then east."""
    earth = Geod(ellps="WGS84")
    turn = earth.fwd(origin[1], origin[0], 0, north)[:2]
    place = earth.fwd(*turn, 90, east)[:2]
    return earth.inv(*place, longitude, latitude)[2]


def under_way(folder, origin):
    """In a turn and a current, so that her course is not her heading."""
    area = {"depth_m": 200, "origin": {"latitude_deg": origin[0], "longitude_deg": origin[1]}}
    tables = {
        "weather": {"current_kn": 2, "current_to_deg": 330},
        "traffic": [{"id": "t", "speed_kn": 8.2, "route_m": [[-900, 400], [-900, -5000]]}],
    }
    run = in_area(folder, area, tables=tables, speed_kn=12, heading_deg=50)
    run.order("helm_deg", 3)
    return run.wait(40)
