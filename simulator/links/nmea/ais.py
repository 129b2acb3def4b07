"""Class A position and static reports, of her own transponder and of the traffic's."""

from collections.abc import Iterator
from itertools import count

from anyascii import anyascii
from pyais.encode import encode_dict

from simulator.catalogue.signals import Frame
from simulator.links.nmea.fix import Fix, Receiver
from simulator.recording.header import Header
from simulator.scenarios.course import TrafficTable
from simulator.ships.profile import ANCHOR_IDS, ShipProfile

OWN_MMSI = 200_000_000  # no country has the digits 200; the traffic counts on from here
_POSITION_ROUNDS, _STATIC_ROUNDS = 2, 30  # between a target's reports
_UNDER_WAY, _AT_ANCHOR, _MOORED, _AGROUND = 0, 1, 5, 6
_FASTEST_TURN = 708.0  # °/min
_TOWING, _OTHER = 31, 90
_SHIP_TYPES = {
    "fishing": 30,
    **dict.fromkeys(("ferry", "passenger"), 60),
    **dict.fromkeys(("car-carrier", "cargo", "container"), 70),
    **dict.fromkeys(("lng-carrier", "tanker", "tanker-ballast"), 80),
}
Report = dict[str, str | int | float | bytes | bool]
# ITU-R M.1371's values for "not available". The second 63 says that the receiver is out of order.
_NO_FIX: Report = {"lon": 181.0, "lat": 91.0, "speed": 102.35, "course": 360.05, "second": 63}


class Transponders:
    def __init__(self, header: Header) -> None:
        self._ship, self._traffic = header.ship, header.course.traffic
        self._receiver = Receiver(header)
        self._rounds = count()

    def sentences(self, frame: Frame, fix: Fix) -> Iterator[str]:
        """The first round has every report. After it the ships take turns."""
        round_ = next(self._rounds)
        heading, turn = frame["gyro.heading_deg"], _turn(frame["rot_deg_min"])
        own = _position(OWN_MMSI, fix, heading) | {"status": _status(frame), "turn": turn}
        yield from encode_dict(own, sentence_type="VDO")
        if round_ % _STATIC_ROUNDS == 0:
            yield from encode_dict(_own_particulars(self._ship), sentence_type="VDO", seq_id=0)
        for number, target in enumerate(self._traffic, 1):
            mmsi, key = OWN_MMSI + number, f"traffic.{target.id}"
            if not round_ or (round_ + number) % _POSITION_ROUNDS == 0:
                course, speed = frame[f"{key}.heading_deg"], frame[f"{key}.speed_kn"]
                hers = Fix(fix.time, *self._receiver.place(frame, key), course, speed, False)
                yield from encode_dict(_position(mmsi, hers, course), sentence_type="VDM")
            if not round_ or (round_ + number) % _STATIC_ROUNDS == 0:
                report = _target_particulars(mmsi, target)
                yield from encode_dict(report, sentence_type="VDM", seq_id=number % 10)


def _tenths(value: float, most: int) -> float:
    """pyais cuts tenths off, so aim at the middle of the nearest."""
    return (min(round(value * 10), most) + 0.5) / 10


def _turn(rate: float) -> float:
    """pyais takes exactly 127 and 128 for codes, so step past them."""
    bounded = max(-_FASTEST_TURN, min(rate, _FASTEST_TURN))
    return bounded + 0.01 if abs(bounded) in (127.0, 128.0) else bounded


def _status(frame: Frame) -> int:
    if frame["aground"]:
        return _AGROUND
    if frame["lines.fast"]:
        return _MOORED
    holding = any(frame.label(f"anchor.{side}.state") == "holding" for side in ANCHOR_IDS)
    return _AT_ANCHOR if holding else _UNDER_WAY


def _position(mmsi: int, fix: Fix, heading: float) -> Report:
    report: Report = {
        "msg_type": 1,
        "mmsi": mmsi,
        "status": _UNDER_WAY,
        "speed": _tenths(fix.speed, 1022),
        "accuracy": not fix.lost,
        "lon": fix.longitude,
        "lat": fix.latitude,
        "course": _tenths(round(fix.course, 1) % 360.0, 3599),
        "heading": round(heading) % 360,
        "second": fix.time.second,
        "maneuver": 0,  # not available; pyais would send 3, which is not defined
    }
    return report | _NO_FIX if fix.lost else report


def _own_particulars(ship: ShipProfile) -> Report:
    kind, draught = _SHIP_TYPES.get(ship.topsides.kind, _OTHER), ship.draught_m
    plan = (ship.length_overall_m, ship.beam_m, 0.0, 0.0)
    if ship.barge:
        both = ship.waterline
        kind, draught = _TOWING, max(draught, ship.barge.draught_m)
        plan = (both.length_m, both.beam_m, both.middle_x_m, both.middle_y_m)
    more: Report = {"ship_type": kind, "draught": _tenths(draught, 255)}
    return _particulars(OWN_MMSI, _six_bit(ship.name) or "OWN SHIP", *plan) | more


def _target_particulars(mmsi: int, target: TrafficTable) -> Report:
    name = _six_bit(target.name) or _six_bit(target.id)
    return _particulars(mmsi, name, target.length_m, target.breadth_m)


def _particulars(
    mmsi: int, name: str, length: float, beam: float, middle_x: float = 0, middle_y: float = 0
) -> Report:
    """The middle of the hull is given from the antenna."""
    bow, starboard = round(0.5 * length + middle_x), round(0.5 * beam + middle_y)
    reaches = {
        "to_bow": (bow, 511),
        "to_stern": (round(length) - bow, 511),
        "to_starboard": (starboard, 63),
        "to_port": (round(beam) - starboard, 63),
    }
    report: Report = {"msg_type": 5, "mmsi": mmsi, "shipname": name, "epfd": 1}
    report |= {"hour": 24, "minute": 60}  # no time of arrival
    return report | {key: max(0, min(*reach)) for key, reach in reaches.items()}


def _six_bit(name: str) -> str:
    """AIS has only capitals, digits and some signs. Its @ ends the text."""
    letters = anyascii(name).upper()
    kept = "".join(letter for letter in letters if " " <= letter <= "_" and letter != "@")
    return kept.strip()[:20].rstrip() if any(map(str.isalnum, kept)) else ""
