"""Keeps simulated time in step with the clock."""

from simulator.basics.units import TICKS_PER_SECOND

PERIOD = 1.0 / TICKS_PER_SECOND
LONGEST_STALL = 0.5  # s: after a longer stall, such as a suspended laptop, time is dropped


class Pacer:
    """Deadlines are absolute, so a late wake-up is made good and the errors do not add up."""

    def __init__(self, now: float) -> None:
        self.deadline = now + PERIOD
        self._owed = 0.0

    def ticks_due(self, now: float, rate: float) -> int:
        late = now - self.deadline
        if late < 0.0:
            return 0
        if late > LONGEST_STALL:
            self.deadline, late = now, 0.0
        periods = 1 + int(late / PERIOD)
        self.deadline += periods * PERIOD
        ticks, self._owed = divmod(self._owed + periods * rate, 1.0)
        return int(ticks)
