"""Keeps garbage collection on the window's thread, and brief.

Python collects on whichever thread happens to allocate, and Qt crashes if that thread then destroys
what a closed window has left behind.
"""

import gc

from PySide6.QtCore import QObject, QTimer

_INTERVAL_MS = 500


def collect_on_this_thread(owner: QObject) -> None:
    gc.disable()
    timer = QTimer(owner, interval=_INTERVAL_MS)
    timer.timeout.connect(_collect_what_is_due)
    timer.start()


def _collect_what_is_due() -> None:
    counts, thresholds = gc.get_count(), gc.get_threshold()
    if counts[0] > thresholds[0]:
        gc.collect(2 if counts[2] > thresholds[2] else 1 if counts[1] > thresholds[1] else 0)


def settle() -> None:
    """Takes what is alive now out of later collections, which would else stall the physics."""
    if gc.get_freeze_count():  # before the first run there are no closed windows to collect
        gc.unfreeze()
        gc.collect()
    gc.freeze()
