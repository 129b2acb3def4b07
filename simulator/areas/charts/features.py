"""One object of a chart, in the terms of S-57, whatever file it came from."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from shapely import Geometry

_LISTS = """CATACH CATAIR CATBRG CATBRT CATDPG CATHAF CATHLK CATLIT CATLMK CATLND CATMPA CATOFP
CATPIP CATREA CATROS CATRSC CATSCF CATSIT CATSIW CATSPM CATVEG COLOUR COLPAT DIRIMP FUNCTN LITVIS
NATCON NATQUA NATSUR PRODCT QUASOU RESTRN STATUS SURTYP TECSOU"""
_CHOICES = """BCNSHP BOYSHP CONDTN CONRAD CONVIS EXCLIT EXPSOU LITCHR MARSYS MLTYLT SCAMIN TOPSHP
VERDAT WATLEV"""
_FIGURES = """BURDEP DRVAL1 DRVAL2 ELEVAT HEIGHT HORCLR HORLEN HORWID ORIENT SECTR1 SECTR2 SIGPER
VALDCO VALNMR VALSOU VERCCL VERCLR VERCOP VERCSA VERLEN"""
_TYPES: dict[str, type] = {
    **dict.fromkeys(_LISTS.split(), tuple),
    **dict.fromkeys(_CHOICES.split(), int),
    **dict.fromkeys(_FIGURES.split(), float),
    **dict.fromkeys(("OBJNAM", "NOBJNM", "INFORM", "SIGGRP", "SIGSEQ"), str),
}


@dataclass(frozen=True, eq=False)
class Feature:
    """The class and the attributes are acronyms in capitals, an inland chart's too.

    A value is an int, a float, a str, or a tuple of ints for a list such as COLOUR. One that is not
    known is absent. The shape is in longitude and latitude, and a sounding has its depth as z.
    """

    code: str
    shape: Geometry
    attributes: dict[str, Any] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return str(self.attributes.get("OBJNAM") or self.attributes.get("NOBJNM") or "")


def feature_of(code: str, shape: Geometry, raw: Mapping[str, Any]) -> Feature:
    """From attributes as a cell stores them, or as GDAL reads or exports them."""
    values = ((key.upper(), _value(key.upper(), value)) for key, value in raw.items())
    known = {key: value for key, value in values if value not in (None, "", ())}
    return Feature(code.upper(), shape, known)


def _value(key: str, raw: Any) -> Any:
    raw = raw.tolist() if hasattr(raw, "tolist") else raw
    if raw is None or (isinstance(raw, float) and not math.isfinite(raw)):
        return None
    kind = _TYPES.get(key, int if key.startswith("CAT") else None)
    if kind is tuple:
        # Where a format has no lists, GDAL writes their length first: (2:3,1).
        listed = re.sub(r"^\(\d+:|\.0\b", "", str(raw))
        return tuple(map(int, re.findall(r"\d{1,9}", listed)))
    if kind is str:
        return str(raw).strip()
    if kind is None:
        return raw if isinstance(raw, int | float | str) else None
    try:
        number = float(raw[0] if isinstance(raw, list) and raw else raw)
    except (TypeError, ValueError, OverflowError):
        return None
    return kind(number) if math.isfinite(number) else None
