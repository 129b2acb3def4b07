"""A log on an even time base, whatever it was read from."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import uniform_filter1d

from simulator.basics.arrays import Floats
from simulator.studies.fitting.logs.channels import Series

Flags = NDArray[np.bool_]
Vectors = NDArray[np.complex128]  # north + i east
_SMOOTHING_S = 9.0


@dataclass(frozen=True, eq=False)
class Log:
    name: str
    step: float  # s between rows
    place: Vectors  # m. If the log gives the current, its set has been taken out
    heading: Floats  # rad from the same north, not wrapped
    controls: dict[str, Floats]  # of her helm, propellers and thrusters, by channel
    usable: Flags
    place_noise: float  # m, of one row in one direction
    heading_noise: float  # rad
    raw_helm: Series  # as it was sampled, at the rate of her ordinary steering
    remarks: tuple[str, ...] = ()
    wind: Vectors | None = None  # m/s, toward where it comes from
    depth: Floats | None = None
    depth_is_under_keel: bool = False
    knows_current: bool = False
    is_ours: bool = False  # so its position is midship's, and its compass true
    loading: str | None = None

    @cached_property
    def time(self) -> Floats:
        return np.arange(len(self.place), dtype=np.float64) * self.step

    @property
    def helm(self) -> Floats:
        return self.controls["helm_deg"]

    @property
    def rpm(self) -> Floats:
        return self.controls["rpm"]

    @cached_property
    def velocity(self) -> Vectors:
        """Smoothed, and over the ground unless the current is known."""
        return self.slope(self.place.real) + 1j * self.slope(self.place.imag)

    @cached_property
    def way(self) -> Vectors:
        """The same, as ahead + i to starboard."""
        return np.asarray(self.velocity * np.exp(-1j * self.heading))

    @cached_property
    def speed(self) -> Floats:
        return np.abs(self.velocity)

    @cached_property
    def rate(self) -> Floats:
        return self.slope(self.heading)

    @cached_property
    def thrusting(self) -> Floats:
        """The greatest pitch of any thruster, in per cent."""
        keys = [key for key in self.controls if key.startswith("thruster") and key.endswith("pct")]
        return np.asarray(np.abs([0.0 * self.time, *(self.controls[key] for key in keys)]).max(0))

    @cached_property
    def ahead(self) -> Flags:
        """Where her machinery drives her ahead, and only her helm turns her."""
        pitch = self.controls.get("pitch_pct", 1.0)
        driven = (self.rpm > 0.0) & (pitch > 0.0) & (np.abs(self.helm) < 75.0)
        return np.asarray(self.usable & driven & (self.thrusting < 5.0))

    def slope(self, values: Floats) -> Floats:
        rows = round(_SMOOTHING_S / self.step) | 1
        slope = np.gradient(values, self.step)
        return np.asarray(uniform_filter1d(uniform_filter1d(slope, rows), rows))


def stretches(flags: Flags) -> list[slice]:
    edges = np.flatnonzero(np.diff(flags, prepend=False, append=False))
    return [slice(start, stop) for start, stop in edges.reshape(-1, 2).tolist()]
