"""What a light shows, on each bearing and at each moment."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from simulator.areas.light_characters import COLOUR, Character, colours_in, read_character
from simulator.areas.light_rhythms import Phase, rhythm_of, timed_rhythm

_FIGURE = r"(\d+(?:\.\d+)?)"
_SECTOR = rf"((?:{COLOUR})+) *{_FIGURE} *[-–] *{_FIGURE}(?: +{_FIGURE} ?M)?"
SECTORS_PATTERN = rf"(?i)^ *(?:{_SECTOR}[ ,;]*)*$"
_DIM_RANGE = 0.6  # assumed: of the steady light, against that of the flashes over it
_COMBINATIONS = re.compile(r"\w*|(f|oc) (fl|lfl|q|vq)|(fl|q|vq|uq) (fl|lfl)")


class Sector(NamedTuple):
    colours: tuple[str, ...]  # several if it alternates
    start_deg: float  # true, from the ship, and clockwise to its end
    end_deg: float
    range_nm: float | None = None

    @property
    def width_deg(self) -> float:
        return (self.end_deg - self.start_deg) % 360.0 or 360.0


@dataclass(frozen=True)
class Light:
    period_s: float
    phases: tuple[Phase, ...]
    colours: tuple[str, ...]
    height_m: float | None
    range_nm: float | None
    sectors: tuple[Sector, ...]
    count: int  # of lamps, one over another or side by side
    side_by_side: bool
    remarks: tuple[str, ...]  # on what was not understood

    @property
    def colour(self) -> str:
        return self.colours[0]

    @property
    def lit(self) -> tuple[tuple[float, float], ...]:
        """From and to, within the period."""
        return tuple((each.start_s, each.end_s) for each in self.phases)

    def phase_at(self, time_s: float) -> Phase | None:
        moment = time_s % self.period_s
        return next((each for each in self.phases if each.start_s <= moment < each.end_s), None)

    def is_lit(self, time_s: float) -> bool:
        return self.phase_at(time_s) is not None

    def sector_on(self, bearing_deg: float) -> Sector | None:
        """On that true bearing from the ship. None where it is obscured."""
        for sector in self.sectors:
            if (bearing_deg - sector.start_deg) % 360.0 <= sector.width_deg:
                return sector
        return None if self.sectors else Sector(self.colours, 0.0, 360.0)

    def colour_on(self, bearing_deg: float) -> str | None:
        sector = self.sector_on(bearing_deg)
        return sector.colours[0] if sector else None

    def showing(
        self, bearing_deg: float, time_s: float, usual_nm: float
    ) -> tuple[str, float] | None:
        """Its colour and its nominal range, which is `usual_nm` if none is charted."""
        if not ((phase := self.phase_at(time_s)) and (sector := self.sector_on(bearing_deg))):
            return None
        range_nm = sector.range_nm or self.range_nm or usual_nm
        colour = sector.colours[phase.turn % len(sector.colours)]
        return colour, range_nm * (_DIM_RANGE if phase.dim else 1.0)


@lru_cache(maxsize=4096)
def read_light(character: str, sectors: str = "", sequence: str = "") -> Light:
    """It never fails: what is not understood is passed over, and named in the remarks."""
    written = read_character(character)
    arcs = tuple(
        Sector(tuple(colours_in(colours)), float(start), float(end), float(miles or 0) or None)
        for colours, start, end, miles in re.findall(_SECTOR, sectors, re.IGNORECASE)
    )
    timed = timed_rhythm(written, sequence)
    period, phases = timed or rhythm_of(written)
    remarks = list(_remarks(written, arcs, period)) if character.strip() else []
    if sequence.strip() and not timed:
        remarks.append("its sequence does not suit its character, so the usual timing is used")
    return Light(
        period,
        tuple(phases),
        tuple(written.colours or ["W"]),
        written.height_m,
        written.range_nm,
        arcs,
        written.count,
        "hor" in written.notes,
        tuple(remarks),
    )


def _remarks(written: Character, sectors: tuple[Sector, ...], period: float) -> Iterator[str]:
    if written.unknown:
        yield f'"{" ".join(written.unknown)}" is not understood'
    if not (written.rhythms or written.alternating):
        yield "it has no rhythm such as Fl or Oc, so it burns as a fixed light"
    if not _COMBINATIONS.fullmatch(" ".join(kind for kind, _ in written.rhythms)):
        yield "its rhythms do not go together in any light"
    if ("mo", "") in written.rhythms:
        yield "it names no Morse letter, so it shows A"
    if written.period_s and abs(period - written.period_s) > 0.06 * period:
        yield "a quick light with so long a period needs a group such as Q(3), so it never pauses"
    if written.alternating and len(written.colours) < 2:
        yield "it alternates, but has only one colour"
    if len(set(written.colours)) > 1 and not (written.alternating or sectors):
        yield f"it has several colours and no sectors, so it shows {written.colours[0]} all round"
    if "dir" in written.notes and not sectors:
        yield "it is directional and has no sectors, so it shows all round"
    if any(max(each.start_deg, each.end_deg) > 360.0 for each in sectors):
        yield "a limit of its sectors is over 360°"
