"""The two kinds of array that pass between the parts of the program."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Frames = NDArray[np.float32]  # a row for each moment, a column for each signal
