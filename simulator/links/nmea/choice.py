"""The sentences that there are, and a user's choice among them."""

import re

from simulator.files.errors import InputError, suggestion

Choice = frozenset[str]
SENTENCES = {
    "ZDA": "Time and date",
    "GGA": "Position",
    "RMC": "Position, course and speed",
    "VTG": "Course and speed",
    "HDT": "Gyro heading",
    "ROT": "Rate of turn",
    "VHW": "Speed through the water",
    "VBW": "Doppler log",
    "DPT": "Depth",
    "MWV": "Wind",
    "RSA": "Rudder angle",
    "RPM": "Propeller speed",
    "VDO": "AIS of own ship",
    "VDM": "AIS of the traffic",
}
ALL = Choice(SENTENCES)
_GROUPS = {"ALL": ALL, "AIS": Choice(("VDO", "VDM"))}
_WITH_TALKER = re.compile(r"[$!]?[A-Z]{2}([A-Z]{3})")


def read_choice(written: str) -> Choice:
    """From names such as 'GGA,hdt,AIVDM'."""
    known = f"Choose from {', '.join(SENTENCES)}, or AIS or ALL."
    chosen: set[str] = set()
    for word in re.findall(r"[^\s,;]+", written):
        found = _WITH_TALKER.fullmatch(word.upper())
        name = found[1] if found else word.upper()
        if name not in SENTENCES and name not in _GROUPS:
            problem = f"is not a sentence that Icehelm sends.{suggestion(name, SENTENCES)}"
            raise InputError(f"--nmea-sentences: {word} {problem} {known}")
        chosen |= _GROUPS.get(name, {name})
    if not chosen:
        raise InputError(f"--nmea-sentences: names no sentence. {known}")
    return Choice(chosen)
