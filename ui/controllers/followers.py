"""Turns the readings of one mapping into orders. Only movement orders, never position alone."""

import math
from collections.abc import Sequence

from simulator.ships.profile import FREE_ANGLE
from ui.controllers.mappings import Mapping
from ui.controllers.targets import Button, Lever, Stick, Target

# Shares of an axis's travel from its centre.
_JITTER = 0.03  # a reversal smaller than this is noise
_GRASP = 0.08  # the movement that takes the order from whoever has it
_PRESSED, _RELEASED = 0.6, 0.4
_ORDER_INTERVAL_S = 0.1
_REPEAT_AFTER_S, _REPEAT_S = 0.5, 0.1


class Follower:
    def follow(self, values: Sequence[float], now: float) -> None:
        raise NotImplementedError

    def let_go(self) -> None:
        """Its device is gone, or is being mapped."""


def follower(target: Target, mapping: Mapping, values: Sequence[float]) -> Follower | None:
    """It starts from these values. None if the mapping does not suit the control."""
    match target, mapping.on_axes, len(values):
        case Button() as button, _, 1:
            return _Press(button, values[0])
        case Lever() as lever, False, 2:
            return _Steps(lever, values)
        case Lever() as lever, True, 1:
            return _Axis([lever], mapping, values)
        case Stick() as stick, True, 2:
            return _TwoAxes([stick.azimuth, stick.throttle], mapping, values)
    return None


class _Press(Follower):
    def __init__(self, button: Button, value: float) -> None:
        self._button, self._down = button, value > _RELEASED

    def follow(self, values: Sequence[float], now: float) -> None:
        down = values[0] > (_RELEASED if self._down else _PRESSED)
        if down != self._down:
            self._down = down
            self._button.hold(down)

    def let_go(self) -> None:
        self._button.hold(False)


class _Steps(Follower):
    """Two buttons, which repeat while they are held."""

    def __init__(self, lever: Lever, values: Sequence[float]) -> None:
        self._lever, self._way, self._due = lever, round(values[0] - values[1]), math.inf

    def follow(self, values: Sequence[float], now: float) -> None:
        way, control = round(values[0] - values[1]), self._lever.control()
        fresh, self._way = way != self._way, way
        if way and (fresh or now >= self._due):
            self._due = now + (_REPEAT_AFTER_S if fresh else _REPEAT_S)
            value = control.setting.stepped(control.current(), way)
            if value != control.current():
                control.give(value)


class _Steady:
    """An axis without its jitter: it follows any movement onward, but no small one back."""

    def __init__(self, value: float) -> None:
        self.value, self._way = value, 0.0

    def take(self, value: float) -> float:
        change = value - self.value
        if change * self._way > 0.0 or abs(change) > _JITTER:
            self.value, self._way = value, change
        return self.value


class _Axis(Follower):
    def __init__(self, levers: list[Lever], mapping: Mapping, values: Sequence[float]) -> None:
        self._levers, self._mapping = levers, mapping
        self._axes = [_Steady(value) for value in values]
        self._rest = list(values)  # where it was when it was last obeyed
        self._given: list[float | None] = [None] * len(levers)
        self._due = 0.0

    def shares(self, position: Sequence[float]) -> list[float | None]:
        """For each lever, its order from −1 to 1, or None to leave it."""
        return [self._mapping.beyond_dead_zone(position[0])]

    def follow(self, values: Sequence[float], now: float) -> None:
        position = [axis.take(value) for axis, value in zip(self._axes, values, strict=True)]
        if position == self._rest or now < self._due:
            return
        grasped = math.dist(position, self._rest) > _GRASP
        if not grasped and not self._has_the_order():
            return
        self._rest = position
        for index, share in enumerate(self.shares(position)):
            if share is None:
                continue
            control = self._levers[index].control()
            setting = control.setting
            reach = setting.high if share > 0.0 else -setting.low
            value = setting.snapped(share * reach, control.GRIP * (setting.high - setting.low))
            if value != self._given[index] or (grasped and not self._stands(index)):
                self._given[index], self._due = value, now + _ORDER_INTERVAL_S
                control.give(value)

    def _has_the_order(self) -> bool:
        return all(self._stands(index) for index in range(len(self._levers)))

    def _stands(self, index: int) -> bool:
        """Whether its last order stands, as it does until another hand or the autopilot acts."""
        lever, given = self._levers[index], self._given[index]
        control = lever.control()
        if given is None or (lever.steers and control.station.ordered("autopilot.mode")):
            return False
        apart = control.current() - given
        return abs(math.remainder(apart, 360.0) if control.setting.wraps else apart) < 0.5


class _TwoAxes(_Axis):
    """The pod pushes the way that the stick leans. Let go, it stops and keeps its angle."""

    def shares(self, position: Sequence[float]) -> list[float | None]:
        ahead, right = position
        push = self._mapping.beyond_dead_zone(math.hypot(ahead, right))
        if not push:
            return [None, 0.0]
        angle = math.atan2(right, ahead)
        if self._levers[0].control().station.mode.lever_deg < FREE_ANGLE:
            # The pod cannot turn round, and pulling back must not drive her ahead.
            push, angle = push * math.cos(angle), math.remainder(angle, math.pi)
        return [angle / math.pi, push]

    def _has_the_order(self) -> bool:
        # Coming to rest must stop the pod even if its angle was limited.
        centred = self.shares([axis.value for axis in self._axes])[0] is None
        return self._stands(1) if centred else super()._has_the_order()
