"""Class A position and static reports, of her own transponder and of the other ships'."""

from collections.abc import Iterator
from itertools import count

from anyascii import anyascii
from pyais.encode import encode_dict

from simulator.catalogue.signals import Frame
from simulator.links.nmea.fix import Fix, Receiver
from simulator.navigation.other_ships import OtherShip, other_ships
from simulator.navigation.status import Status, status_of
from simulator.recording.header import Header
from simulator.ships.profile import ShipProfile

OWN_MMSI = 200_000_000  # no country has the digits 200; the traffic counts on from here
_VESSELS_FROM = 1000  # and the other vessels from so many more
_POSITION_ROUNDS, _STATIC_ROUNDS = 2, 30  # between a target's reports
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
        self._header, self._others = header, other_ships(header)
        self._receiver = Receiver(header)
        self._rounds = count()

    def sentences(self, frame: Frame, fix: Fix) -> Iterator[str]:
        """The first round has every report. After it the ships take turns."""
        round_, header = next(self._rounds), self._header
        mmsi = self._mmsi(header.number)
        own = _position(mmsi, fix, frame["gyro.heading_deg"]) | _manoeuvring(frame)
        yield from encode_dict(own, sentence_type="VDO")
        if round_ % _STATIC_ROUNDS == 0:
            name = _six_bit(header.every_vessel[header.number].name) or "OWN SHIP"
            report = _vessel_particulars(mmsi, name, header.ship)
            yield from encode_dict(report, sentence_type="VDO", seq_id=0)
        for turn, ship in enumerate(self._others, 1):
            mmsi = self._mmsi(ship.number)
            if not round_ or (round_ + turn) % _POSITION_ROUNDS == 0:
                yield from encode_dict(self._position_of(ship, frame, fix), sentence_type="VDM")
            if not round_ or (round_ + turn) % _STATIC_ROUNDS == 0:
                name = _six_bit(ship.name) or _six_bit(ship.id)
                report = _particulars(mmsi, name, ship.length_m, ship.beam_m)
                if ship.profile:
                    report = _vessel_particulars(mmsi, name, ship.profile)
                yield from encode_dict(report, sentence_type="VDM", seq_id=turn % 10)

    def _mmsi(self, ship: int) -> int:
        """The same on every bridge."""
        vessels = len(self._header.every_vessel)
        if ship >= vessels:
            return OWN_MMSI + 1 + ship - vessels
        return OWN_MMSI + (_VESSELS_FROM + ship if ship else 0)

    def _position_of(self, ship: OtherShip, frame: Frame, fix: Fix) -> Report:
        course, speed = ship.read(frame, "cog_deg"), ship.read(frame, "sog_kn")
        place = self._receiver.place(frame, ship.prefix.removesuffix("."))
        hers = Fix(fix.time, *place, course, speed, False)
        report = _position(self._mmsi(ship.number), hers, ship.read(frame, "heading_deg"))
        return report | _manoeuvring(ship.own_frame(frame)) if ship.profile else report


def _tenths(value: float, most: int) -> float:
    """pyais cuts tenths off, so aim at the middle of the nearest."""
    return (min(round(value * 10), most) + 0.5) / 10


def _turn(rate: float) -> float:
    """pyais takes exactly 127 and 128 for codes, so step past them."""
    bounded = max(-_FASTEST_TURN, min(rate, _FASTEST_TURN))
    return bounded + 0.01 if abs(bounded) in (127.0, 128.0) else bounded


def _manoeuvring(frame: Frame) -> Report:
    return {"status": status_of(frame).value, "turn": _turn(frame["rot_deg_min"])}


def _position(mmsi: int, fix: Fix, heading: float) -> Report:
    report: Report = {
        "msg_type": 1,
        "mmsi": mmsi,
        "status": Status.UNDER_WAY.value,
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


def _vessel_particulars(mmsi: int, name: str, ship: ShipProfile) -> Report:
    kind, draught = _SHIP_TYPES.get(ship.topsides.kind, _OTHER), ship.draught_m
    plan = (ship.length_overall_m, ship.beam_m, 0.0, 0.0)
    if ship.barge:
        both = ship.waterline
        kind, draught = _TOWING, max(draught, ship.barge.draught_m)
        plan = (both.length_m, both.beam_m, both.middle_x_m, both.middle_y_m)
    more: Report = {"ship_type": kind, "draught": _tenths(draught, 255)}
    return _particulars(mmsi, name, *plan) | more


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
