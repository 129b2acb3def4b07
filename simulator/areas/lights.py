"""A light as a chart writes it, such as `Fl(2) R 6s 12m 5M`. The timings are IALA's usual ones."""

import re
from dataclasses import dataclass
from functools import lru_cache

_SECTOR = r"(W|R|G|Y|Bu) *(\d+(?:\.\d+)?) *[-–] *(\d+(?:\.\d+)?)"
SECTORS_PATTERN = rf"(?i)^ *(?:{_SECTOR}[ ,;]*)*$"
_RHYTHM = re.compile(r"(LFl|Fl|VQ|UQ|Q|Iso|Oc|Mo)\s*(?:\(([^)]*)\))?", re.IGNORECASE)
_COLOUR = re.compile(r"(?:^|[\s.)]|Fl|Q|Iso|Oc|F)((?:W|R|G|Y|Bu)+)(?![a-z])")
# Seconds lit, and from one flash to the next.
_FLASHES = {
    "fl": (0.5, 1.5),
    "lfl": (2.0, 4.0),
    "q": (0.3, 1.0),
    "vq": (0.2, 0.5),
    "uq": (0.1, 0.25),
}
_MORSE = {"A": ".-", "D": "-..", "N": "-.", "U": "..-"}
_MOST_FLASHES = 30
Spans = list[tuple[float, float]]


@dataclass(frozen=True)
class Light:
    period_s: float
    lit: tuple[tuple[float, float], ...]  # from and to, within the period
    colour: str
    height_m: float | None
    range_nm: float | None
    sectors: tuple[tuple[str, float, float], ...]

    def is_lit(self, time_s: float) -> bool:
        moment = time_s % self.period_s
        return any(start <= moment < end for start, end in self.lit)

    def colour_on(self, bearing_deg: float) -> str | None:
        """On that bearing from the ship. None where it is obscured."""
        for colour, start, end in self.sectors:
            if (bearing_deg - start) % 360.0 <= ((end - start) % 360.0 or 360.0):
                return colour
        return None if self.sectors else self.colour


def _figure(character: str, unit: str) -> float | None:
    found = re.search(rf"(\d{{1,4}}(?:[.,]\d+)?) ?{unit}(?![a-zA-Z])", character)
    return float(found[1].replace(",", ".")) or None if found else None


def _groups(written: str) -> list[int]:
    return [min(int(count), _MOST_FLASHES) or 1 for count in re.findall(r"\d{1,3}", written)] or [1]


def _flashes(parts: list[tuple[str, str]]) -> tuple[Spans, float]:
    """And the time that they take."""
    spans, now = Spans(), 0.0
    for kind, group in parts:
        if kind == "mo":
            for sign in _MORSE.get(group.upper(), _MORSE["A"]):
                spans.append((now, now + (0.5 if sign == "." else 1.5)))
                now = spans[-1][1] + 0.5
            continue
        lit, step = _FLASHES.get(kind, (1.0, 2.0))
        for index, count in enumerate(_groups(group)):
            now += step if index else 0.0
            spans += [(now + step * flash, now + step * flash + lit) for flash in range(count)]
            now += step * count
    return spans, now


def _rhythm(character: str) -> tuple[float, Spans]:
    parts = [(kind.lower(), group) for kind, group in _RHYTHM.findall(character)]
    period = _figure(character, "s")
    if not parts:
        return 1.0, [(0.0, 1.0)]
    kind, group = parts[0]
    if kind == "iso":
        return period or 4.0, [(0.0, (period or 4.0) / 2)]
    spans, taken = _flashes(parts)
    if kind.endswith("q") and not group and len(parts) == 1:
        return period or taken, [(0.0, min(spans[0][1], (period or taken) / 2))]
    period = period or 2.0 * taken
    squeeze = min(period / (1.4 * taken), 1.0)
    spans = [(squeeze * start, squeeze * end) for start, end in spans]
    if kind == "oc":  # those are then its eclipses
        spans = list(zip([e for _, e in spans], [*(s for s, _ in spans[1:]), period], strict=True))
    return period, spans


@lru_cache(maxsize=1024)
def read_light(character: str, sectors: str = "") -> Light:
    """What is not understood burns as a fixed white light."""
    period, spans = _rhythm(character)
    colours = _COLOUR.search(character)
    return Light(
        period,
        tuple(spans),
        re.findall("Bu|.", colours[1])[0] if colours else "W",
        _figure(character, "m"),
        _figure(character, "M"),
        tuple(
            (colour.capitalize(), float(start), float(end))
            for colour, start, end in re.findall(_SECTOR, sectors, re.IGNORECASE)
        ),
    )
