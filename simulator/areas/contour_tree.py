"""Packs the lines between depths into the tree of boxes that the kernel searches."""

import numpy as np

from simulator.areas.layers import Indices
from simulator.areas.seabed import Seabed
from simulator.basics.arrays import Floats, Records
from simulator.physics.layout.chart import Branch
from simulator.physics.layout.records import dtype_of

_FAN = 6
_BITS = 24
_SHORT = 100.0  # m


def _neighbours_together(edges: Floats) -> Indices:
    """Along a Z-order curve. Long edges are kept apart, or they would widen every box."""
    middles = (edges[:, :2] + edges[:, 2:]) / 2
    middles -= middles.min(axis=0)
    steps = (middles * (2**_BITS - 1) / max(middles.max(), 1.0)).astype(np.int64)
    curve = np.zeros(len(edges), np.int64)
    for bit in range(_BITS):
        curve |= (steps >> bit & 1) @ (1, 2) << 2 * bit
    lengths = np.hypot(*(edges[:, 2:] - edges[:, :2]).T)
    return np.lexsort([curve, np.log10(np.maximum(lengths / _SHORT, 1.0)).astype(int)])


def contour_tree(seabed: Seabed, first: int = 0) -> Records:
    """Each box is followed by all that it holds. `first` is where the tree will lie."""
    depths = seabed.depths[seabed.sides]
    parting = depths[:, 0] != depths[:, 1]
    edges, depths = seabed.edges[parting], depths[parting]
    level: Records = np.zeros(len(edges), dtype_of(Branch))
    if not len(edges):
        return level
    order = _neighbours_together(edges)
    edges, depths = edges[order], depths[order]
    level["south"], level["north"] = np.sort(edges[:, ::2]).T
    level["west"], level["east"] = edges[:, 1::2].T
    level["rises"] = edges[:, 2] > edges[:, 0]
    level["least"], level["to_the_south"] = depths.min(axis=1), depths[:, 0]
    levels = [level]
    while len(level) > _FAN:
        groups = np.arange(0, len(level), _FAN)
        level = np.zeros(len(groups), level.dtype)
        for name in ("south", "west", "least", "north", "east"):
            join = np.maximum if name in ("north", "east") else np.minimum
            level[name] = join.reduceat(levels[-1][name], groups)
        levels.append(level)
    spans = np.concatenate([np.full(len(each), _FAN**up) for up, each in enumerate(levels)])
    starts = np.concatenate([np.arange(len(each)) for each in levels]) * spans
    order = np.lexsort([-spans, starts])
    tree: Records = np.concatenate(levels).astype(level.dtype)[order]
    tree["following"] = first + np.searchsorted(starts[order], (starts + spans)[order])
    return tree
