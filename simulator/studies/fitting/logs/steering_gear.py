"""What the logged helm shows of her steering gear."""

import numpy as np

from simulator.studies.fitting.logs.channels import Series
from simulator.studies.fitting.logs.log import stretches

_LEAST_SWING = 8.0
# In °/s. A slower helm is a helmsman's or an autopilot's, and a quicker one is only an order.
_SLOWEST, _QUICKEST = 1.2, 15.0


def steering_rate(helm: Series) -> float | None:
    """In °/s, from the quickest long swings that are made at an even rate."""
    slopes, rates = np.diff(helm.values) / np.maximum(np.diff(helm.time), 1e-3), []
    for swing in (*stretches(slopes > 0.4 * _SLOWEST), *stretches(slopes < -0.4 * _SLOWEST)):
        time, angle = (each[swing.start : swing.stop + 1] for each in (helm.time, helm.values))
        size = angle[-1] - angle[0]
        middle = np.abs((angle - angle[0]) / size - 0.5) < 0.4
        if abs(size) >= _LEAST_SWING and middle.sum() >= 2:
            time, angle = time[middle] - time[0], angle[middle]
            line = np.polyfit(time, angle, 1)
            if np.std(angle - np.polyval(line, time)) < 0.3 + 0.01 * abs(size):
                rates.append(abs(line[0]))
    quickest = [rate for rate in rates if rate >= max(0.8 * np.quantile(rates, 0.8), _SLOWEST)]
    return float(np.median(quickest)) if quickest else None


def looks_like_orders(helm: Series) -> bool:
    """Whether it makes its long swings in one leap, from rest to rest."""
    steps = np.abs(np.diff(helm.values))
    leaps = (steps > _QUICKEST * np.diff(helm.time)) & (steps > _LEAST_SWING)
    alone = np.append(0.0, steps[:-1]) + np.append(steps[1:], 0.0) < 0.1 * steps
    return bool(steps[leaps & alone].sum() > 0.5 * steps[steps > 1.0].sum())
