"""One of our own recordings, as a log."""

from pathlib import Path

import numpy as np

from simulator.basics.units import FRAMES_PER_SECOND
from simulator.files.document import Document
from simulator.recording.reader import Recording
from simulator.studies.fitting.logs.assembly import refuse_long
from simulator.studies.fitting.logs.channels import Channels, Series, is_wanted_signal

_STRIDE = 5  # frames
_BATCH = 1000 * _STRIDE
_SOURCES = dict.fromkeys(("position", "heading", "helm", "rpm"), "the signal")


def read_recording_log(path: Path) -> Channels:
    with Recording(path) as recording:
        refuse_long(str(path), recording.duration_s)
        header = recording.header
        columns = {k: v for k, v in header.catalogue.columns.items() if is_wanted_signal(k)}
        parts = [
            recording.frames(start, start + _BATCH)[::_STRIDE, list(columns.values())]
            for start in range(0, recording.frame_count, _BATCH)
        ]
    table = np.concatenate(parts).astype(np.float64)
    time = np.arange(len(table), dtype=np.float64) * (_STRIDE / FRAMES_PER_SECOND)
    series = {name: Series(time, table[:, index]) for index, name in enumerate(columns)}
    has_loadings = Document(header.ship.name, header.ship_text(header.vessel)).data.get("loading")
    loading = header.ship.loading if has_loadings else None
    return Channels(str(path), series, _SOURCES, loading=loading)
