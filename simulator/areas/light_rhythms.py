"""When a light is lit. Rates and proportions keep within IALA's recommendation E-110."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from simulator.areas.light_characters import Character


class Phase(NamedTuple):
    start_s: float
    end_s: float
    turn: int = 0  # which of its colours an alternating light shows
    dim: bool = False  # the steady light between brighter flashes


Rhythm = tuple[float, list[Phase]]  # with its period
Pulse = tuple[float, float]  # seconds lit, and then dark
_PULSES = {
    "fl": (0.5, 1.0),
    "lfl": (2.0, 2.0),
    "oc": (1.0, 1.0),  # dark, and then lit
    "q": (0.3, 0.7),
    "vq": (0.2, 0.3),
    "uq": (0.1, 0.15),
}
_QUICK, _INTERRUPTED = ("q", "vq", "uq"), ("iq", "ivq", "iuq")
_DOT_S, _MOST_FLASHES = 0.5, 200
_MORSE_LETTERS = (
    ".- -... -.-. -.. . ..-. --. .... .. .--- -.- .-.. -- "
    "-. --- .--. --.- .-. ... - ..- ...- .-- -..- -.-- --.."
)
_MORSE = dict(zip("ABCDEFGHIJKLMNOPQRSTUVWXYZ", _MORSE_LETTERS.split(), strict=True)) | {
    str(digit): "-----.....-----"[(10 - digit) % 10 :][:5] for digit in range(10)
}
_SECONDS = r"[0-9]{1,3}(?:\.[0-9]{1,3})?"
_STEP = rf" *(?:{_SECONDS}|\( *{_SECONDS} *\)) *"


def rhythm_of(character: Character) -> Rhythm:
    parts, period = character.rhythms or [("f", "")], character.period_s
    turns = max(len(character.colours), 1) if character.alternating else 1
    if len(parts) > 1 and parts[0][0] in ("f", "oc"):
        return _with_steady_light(parts[0], _simple(parts[1:], period), turns)
    whole, phases = _simple(parts, period)
    if len(phases) % turns == 0 and parts[0][1]:  # the flashes of a group take turns
        return whole, [each._replace(turn=index % turns) for index, each in enumerate(phases)]
    share, phases = _simple(parts, period / turns if period else None)
    return _in_turns((2.0, [Phase(0.0, 2.0)]) if _is_steady(character) else (share, phases), turns)


def _is_steady(character: Character) -> bool:
    """Whether it alternates with no eclipse, and in no stated period."""
    steady = all(kind == "f" for kind, _ in character.rhythms)
    return character.alternating and steady and not character.period_s


def timed_rhythm(character: Character, sequence: str) -> Rhythm | None:
    """From seconds lit and (dark), as `0.5+(1)+0.5+(4)`. None if they do not suit the character."""
    if not re.fullmatch(rf"{_STEP}(?:\+{_STEP})*", sequence):
        return None
    now, phases = 0.0, list[Phase]()
    for step in sequence.split("+"):
        start, now = now, round(now + float(step.strip("() ")), 3)
        if "(" not in step and now > start:
            phases.append(Phase(start, now))
    if not phases:
        return None
    kinds = [kind for kind, _ in character.rhythms]
    turns = max(len(character.colours), 1) if character.alternating else 1
    lit = sum(each.end_s - each.start_s for each in phases)
    if len(kinds) > 1 and kinds[0] == "f":
        rhythm = _with_steady_light(("f", ""), (now, phases), turns)
    elif len(phases) < turns:
        rhythm = _in_turns((now, phases), turns)
    else:
        rhythm = now, [each._replace(turn=index % turns) for index, each in enumerate(phases)]
    in_period = abs(rhythm[0] - (character.period_s or rhythm[0])) <= 0.05 * rhythm[0]
    inside_out = (kinds == ["oc"] and lit < now / 2) or (kinds == ["fl"] and lit > now / 2)
    return rhythm if in_period and not inside_out else None


def _in_turns(rhythm: Rhythm, turns: int) -> Rhythm:
    """The whole rhythm, once in each colour."""
    share, phases = rhythm
    return share * turns, [
        Phase(share * turn + each.start_s, min(share * turn + each.end_s, share * turns), turn)
        for turn in range(turns)
        for each in phases
    ]


def _with_steady_light(steady: tuple[str, str], flashing: Rhythm, turns: int) -> Rhythm:
    """A fixed or occulting light, with brighter flashes. It keeps the first colour to itself."""
    period, flashes = flashing
    under = _between(flashes, period)
    if steady[0] == "oc" and under:
        start, end = under.pop()[:2]
        middle = (start + end) / 2
        lit = _simple([steady], end - middle)[1]
        under += [Phase(start, middle), *(Phase(middle + a, middle + b) for a, b, *_ in lit)]
    if turns > 1:
        flashes = [each._replace(turn=1 + at % (turns - 1)) for at, each in enumerate(flashes)]
    dim = (Phase(each.start_s, min(each.end_s, period), dim=True) for each in under)
    return period, sorted([*flashes, *dim])


def _between(phases: list[Phase], period: float) -> list[Phase]:
    starts, ends = (0.0, *(p.end_s for p in phases)), (*(p.start_s for p in phases), period)
    return [Phase(start, end) for start, end in zip(starts, ends, strict=True) if end > start]


def _simple(parts: list[tuple[str, str]], period: float | None) -> Rhythm:
    """In one colour and one strength."""
    kind, group = parts[0]
    if kind == "f":
        return period or 1.0, [Phase(0.0, period or 1.0)]
    if kind == "iso":
        return period or 4.0, [Phase(0.0, (period or 4.0) / 2)]
    if kind in _QUICK and group in ("", "1") and len(parts) == 1:
        step = sum(_PULSES[kind])
        step = period if period and period <= 1.5 * step else step  # or it would not be quick
        return step, [Phase(0.0, min(_PULSES[kind][0], 0.4 * step))]
    if kind in _INTERRUPTED:
        period, kind = period or 10.0, kind[1:]
        count = min(max(int(0.6 * period / sum(_PULSES[kind])), 2), _MOST_FLASHES)
        parts = [(kind, group or str(count))]
    pulses = [pulse for part in parts for pulse in _pulses(*part)]
    busy = sum(map(sum, pulses)) - pulses[-1][1]
    gaps = [dark for _, dark in pulses[:-1]]
    # The last eclipse shows where the group ends. Quick and long flashes keep their times.
    if all(kind in ("fl", "oc", "mo") for kind, _ in parts):
        closing = max(3.0 * min(gaps, default=pulses[0][0]), max(gaps, default=0.0))
    else:
        closing = 1.2 * pulses[-1][1]
    period = period or max(2.0 * busy + 1.0, busy + closing, 4.0)
    squeeze, now, phases = min(period / (busy + closing), 1.0), 0.0, []
    for lit, dark in pulses:
        phases.append(Phase(squeeze * now, squeeze * (now + lit)))
        now += lit + dark
    return period, _between(phases, period) if kind == "oc" else phases


def _pulses(kind: str, group: str) -> Iterator[Pulse]:
    """Groups, and the letters of a signal, stand three times as far apart as their flashes."""
    if kind == "mo":
        dark = _DOT_S
        groups = [[_DOT_S * (1 if s == "." else 3) for s in _MORSE[each]] for each in group or "A"]
    else:
        lit, dark = _PULSES.get(kind, _PULSES["fl"])
        groups = [[lit] * int(count) for count in (group or "1").split("+")]
    for index, flashes in enumerate(groups, 1):
        yield from ((each, dark) for each in flashes[:-1])
        yield flashes[-1], dark * (3 if index < len(groups) else 1)
