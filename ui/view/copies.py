"""Many small things of a few shapes. Only those that can be made out are ever built."""

import numpy as np

from ui.view.mesh import PLACE, Mesh, joined, placed, seen_from

_LEAST_ANGLE, _MOST = 0.0005, 400  # rad, and things


class Copies:
    def __init__(self) -> None:
        self._shapes: dict[int, tuple[Mesh, float]] = {}  # by id, with its size
        self._owners: list[int] = []
        self._rows: list[tuple[float, float, float, float]] = []

    def add(self, shape: Mesh, place: tuple[float, float], heading_deg: float = 0.0) -> None:
        if id(shape) not in self._shapes:
            self._shapes[id(shape)] = shape, float(np.ptp(shape[..., PLACE], axis=(0, 1)).max())
        self._owners.append(id(shape))
        self._rows.append((*place, heading_deg, self._shapes[id(shape)][1]))

    def seen_from(self, north: float, east: float) -> Mesh:
        rows, owners = np.reshape(self._rows, (-1, 4)), np.array(self._owners)
        angles = rows[:, 3] / (np.hypot(rows[:, 0] - north, rows[:, 1] - east) + 1.0)
        chosen = np.argsort(-angles)[: min(_MOST, (angles > _LEAST_ANGLE).sum())]
        rows, owners = rows[chosen], owners[chosen]
        mesh = joined(
            placed(self._shapes[owner][0], rows[owners == owner, :2], rows[owners == owner, 2])
            for owner in dict.fromkeys(owners.tolist())
        )
        return seen_from(mesh, north, east, 0.6 * _LEAST_ANGLE)
