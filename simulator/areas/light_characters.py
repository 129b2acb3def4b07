"""Takes apart a light's character as a chart writes it, such as `Fl(2) R 6s 12m 5M` (INT 1, P)."""

import re
from dataclasses import dataclass, field

COLOUR = "W|R|G|Y|Bu|Or|Am|Vi"
_COLOUR_WORDS = {
    "white": "W",
    "red": "R",
    "green": "G",
    "yellow": "Y",
    "blue": "Bu",
    "orange": "Or",
    "amber": "Am",
    "violet": "Vi",
}
_RHYTHM = "F(?=L?Fl)|LFl|Fl|I?[VU]?Q|Iso|Oc|Mo"
_NOTES = "aero|ldg|lts?|dir|vert|hor|occas|temp|priv|sync"
_WORD = re.compile(
    rf"(?P<note>{_NOTES})?(?P<al>Alt?)?(?P<rhythms>(?:{_RHYTHM}|F){{0,3}})(?P<colours>(?:{COLOUR})*)",
    re.IGNORECASE,
)
_NUMBER = r"(?:[0-9]{1,4}(?:[.,][0-9]+)?)"
_TOKEN = re.compile(
    rf"(?P<figures>{_NUMBER}(?:[-–/]{_NUMBER})*) ?(?P<unit>sec|[sSmM]|ft|NM|nm)(?![a-zA-Z])"
    r"|^\s*(?P<count>[2-9])(?=\s*[a-zA-Z])"
    r"|\((?P<bracketed>[^()]*)\)"
    r"|(?P<word>[^\W\d_]+)"
    r"|\d+(?:[.,]\d+)?|[^\s.,+&]"
)
_FOOT = 0.3048


@dataclass
class Character:
    rhythms: list[tuple[str, str]] = field(default_factory=list)  # in small letters, with a group
    colours: list[str] = field(default_factory=list)
    alternating: bool = False
    period_s: float | None = None
    height_m: float | None = None
    range_nm: float | None = None  # the greatest
    count: int = 1  # of lamps, as in 2F R (vert)
    notes: set[str] = field(default_factory=set)
    unknown: list[str] = field(default_factory=list)


def colours_in(letters: str) -> list[str]:
    return [each.capitalize() for each in re.findall(COLOUR, letters, re.IGNORECASE)]


def read_character(text: str) -> Character:
    character = Character()
    for token in _TOKEN.finditer(text):
        if token["count"]:
            character.count = int(token["count"])
        elif not (
            (token["unit"] and _take_figure(character, token["figures"], token["unit"]))
            or (token["word"] and _take_word(character, token["word"]))
            or (token["bracketed"] is not None and _take_group(character, token["bracketed"]))
        ):
            character.unknown.append(token[0])
    return character


def _take_figure(character: Character, written: str, unit: str) -> bool:
    figure = max(float(each.replace(",", ".")) for each in re.findall(_NUMBER, written))
    key = "height_m" if unit in ("m", "ft") else "period_s" if unit[0] in "sS" else "range_nm"
    if figure < 0.01 or getattr(character, key):
        return False
    setattr(character, key, figure * _FOOT if unit == "ft" else figure)
    return True


def _take_word(character: Character, word: str) -> bool:
    found = _WORD.fullmatch(_COLOUR_WORDS.get(word.lower(), word)) if word.isascii() else None
    if not found:
        # "Flashing" and "Isophase" are remarked on, but their meaning is plain.
        if word.isascii() and (start := re.match("Fl|Iso|Oc|Q", word, re.IGNORECASE)):
            character.rhythms = character.rhythms or [(start[0].lower(), "")]
        return False
    rhythms = re.findall(f"{_RHYTHM}|F", found["rhythms"], re.IGNORECASE)
    character.rhythms += [(each.lower(), "") for each in rhythms]
    character.colours += colours_in(found["colours"])
    character.alternating |= bool(found["al"])
    character.notes |= {found["note"].lower()} if found["note"] else set()
    return True


def _take_group(character: Character, written: str) -> bool:
    group = written.replace(" ", "")
    if re.fullmatch(_NOTES, group, re.IGNORECASE):
        character.notes.add(group.lower())
        return True
    if not character.rhythms or character.rhythms[-1][1]:
        return not group
    kind = character.rhythms[-1][0]
    counts = "(?:[1-9]|[12][0-9]|30)"
    if not re.fullmatch(
        "[A-Za-z0-9]{1,4}" if kind == "mo" else rf"(?:{counts}(?:[+,]{counts}){{0,4}})?", group
    ):
        return False
    character.rhythms[-1] = (kind, group.upper().replace(",", "+"))
    return True
