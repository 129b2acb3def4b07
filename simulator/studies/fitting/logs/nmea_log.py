"""A log of NMEA 0183 sentences. One that carries no time has the time of the fix before it."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from functools import reduce
from operator import xor

import numpy as np

from simulator.basics.units import KNOT, NAUTICAL_MILE
from simulator.files.errors import InputError
from simulator.studies.fitting.logs.cells import DAY_S, position_degrees, unrolled
from simulator.studies.fitting.logs.channels import Channels, Series

_SOURCES = {
    "position": "RMC, GGA or GLL sentences with a valid fix",
    "heading": "HDT, THS or HDG sentences",
    "helm": "RSA sentences",
    "rpm": "RPM sentences",
}
# In each sentence of a fix: the fields of its time and its latitude.
_FIXES = {"GGA": (0, 1), "RMC": (0, 2), "GNS": (0, 1), "GLL": (4, 0)}
# The best source of a channel comes first.
_KINDS = (*_FIXES, "HDT", "THS", "HDG", "VHW", "RSA", "RPM", "MWV", "MWD", "DPT")
# A tag block or a logger's time may stand before a sentence, and a logger's notes after it.
_SENTENCE = re.compile(rf"\$([A-OQ-Z]\w)({'|'.join(_KINDS)}),([^*$\n]*)(?:\*([0-9A-Fa-f]{{0,2}}))?")
_ANY_SENTENCE = re.compile(r"[$!][A-Z][A-Z0-9][A-Z]{3},")
_KNOTS = {"N": 1.0, "M": 1.0 / KNOT, "K": 1e3 / NAUTICAL_MILE, "S": 1609.344 / NAUTICAL_MILE}
_GREATEST = {"rpm": 5000.0, "depth_m": 12_000.0, "ukc_m": 12_000.0}

Source = tuple[str, str]  # a kind of sentence, and its talker
Sentence = tuple[Source, list[str]]


def is_nmea(text: str) -> bool:
    return len(_ANY_SENTENCE.findall(text[:20_000])) >= min(3, text.count("\n") or 1)


def read_nmea_log(name: str, text: str) -> Channels:
    sentences, damaged = _sentences(text)
    remarks = [f"{damaged:,} damaged sentences are left out."] if damaged else []
    clock = _clock(name, sentences, " ".join(remarks))
    stamps: list[float] = []
    heard: dict[str, dict[Source, list[tuple[int, float]]]] = defaultdict(lambda: defaultdict(list))
    for source, fields in sentences:
        if source == clock and not math.isnan(time := _time(source[0], fields)):
            stamps.append(time)
        elif source[0] in _FIXES:
            continue
        for channel, value in _readings(source[0], fields) if stamps else ():
            if abs(value) <= _GREATEST.get(channel.partition(".")[0], 360.0):
                heard[channel][source].append((len(stamps) - 1, value))
    times = unrolled(np.array(stamps), DAY_S)
    if (back := np.flatnonzero(np.diff(times) < -2.0)).size:
        when = stamps[back[0]]
        raise InputError(
            f"{name}: its time goes back after {when // 3600:02.0f}:{when // 60 % 60:02.0f}:"
            f"{when % 60 // 1:02.0f}. Keep each run in a file of its own."
        )
    times = np.maximum.accumulate(times)
    series = {}
    for channel, sources in heard.items():
        enough = max(map(len, sources.values())) / 20
        usable = (source for source in sources if len(sources[source]) >= enough)
        best = min(usable, key=lambda source: (_KINDS.index(source[0]), -len(sources[source])))
        fixes, values = np.array(sources[best]).T
        series[channel] = Series.of(times[fixes.astype(int)], values)
        if (channel, best[0]) == ("heading_deg", "HDG"):
            remarks.append("Her heading is the magnetic compass's, with its stated corrections.")
    _prefer_shafts(series, remarks)
    # A fixed propeller's talker may fill the field of the pitch with nought.
    series = {k: each for k, each in series.items() if each.values.any() or "pitch" not in k}
    if series.keys() >= {"latitude_deg", "longitude_deg"}:
        remarks.append(f"Her position and the time are those of {clock[1]}{clock[0]}.")
    return Channels(name, series, _SOURCES, remarks, remarks[0] if damaged else "")


def _sentences(text: str) -> tuple[list[Sentence], int]:
    """Those that are whole, and how many are not."""
    found = _SENTENCE.findall(text)
    # A talker that sends checksums has been cut off when one is lacking.
    lacking: dict[Source, int] = defaultdict(int)
    for talker, kind, _, checksum in found:
        lacking[kind, talker] += -1 if checksum else 1
    whole = [
        ((kind, talker), [field.strip(' "') for field in body.split(",")] + [""] * 12)
        for talker, kind, body, checksum in found
        if (
            int(checksum, 16) == reduce(xor, f"{talker}{kind},{body}".encode())
            if checksum
            else lacking[kind, talker] > 0
        )
    ]
    return whole, len(found) - len(whole)


def _clock(name: str, sentences: list[Sentence], hint: str) -> Source:
    """Receivers disagree by metres and seconds, so one is used: that with the most fixes."""
    fixes: dict[Source, set[float]] = defaultdict(set)
    for source, fields in sentences:
        timed = source[0] in _FIXES and not math.isnan(time := _time(source[0], fields))
        if timed and any(_position(source[0], fields)):
            fixes[source].add(time)
    if not fixes:
        problem = f"has no position with a time. It needs {_SOURCES['position']}. {hint}"
        raise InputError(f"{name}: {problem.strip()}")
    return max(fixes, key=lambda source: (len(fixes[source]), -_KINDS.index(source[0])))


def _number(field: str) -> float:
    try:
        return float(field)
    except ValueError:
        return math.nan


def _time(kind: str, fields: list[str]) -> float:
    field = fields[_FIXES[kind][0]]
    if not re.fullmatch(r"\d{6}(\.\d*)?", field):
        return math.nan
    return 3600.0 * int(field[:2]) + 60.0 * int(field[2:4]) + float(field[4:])


def _position(kind: str, fields: list[str]) -> Iterator[tuple[str, float]]:
    # A simulator's fix is marked void, and as simulated.
    lost = {
        "GGA": fields[5] in ("", "0", "6"),
        "RMC": fields[1] != "A" and fields[11] != "S",
        "GNS": not fields[5].strip("NE"),
        "GLL": fields[5] == "V" and fields[6] != "S",
    }[kind]
    latitude, north, longitude, east = fields[_FIXES[kind][1] :][:4]
    try:
        place = position_degrees(latitude + north, "NS"), position_degrees(longitude + east, "EW")
    except ValueError:
        return
    if not lost and abs(place[0]) <= 90.0:
        yield from zip(("latitude_deg", "longitude_deg"), place, strict=True)


def _easterly(size: str, side: str) -> float:
    return _number(size or "0") * (-1.0 if side == "W" else 1.0)


def _readings(kind: str, fields: list[str]) -> Iterator[tuple[str, float]]:
    """NaN stands for a field that is empty."""
    first = _number(fields[0])
    match kind:
        case "HDT":
            yield "heading_deg", first
        case "THS" if fields[1] != "V":
            yield "heading_deg", first
        case "HDG":
            yield "heading_deg", (first + _easterly(*fields[1:3]) + _easterly(*fields[3:5])) % 360
        case "VHW":
            yield from (("heading_deg", first), ("surge_kn", _number(fields[4])))
        case "RSA":
            for side, (angle, status) in (("stbd", fields[:2]), ("port", fields[2:4])):
                yield f"helm_deg.{side}", math.nan if status == "V" else _number(angle)
        case "RPM" if fields[4] != "V":
            number = _number(fields[1])
            side = (".stbd" if number % 2 else ".port") if number > 0 else ""
            yield f"rpm{side}{'.engine' if fields[0] == 'E' else ''}", _number(fields[2])
            yield f"pitch_pct{side}", _number(fields[3])
        case "MWV" if fields[4] != "V":
            relative = fields[1] == "R"
            speed = _number(fields[2]) * _KNOTS.get(fields[3], math.nan)
            yield "wind.relative_deg" if relative else "wind_off_bow_deg", first
            yield "wind.relative_kn" if relative else "wind_kn", speed
        case "MWD":
            yield "wind_from_deg", first
            yield "wind_kn", _number(fields[4]) if fields[4] else _number(fields[6]) / KNOT
        case "DPT":
            # A positive offset reaches up to the waterline, and a negative one down to the keel.
            offset = _number(fields[1] or "0")
            yield "depth_m" if offset > 0.0 else "ukc_m", first + offset
        case _ if kind in _FIXES:
            yield from _position(kind, fields)


def _prefer_shafts(series: dict[str, Series], remarks: list[str]) -> None:
    engines = {key: series.pop(key) for key in list(series) if key.endswith(".engine")}
    if engines and not any(key.startswith("rpm") for key in series):
        series.update({key.removesuffix(".engine"): each for key, each in engines.items()})
        remarks.append("It has only the engine's rpm, which is taken for the propeller's.")
