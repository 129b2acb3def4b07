"""A scan as a picture, with true north up."""

import math
from functools import cache

import numpy as np
from PySide6.QtGui import QColor, QImage

from simulator.navigation.radar_scan import CELLS, SPOKES, Scan

_SIZE, _SHADES = 2 * CELLS, 15


@cache
def _cell_of_pixel() -> np.ndarray:
    """Beyond the range, the index after the last."""
    down, right = np.mgrid[:_SIZE, :_SIZE] + 0.5 - CELLS
    spokes = np.round(np.arctan2(right, -down) / math.tau * SPOKES).astype(int) % SPOKES
    cells = np.hypot(down, right).astype(int)
    return np.where(cells < CELLS, spokes * CELLS + cells, SPOKES * CELLS)


def picture_of(scan: Scan, colour: str) -> QImage:
    shades = np.append(np.round(_SHADES * scan.echoes).astype(np.uint8), np.uint8(0))
    pixels = shades[_cell_of_pixel()]
    image = QImage(pixels.data, _SIZE, _SIZE, QImage.Format.Format_Indexed8)
    ink = QColor(colour).rgb() & 0xFFFFFF
    image.setColorTable([ink | round(255 * step / _SHADES) << 24 for step in range(_SHADES + 1)])
    return image.convertToFormat(QImage.Format.Format_ARGB32_Premultiplied)
