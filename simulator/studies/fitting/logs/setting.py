"""What is steady through a log, and is not the ship's: a first guess, from her track alone."""

from dataclasses import dataclass

import numpy as np

from simulator.basics.arrays import Floats
from simulator.basics.units import DEGREE
from simulator.studies.fitting.logs.log import Log
from simulator.studies.fitting.logs.plausibility import top_speed

# Assumed standard errors.
_CURRENT, _HELM, _COMPASS = 0.15, 0.5 * DEGREE, 0.4 * DEGREE
_ANY_CURRENT, _ANY_COMPASS, _SWAY = 1.0, 3.0 * DEGREE, 0.1
_ON_ONE_COURSE = 0.6  # the length of the mean of her headings, as unit vectors
_SETTLED_S = 30.0  # rows within this time tell no more than one
# Ships pivot this many lengths forward of midship. An aerial aft makes that seem further.
PIVOT, _PIVOT_SPREAD = 0.38, 0.16


@dataclass(frozen=True)
class Setting:
    current: complex = 0j  # m/s
    more_helm: float = 0.0  # rad that her real helm exceeds the logged one
    compass: float = 0.0  # rad that her real heading exceeds the logged one
    aerial: float = 0.0  # m forward of midship

    def moved(self, by: Floats) -> "Setting":
        north, east, helm, compass, aerial = by.tolist()
        return Setting(
            self.current + complex(north, east),
            self.more_helm + helm,
            self.compass + compass,
            self.aerial + aerial,
        )


def setting_of(log: Log, length: float) -> tuple[Setting, Floats]:
    """With the standard errors of its figures, in their order.

    She slips sideways in step with her rate of turn. What is left of her sideways speed is the
    current, which turns with her heading, and the compass's error, which does not.
    """
    if log.is_ours and log.knows_current:
        return Setting(), np.zeros(5)
    doubts = np.array([_CURRENT, _CURRENT, _HELM, _COMPASS, 0.0])
    rows = log.ahead & (log.way.real > 0.2 * top_speed(log))
    heading, rate = log.heading[rows], log.rate[rows]
    if not rows.any():
        return Setting(), doubts
    causes = np.column_stack([-np.sin(heading), np.cos(heading), log.way.real[rows], -rate])
    priors = np.array([_ANY_CURRENT, _ANY_CURRENT, _ANY_COMPASS, length])
    scale = np.sqrt(log.step / _SETTLED_S) / _SWAY
    slopes = scale * causes * priors
    spread = np.linalg.inv(slopes.T @ slopes + np.eye(4))
    sway = scale * (log.way.imag[rows] + PIVOT * length * rate)
    found, errors = priors * (spread @ slopes.T @ sway), priors * np.sqrt(spread.diagonal())
    # Only what stands clear of its error is believed.
    clear = np.abs(found) > 3.0 * errors
    current, compass, aerial = complex(found[0], found[1]), 0.0, 0.0
    course = complex(np.exp(1j * heading).mean())
    if abs(course) > _ON_ONE_COURSE:
        # Her sway lags behind her swing, and in a zigzag that looks like a current from astern.
        across = 1j * course / abs(course)
        current = across * ((current / across).real + found[2] * log.way.real[rows].mean())
    elif clear[2] and abs(found[2]) > 4.0 * _COMPASS:
        compass = float(found[2])
    if clear[3] and abs(found[3]) > _PIVOT_SPREAD * length:
        aerial, doubts[4] = -float(found[3]), 0.1 * length
    if abs(current) > 2.0 * _CURRENT:
        doubts[:2] = max(_CURRENT, 0.5 * abs(current))
    else:
        current = 0j
    return Setting(current, 0.0, compass, aerial), doubts
