"""The steady speed and power that go with a propeller speed, in calm deep water."""

from collections.abc import Callable

import numpy as np

from simulator.basics.arrays import Floats
from simulator.basics.roots import root_between
from simulator.physics.layout.records import fill
from simulator.physics.state import State
from simulator.physics.step import run_unobserved

_DEEP = 1e6  # m
_FASTEST = 3.0  # times the service speed
_SHARES = np.linspace(0.0, 1.0, 41)[1:]


def steady_surge(state: State, net_force: Callable[[float], float]) -> float:
    """The speed in m/s at which `net_force` vanishes."""
    most = _FASTEST * state.vessel.hulls[0].service_speed
    return root_between(net_force, -most, most, tolerance=1e-7)


def _steady_powers(state: State, share: float) -> list[float]:
    """Each unit's power with all turning at this share of their rated speed."""
    units = state.units
    for unit in units:
        unit.drive.speed = share * unit.drive.rated_speed

    def net_force(surge: float) -> float:
        state.vessel.motion.u = surge
        run_unobserved(state, 0)
        return state.vessel.total_force.x

    net_force(steady_surge(state, net_force))
    return [unit.propeller.torque * unit.drive.speed for unit in units]


class PowerLaw:
    """One unit's shaft power against its speed. Its cube root is nearly a straight line."""

    def __init__(self, speeds: Floats, ahead: Floats, astern: Floats) -> None:
        self._speeds = np.append(0.0, speeds)
        self._roots = [np.cbrt(np.append(0.0, np.maximum(side, 0.0))) for side in (ahead, astern)]

    @classmethod
    def of_each_unit(cls, state: State) -> list["PowerLaw"]:
        calm = state.copy()
        calm.world.weather.wind_speed, calm.world.water.depth = 0.0, _DEEP
        fill(calm.vessel.motion, v=0.0, r=0.0)
        for unit in calm.units:
            fill(unit.steering, cos=1.0, sin=0.0)
        ahead = np.array([_steady_powers(calm, share) for share in _SHARES])
        astern = np.array([_steady_powers(calm, -share) for share in _SHARES])
        return [
            cls(_SHARES * unit.drive.rated_speed, ahead[:, index], astern[:, index])
            for index, unit in enumerate(calm.units)
        ]

    def power(self, speed: float) -> float:
        return float(np.interp(abs(speed), self._speeds, self._roots[int(speed < 0.0)]) ** 3)

    def speed(self, power: float, astern: bool) -> float:
        speed = float(np.interp(np.cbrt(power), self._roots[int(astern)], self._speeds))
        return -speed if astern else speed
