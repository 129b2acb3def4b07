"""Conditions on signals, such as `speed_kn < 15 and not aground`. They are parsed, never run.

condition   = all ("or" all)*
all         = negation ("and" negation)*
negation    = "not" negation | "(" condition ")" | operand (comparison operand)*
operand     = number | signal | word | "abs(" signal ")"
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NoReturn

import numpy as np
from numpy.typing import NDArray

from simulator.basics.arrays import Frames
from simulator.catalogue.signals import Catalogue
from simulator.catalogue.vessel_names import no_such_vessel, split_name
from simulator.files.document import Document, KeyPath, normal_word
from simulator.files.errors import InputError, one_of, suggestion
from simulator.files.limits import DEEPEST, LONGEST_CONDITION, TOO_DEEP
from simulator.files.schema import normal_choice

Truths = NDArray[np.bool_]
_Test = Callable[[Frames], Truths]

_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?"
_TOKEN = re.compile(rf"""{_NUMBER}|[^\W\d][\w.-]*|"[^"]*"|'[^']*'|[<>=!]=|\S""")
_COMPARISONS: dict[str, Callable[[Any, Any], Any]] = {
    "<": np.less,
    "<=": np.less_equal,
    "≤": np.less_equal,
    ">": np.greater,
    ">=": np.greater_equal,
    "≥": np.greater_equal,
    "==": np.equal,
    "=": np.equal,
    "!=": np.not_equal,
}
_FLAGS = {"true": 1.0, "false": 0.0}


@dataclass(frozen=True)
class Reading:
    name: str
    column: int
    absolute: bool = False

    def __call__(self, frames: Frames) -> Frames:
        return np.abs(frames[:, self.column]) if self.absolute else frames[:, self.column]


_Operand = Reading | float | str
Side = Reading | np.float32


@dataclass(frozen=True, eq=False)
class Condition:
    """Says whether it holds in each frame. Only its comparisons can change the answer."""

    test: _Test
    comparisons: tuple[tuple[Side, Side], ...]

    def __call__(self, frames: Frames) -> Truths:
        return self.test(frames)


def parse_condition(text: str, catalogue: Catalogue) -> Condition:
    """Raises an InputError that says what is wrong, for the caller to give it a place."""
    if len(text) > LONGEST_CONDITION:
        raise InputError(f"has {len(text):,} letters, and the most is {LONGEST_CONDITION:,}.")
    parser = _Parser(text, catalogue)
    return Condition(parser.whole(), tuple(parser.comparisons))


class _NoOperandError(InputError):
    """The condition ends where a signal or a number should come."""


def read_condition(document: Document, path: KeyPath, text: str, catalogue: Catalogue) -> Condition:
    try:
        return parse_condition(text, catalogue)
    except _NoOperandError as problem:
        raise document.error(path, str(problem), "choose a signal, and press Add.") from None
    except InputError as problem:
        raise document.error(path, str(problem)) from None


class _Parser:
    def __init__(self, text: str, catalogue: Catalogue) -> None:
        self._tokens = _TOKEN.findall(normal_word(text).replace("−", "-"))[::-1]
        self._catalogue = catalogue
        self._depth = 0
        self.comparisons: list[tuple[Side, Side]] = []

    def whole(self) -> _Test:
        condition = self._any()
        if self._tokens:
            self._fail("a comparison such as <, or 'and' or 'or'")
        return condition

    def _take(self, *wanted: str) -> str | None:
        return str(self._tokens.pop()) if self._tokens and self._tokens[-1] in wanted else None

    def _expect(self, token: str) -> None:
        if not self._take(token):
            self._fail(f"'{token}'")

    def _fail(self, expected: str, error: type[InputError] = InputError) -> NoReturn:
        found = f"'{self._tokens[-1]}'" if self._tokens else "the end"
        hint = " Write numbers with a decimal point." if found == "','" else ""
        raise error(f"expected {expected}, but found {found}.{hint}")

    def _any(self) -> _Test:
        parts = [self._all()]
        while self._take("or"):
            parts.append(self._all())
        return _joined(parts, np.logical_or)

    def _all(self) -> _Test:
        parts = [self._negation()]
        while self._take("and"):
            parts.append(self._negation())
        return _joined(parts, np.logical_and)

    def _negation(self) -> _Test:
        opening = self._take("not", "(")
        if not opening:
            return self._comparison()
        self._depth += 1
        if self._depth > DEEPEST:
            raise InputError(TOO_DEEP)
        inner = self._negation() if opening == "not" else self._any()
        self._depth -= 1
        if opening == "not":
            return lambda frames: ~inner(frames)
        self._expect(")")
        return inner

    def _comparison(self) -> _Test:
        operands, signs = [self._operand()], []
        while sign := self._take(*_COMPARISONS):
            signs.append(sign)
            operands.append(self._operand())
        if signs:
            pairs = zip(signs, pairwise(operands), strict=True)
            return _joined([self._compare(sign, *pair) for sign, pair in pairs], np.logical_and)
        flag = operands[0]
        if isinstance(flag, str):
            self._unknown(flag)
        signal = self._catalogue[flag.name] if isinstance(flag, Reading) else None
        if signal is None or signal.unit or signal.labels:
            self._fail("a comparison such as <")
        return self._compare("!=", flag, 0.0)

    def _operand(self) -> _Operand:
        if self._take("abs"):
            self._expect("(")
            name = self._tokens.pop() if self._tokens else ""
            if name not in self._catalogue:
                self._unknown(name)
            self._expect(")")
            return Reading(name, self._catalogue.columns[name], absolute=True)
        token = self._tokens[-1] if self._tokens else ""
        if re.fullmatch(_NUMBER, token):
            return float(self._tokens.pop())
        if not re.match(r"""[^\W\d]|["'].""", token) or token in ("and", "or", "not"):
            self._fail("a signal or a number", InputError if token else _NoOperandError)
        self._tokens.pop()
        if token in self._catalogue:
            return Reading(token, self._catalogue.columns[token])
        return _FLAGS.get(token, token.strip("\"'"))

    def _compare(self, sign: str, left: _Operand, right: _Operand) -> _Test:
        first, second = self._values(left, right), self._values(right, left)
        if not isinstance(left, Reading) and not isinstance(right, Reading):
            raise InputError("compares two numbers. One side must be a signal.")
        compare = _COMPARISONS[sign]
        self.comparisons.append((first, second))
        return lambda frames: np.asarray(compare(_read(first, frames), _read(second, frames)))

    def _values(self, operand: _Operand, other: _Operand) -> Side:
        if isinstance(operand, Reading):
            return operand
        if isinstance(operand, str):
            labels = self._catalogue[other.name].labels if isinstance(other, Reading) else ()
            if not labels:
                self._unknown(operand)
            if normal_choice(operand) not in labels:
                raise InputError(f"'{operand}' must be {one_of(labels)}.")
            operand = float(labels.index(str(normal_choice(operand))))
        # In the frames' own precision, so that `order.helm_deg == 10.1` can hold.
        return np.float32(max(min(operand, 1e38), -1e38))

    def _unknown(self, name: str) -> NoReturn:
        if (vessel := split_name(name)[0]) and vessel not in self._catalogue.vessels:
            raise InputError(no_such_vessel(vessel, self._catalogue.vessels))
        raise InputError(
            f"this ship has no signal '{name}'.{suggestion(name, self._catalogue.columns)} "
            "The header of her CSV lists them all."
        )


def _read(side: Side, frames: Frames) -> Frames | np.float32:
    return side(frames) if isinstance(side, Reading) else side


def _joined(parts: list[_Test], join: np.ufunc) -> _Test:
    if len(parts) == 1:
        return parts[0]
    return lambda frames: np.asarray(join.reduce([part(frames) for part in parts]))
