import numpy as np
import pytest
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from simulator.presentation.tabulation import Tabulation
from ui.kit.canvas import Canvas
from ui.kit.theme import PALETTES
from ui.papers.sheet import Sheet


@pytest.mark.parametrize(("rows", "least", "most"), [(2, 80, 100), (30, 280, 300)])
def test_a_column_of_tables_shrinks_only_if_it_would_run_off_its_place(rows, least, most):
    image = QImage(200, 1000, QImage.Format.Format_ARGB32)
    image.fill(0)
    with QPainter(image) as painter:
        table = Tabulation("Engine", (), [("Name", "Value")] * rows)
        Sheet(Canvas(painter), PALETTES["day"]).column([table, table], QRectF(0, 0, 200, 300))
    inked = np.frombuffer(image.constBits(), np.uint32).reshape(1000, 200).any(axis=1)
    assert least < np.flatnonzero(inked)[-1] <= most
