"""Carries orders out on the state, within what the mode allows."""

import math

from simulator.orders import BY_LEVER, TELEGRAPH_LABELS, Order
from simulator.physics.state import State
from simulator.propulsion_controls import PropulsionControls
from simulator.ships.figures import bounded
from simulator.ships.profile import MODES, ModeProfile, ShipProfile
from simulator.units import DEGREE, KNOT, PERCENT

_ANGLE_TOLERANCE = 0.5 * DEGREE


class Controls:
    """Keeps nothing of its own between orders, so a copy of the state is a whole snapshot."""

    def __init__(self, state: State, profile: ShipProfile) -> None:
        self._state, self._sim, self._profile = state, state.sim, profile
        self._unit_index = {unit.id: index for index, unit in enumerate(profile.units)}
        self._thruster_index = {each.id: index for index, each in enumerate(profile.thrusters)}
        self.propulsion = PropulsionControls(state, profile)
        self._enter(self.mode)

    @property
    def mode(self) -> ModeProfile:
        return self._profile.modes[MODES[int(self._sim.bridge.mode)]]

    def apply(self, order: Order) -> str | None:
        """Returns the reason if the order was limited or refused."""
        if isinstance(order.value, str):
            return (
                self._change_mode(order.value) if order.name == "mode" else self._ring(order.value)
            )
        value, bridge = order.value, self._sim.bridge
        match order.name.split("."):
            case ["helm_deg"]:
                return self._put_helm(value)
            case ["pod", unit, "angle_deg"]:
                return self._turn_pod(self._unit_index[unit], value)
            case ["pod" | "shaft", unit, quantity]:
                bridge.telegraph = TELEGRAPH_LABELS.index(BY_LEVER)
                levers = self.propulsion
                move = levers.order_rpm if quantity == "rpm" else levers.order_power
                return move(self._unit_index[unit], value, self.mode)
            case ["thruster", thruster, "pitch_pct"]:
                self._sim.thrusters[self._thruster_index[thruster]].order = value * PERCENT
            case ["gen", number, "tripped"]:
                self._sim.generators[int(number) - 1].tripped = value
            case ["weather", key]:
                self._change_weather(key, value)
            case ["fast_steering"]:
                bridge.fast_steering = value
                self._set_steering(self.mode)
            case ["load_programme"]:
                bridge.load_programme = value
            case _:
                raise KeyError(order.name)
        return None

    def _change_mode(self, name: str) -> str | None:
        mode = self._profile.modes[name]
        if mode is self.mode:
            return None
        for unit, profile in zip(self._state.units, self._profile.units, strict=True):
            widest = max(abs(unit.steering.angle), abs(unit.steering.order))
            if widest > mode.helm_deg * DEGREE + _ANGLE_TOLERANCE:
                gear = "pod" if unit.is_pod else "rudder"
                return (
                    f"{mode.title} refused: bring the {profile.id} {gear} "
                    f"within {mode.helm_deg:g}° first"
                )
        return self._enter(mode)

    def _enter(self, mode: ModeProfile) -> str | None:
        bridge = self._sim.bridge
        bridge.mode = MODES.index(mode.name)
        bridge.shares_load = float(mode.name == "ice")
        self._set_steering(mode)
        return self.propulsion.enter(mode)

    def _set_steering(self, mode: ModeProfile) -> None:
        fast = self._sim.bridge.fast_steering
        for unit in self._state.units:
            unit.steering.rate = DEGREE * (
                mode.fast_steering_deg_s if fast else mode.steering_deg_s
            )
            unit.steering.limit = DEGREE * mode.helm_deg

    def _ring(self, telegraph: str) -> str | None:
        self._sim.bridge.telegraph = TELEGRAPH_LABELS.index(telegraph)
        share = self._profile.telegraph_rpm[telegraph] / self._profile.units[0].rpm
        return self.propulsion.order_all(share, self.mode)

    def _put_helm(self, degrees: float) -> str | None:
        most = self.mode.helm_deg
        helm = self._sim.bridge.helm = bounded(degrees, -most, most) * DEGREE
        for unit in self._state.units:
            unit.steering.order = -helm if unit.is_pod else helm
        return f"{self.mode.title} limits the helm to {most:g}°" if abs(degrees) > most else None

    def _turn_pod(self, index: int, degrees: float) -> str | None:
        degrees, most = math.remainder(degrees, 360.0), self.mode.lever_deg
        self._sim.units[index].steering.order = bounded(degrees, -most, most) * DEGREE
        return f"{self.mode.title} limits pods to {most:g}°" if abs(degrees) > most else None

    def _change_weather(self, key: str, value: float) -> None:
        weather, motion = self._sim.environment, self._sim.motion
        before = self._current_in_ship_axes()
        if key == "wind_kn":
            weather.wind_speed = value * KNOT
        elif key == "wind_from_deg":
            weather.wind_from = value % 360.0 * DEGREE
        elif key == "current_kn":
            weather.current_speed = value * KNOT
        else:
            weather.current_to = value % 360.0 * DEGREE
        # The ship keeps her way over the ground, and the new current has to drag her along.
        change = self._current_in_ship_axes() - before
        motion.u -= change.real
        motion.v -= change.imag

    def _current_in_ship_axes(self) -> complex:
        weather = self._sim.environment
        angle = weather.current_to - self._sim.motion.heading
        return weather.current_speed * complex(math.cos(angle), math.sin(angle))
