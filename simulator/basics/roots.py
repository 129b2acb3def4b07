"""Finds a root. Importing scipy.optimize for this would add half a second to every start."""

from collections.abc import Callable

_MOST_STEPS = 200


def root_between(
    function: Callable[[float], float], one: float, other: float, tolerance: float = 1e-10
) -> float:
    """By Ridders' method (1979), which at least halves the bracket at each step."""
    at_one, at_other = function(one), function(other)
    if not at_one * at_other <= 0.0:
        raise ValueError(f"The function has the same sign at {one:g} and at {other:g}.")
    for _ in range(_MOST_STEPS):
        if at_one == 0.0 or at_other == 0.0 or abs(other - one) < tolerance:
            break
        middle = (one + other) / 2
        at_middle = function(middle)
        step = (middle - one) * at_middle / (at_middle**2 - at_one * at_other) ** 0.5
        guess = middle + (step if at_one > at_other else -step)
        at_guess, moved = function(guess), abs(guess - other)
        if at_middle * at_guess < 0.0:
            one, at_one = middle, at_middle
        elif at_one * at_guess > 0.0:
            one, at_one = other, at_other
        other, at_other = guess, at_guess
        if moved < tolerance:
            break
    return float(one if abs(at_one) < abs(at_other) else other)
