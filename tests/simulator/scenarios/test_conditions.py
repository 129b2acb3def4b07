import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from simulator.catalogue.signals import Catalogue, Signal
from simulator.files.errors import InputError
from simulator.scenarios.conditions import parse_condition

CATALOGUE = Catalogue(
    [
        Signal("speed_kn", "kn", ""),
        Signal("pod.port-1.rpm", "rpm", ""),
        Signal("aground", "", ""),
        Signal("mode", "", "", ("sea", "ice")),
    ]
)
FRAMES = np.array([[5, -10, 0, 0], [15, 10.1, 0, 1], [25, 30, 1, 1]], np.float32)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("speed_kn < 15", [1, 0, 0]),
        ("speed_kn<=15", [1, 1, 0]),
        ("10 < speed_kn < 20", [0, 1, 0]),
        ("pod.port-1.rpm<-5", [1, 0, 0]),
        ("pod.port-1.rpm == 10.1", [0, 1, 0]),
        ("pod.port-1.rpm > speed_kn", [0, 0, 1]),
        ("abs(pod.port-1.rpm) < 10.05", [1, 0, 0]),
        ("aground", [0, 0, 1]),
        ("aground == true", [0, 0, 1]),
        ("NOT aground AND speed_kn > 1e1", [0, 1, 0]),
        ("speed_kn < 10 or speed_kn > 10 and aground", [1, 0, 1]),
        ("(speed_kn < 10 or speed_kn > 10) and aground", [0, 0, 1]),
        ("mode == 'ice'", [0, 1, 1]),
        ("mode != ice", [1, 0, 0]),
    ],
)
def test_conditions(text, expected):
    assert parse_condition(text, CATALOGUE)(FRAMES).tolist() == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("sped_kn < 15", "Did you mean speed_kn"),
        ("speed_kn <", "expected a signal or a number, but found the end"),
        ("speed_kn", "expected a comparison"),
        ("speed_kn < 1,5", "decimal point"),
        ("speed_kn < 15 kn", "found 'kn'"),
        ("(speed_kn < 15", "expected '\\)'"),
        ("mode == harbour", "must be sea or ice"),
        ("1 < 2", "One side must be a signal"),
        ("__import__('os').getcwd()", "no signal '__import__'"),
        ("(" * 500 + "aground" + ")" * 500, "nested"),
    ],
)
def test_bad_conditions_say_what_is_wrong(text, message):
    with pytest.raises(InputError, match=message):
        parse_condition(text, CATALOGUE)


@given(
    st.lists(
        st.sampled_from(
            [
                "speed_kn",
                "mode",
                "ice",
                "aground",
                "abs",
                "(",
                ")",
                "not",
                "and",
                "or",
                "<",
                "==",
                "1",
                "-2e99",
                "'",
                '"',
                ".",
            ]
        )
    )
)
def test_any_jumble_is_either_understood_or_refused(tokens):
    try:
        condition = parse_condition(" ".join(tokens), CATALOGUE)
    except InputError:
        return
    assert condition(FRAMES).shape == (3,)
