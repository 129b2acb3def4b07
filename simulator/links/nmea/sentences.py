"""The NMEA 0183 sentences of her own instruments."""

import cmath
import math
from collections.abc import Iterator
from functools import reduce
from operator import xor

from simulator.basics.units import KILO, NAUTICAL_MILE
from simulator.catalogue.signals import Frame
from simulator.links.nmea.fix import Fix
from simulator.ships.profile import ShipProfile, UnitProfile

_KM_H = NAUTICAL_MILE / KILO
_PARTS = 100_000  # of a minute of arc, each 2 cm


def _sentence(body: str) -> str:
    return f"${body}*{reduce(xor, body.encode()):02X}"


def _bearing(degrees: float) -> str:
    """Rounded first, so that it never reads 360."""
    return f"{round(degrees, 1) % 360.0:.1f}"


def _coordinate(degrees: float, digits: int, sides: str) -> str:
    whole, parts = divmod(round(abs(degrees) * 60 * _PARTS), 60 * _PARTS)
    return f"{whole:0{digits}}{parts / _PARTS:08.5f},{sides[degrees < 0]}"


def position_sentences(fix: Fix, simulated: bool) -> Iterator[str]:
    time = f"{fix.time:%H%M%S}.{fix.time.microsecond // 10_000:02}"
    date = f"{fix.time:%d%m%y}"
    yield _sentence(f"GPZDA,{time},{fix.time:%d,%m,%Y},00,00")
    if fix.lost:  # plotters take any position for a fix, even one that is marked as estimated
        yield _sentence(f"GPRMC,{time},V,,,,,,,{date},,,N")
        yield _sentence(f"GPGGA,{time},,,,,0,00,,,M,,M,,")
        yield _sentence("GPVTG,,T,,M,,N,,K,N")
        return
    place = f"{_coordinate(fix.latitude, 2, 'NS')},{_coordinate(fix.longitude, 3, 'EW')}"
    # RMC may have the status A only with a real fix. So GGA comes after it, to have the last word.
    quality, status, mode = (8, "V", "S") if simulated else (1, "A", "A")
    course, speed = _bearing(fix.course), f"{fix.speed:.2f}"
    yield _sentence(f"GPRMC,{time},{status},{place},{speed},{course},{date},,,{mode}")
    # No satellites are modelled, but some readers take a fix without any for no fix.
    yield _sentence(f"GPGGA,{time},{place},{quality},12,1.0,0.0,M,0.0,M,,")
    yield _sentence(f"GPVTG,{course},T,,M,{speed},N,{fix.speed * _KM_H:.2f},K,{mode}")


def instrument_sentences(ship: ShipProfile, frame: Frame) -> Iterator[str]:
    for bodies in (_motion(frame), _surroundings(ship, frame), _machinery(ship, frame)):
        yield from map(_sentence, bodies)


def _motion(frame: Frame) -> Iterator[str]:
    heading, surge, sway = _bearing(frame["gyro.heading_deg"]), frame["surge_kn"], frame["sway_kn"]
    yield f"HEHDT,{heading},T"
    yield f"TIROT,{frame['rot_deg_min']:z.1f},A"
    yield f"VWVHW,{heading},T,,M,{surge:z.2f},N,{surge * _KM_H:z.2f},K"
    stern = frame["stern_sway_kn"]
    midship = 0.5 * (frame["bow_sway_kn"] + stern)
    yield (
        f"VDVBW,{surge:z.2f},{sway:z.2f},A,{frame['ground_surge_kn']:z.2f},{midship:z.2f},A,"
        f"{sway + stern - midship:z.2f},A,{stern:z.2f},A"
    )


def _surroundings(ship: ShipProfile, frame: Frame) -> Iterator[str]:
    yield f"SDDPT,{frame['ukc_m']:.1f},{ship.draught_m + frame['squat_m']:.1f},"
    felt = cmath.rect(frame["wind.relative_kn"], math.radians(frame["wind.relative_deg"]))
    at_rest = felt - complex(frame["surge_kn"], frame["sway_kn"])
    for wind, kind in ((felt, "R"), (at_rest, "T")):
        angle = math.degrees(cmath.phase(wind)) if abs(wind) >= 0.05 else 0.0
        yield f"WIMWV,{_bearing(angle)},{kind},{abs(wind):.1f},N,A"


def _machinery(ship: ShipProfile, frame: Frame) -> Iterator[str]:
    aft = [unit for unit in ship.units if unit.x_m <= 0] or ship.units
    port, starboard = min(aft, key=lambda unit: unit.y_m), max(aft, key=lambda unit: unit.y_m)
    yield f"IIRSA,{_helm(starboard, frame)},{',V' if port is starboard else _helm(port, frame)}"
    # From the centre line outward: 0 on it, odd numbers to starboard and even ones to port.
    taken: set[int] = set()
    for unit in sorted(ship.units, key=lambda unit: abs(unit.y_m)):
        number = 0 if len(ship.units) == 1 or unit.y_m == 0 else 1 if unit.y_m > 0 else 2
        while number in taken:
            number += 2
        taken.add(number)
        pitch = f"{frame[unit.lever]:z.1f}" if unit.controllable else ""
        yield f"ERRPM,S,{number},{frame[f'{unit.key}.rpm']:z.1f},{pitch},A"


def _helm(unit: UnitProfile, frame: Frame) -> str:
    """Positive swings the bow to starboard, which a stern pod does at a negative angle."""
    sense = -1.0 if (unit.kind == "pod") == (unit.x_m <= 0) else 1.0
    return f"{sense * frame[f'{unit.gear}.angle_deg']:z.1f},A"
