"""How much a miss counts. Half the square of what `weighted` gives is its cost."""

import numpy as np
from numpy.typing import NDArray

from simulator.basics.arrays import Floats
from simulator.studies.fitting.tolerances import STANDARD_ERRORS

# In standard errors: where a miss stops pulling harder, and where it is taken for a mistake.
_OUTLYING, _ABSURD = 3.0, 30.0
_STEEPNESS = 1.5
_NUDGE = 1e-4

Choice = NDArray[np.bool_]


def weighted(misses: Floats, steep: Choice) -> Floats:
    """Pseudo-Huber, levelling off. A `steep` miss counts for far more as it nears its tolerance."""
    near = _ABSURD * np.tanh(misses / _ABSURD)
    soft = near * np.sqrt(2.0 / (1.0 + np.hypot(1.0, near / _OUTLYING)))
    return np.asarray(soft * (1.0 + steep * _STEEPNESS * (1.1 * soft / STANDARD_ERRORS) ** 6))


def gains(misses: Floats, steep: Choice) -> Floats:
    """The slope of `weighted`."""
    return (weighted(misses + _NUDGE, steep) - weighted(misses - _NUDGE, steep)) / (2.0 * _NUDGE)
