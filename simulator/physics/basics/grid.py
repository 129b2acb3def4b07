"""Values between the cells of a grid."""

import math

from simulator.basics.arrays import Frames
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.chart import Grid


@kernel
def look_up(
    grid: Grid, cells: Frames, layer: int, north: float, east: float, outside: float
) -> float:
    """Cells of land hold NaN. They are left out, unless the point lies in one."""
    up, across = (north - grid.north) / grid.cell, (east - grid.east) / grid.cell
    if not (0.0 <= up < grid.rows - 1.0 and 0.0 <= across < grid.columns - 1.0):
        return outside
    row, column = int(up), int(across)
    up, across = up - row, across - column
    total = weights = 0.0
    for corner in range(4):
        value = cells[row + corner // 2, column + corner % 2, layer]
        if not math.isnan(value):
            weight = (up if corner // 2 else 1.0 - up) * (across if corner % 2 else 1.0 - across)
            total, weights = total + weight * value, weights + weight
    return total / weights if weights >= 0.5 else math.nan
