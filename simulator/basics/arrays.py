"""The kinds of array that pass between the parts of the program."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Records = NDArray[Any]  # laid out by one of the classes in simulator.physics
Frames = NDArray[np.float32]  # a row for each moment, a column for each signal
Numbers = NDArray[np.int64]
