import math

import pytest
from scipy.optimize import brentq

from simulator.basics.roots import root_between


@pytest.mark.parametrize(
    "function",
    [
        math.cos,
        lambda x: x**3 - 2,
        lambda x: math.exp(9 * x) - 5,
        lambda x: (1 - x) * abs(1 - x) + 0.01,
        lambda x: x,
    ],
)
@pytest.mark.parametrize("ends", [(0, 3), (3, 0)])
def test_it_finds_what_scipy_finds(function, ends):
    assert root_between(function, *ends) == pytest.approx(brentq(function, *ends), abs=1e-9)


def test_it_needs_a_change_of_sign():
    with pytest.raises(ValueError, match="same sign"):
        root_between(math.exp, 0, 1)
