"""Carries orders out on the state, within what the mode allows."""

import math

import numpy as np

from simulator.basics.units import DEGREE, DEGREE_PER_MINUTE, PERCENT, SI_VALUE
from simulator.catalogue.orders import BY_LEVER, TELEGRAPH_LABELS, Order, OrderKind
from simulator.control.deck import DeckControls
from simulator.control.propulsion import PropulsionControls
from simulator.physics.layout.bridge import AUTOPILOT_MODES, BY_HEADING, BY_RATE, BY_TRACK
from simulator.physics.layout.plant import STOP
from simulator.physics.layout.records import fill
from simulator.physics.propulsion.steering import angle_for_helm
from simulator.physics.state import State
from simulator.ships.figures import bounded
from simulator.ships.profile import BUSES, FREE_ANGLE, LINE_IDS, MODES, ModeProfile
from simulator.ships.ship import Ship
from simulator.ships.tables import columns

_ANGLE_TOLERANCE = 0.5 * DEGREE
_SHORTEST_WAVES = 1.0  # s


class Controls:
    """Keeps nothing of its own between orders, so a copy of the state is a whole snapshot."""

    def __init__(self, state: State, ship: Ship, book: dict[str, OrderKind]) -> None:
        profile = ship.profile
        self._state, self._vessel, self._profile = state, state.vessel, profile
        self._unit_index = {unit.id: index for index, unit in enumerate(profile.units)}
        self._book = book
        self.propulsion = PropulsionControls(state, ship)
        self.deck = DeckControls(state)
        self._enter(self.mode)

    @property
    def mode(self) -> ModeProfile:
        return self._profile.modes[MODES[int(self._vessel.bridge.mode)]]

    def apply(self, order: Order) -> str | None:
        """Returns the reason if the order was limited or refused."""
        name, value = order.name, order.value
        if isinstance(value, str):
            reason = self._apply_word(name, value)
        else:
            reason = self._apply_number(name, value)
        return self.deck.check_tug(int(name.split(".")[1])) if name.startswith("tug.") else reason

    def _apply_word(self, name: str, value: str) -> str | None:
        match name.split("."):
            case ["mode"]:
                return self._change_mode(value)
            case ["telegraph"]:
                return self._ring(value)
            case ["autopilot", "mode"]:
                return self._switch_autopilot(value)
            case ["shaft", unit, "pitch_control"]:
                self.propulsion.switch_pitch_control(self._unit_index[unit], value, self.mode)
                return None
            case ["line", line, "to"]:
                return self.deck.choose_ends((line,), self._book[name].choices.index(value))
            case ["lines", "to"]:
                return self.deck.choose_ends(LINE_IDS, self._book[name].choices.index(value))
            case ["line", line, _]:
                return self.deck.work_lines((line,), value)
            case ["message" | "bookmark"]:
                return None
            case ["lines", _]:
                return self.deck.work_lines(LINE_IDS, value)
        self._store(name, self._book[name].choices.index(value))
        sets = self._state.generators
        if value == "stop" and all(each.control == STOP for each in sets):
            return "The last set stays on line until another can take over"
        return None

    def _store(self, name: str, value: float) -> None:
        kind = self._book[name]
        if kind.source:
            self._state.words[self._state.index_of(kind.source)] = value * SI_VALUE[kind.unit]

    def _apply_number(self, name: str, value: float) -> str | None:
        match name.split("."):
            case ["helm_deg"]:
                return self._by_hand(self._put_helm(value))
            case ["pod", unit, "angle_deg"]:
                return self._by_hand(self._turn_pod(self._unit_index[unit], value))
            case ["traffic", target, "heading_deg"]:
                self._store(f"traffic.{target}.on_route", 0.0)
                value %= 360.0
            case [_, unit, "tiller"]:
                return self._hold_tiller(self._unit_index[unit], value)
            case [_, unit, "rpm" | "power_kw" as quantity]:
                self._vessel.bridge.telegraph = TELEGRAPH_LABELS.index(BY_LEVER)
                levers = self.propulsion
                move = levers.order_rpm if quantity == "rpm" else levers.order_power
                return move(self._unit_index[unit], value, self.mode)
            case ["shaft", unit, "pitch_pct"]:
                self._vessel.bridge.telegraph = TELEGRAPH_LABELS.index(BY_LEVER)
                self.propulsion.order_pitch(self._unit_index[unit], value * PERCENT, self.mode)
                return None
            case ["thruster", thruster, "pitch_pct"] if value:
                self._store(f"thruster.{thruster}.running", 1.0)
            case ["thruster", thruster, "running"] if not value:
                self._store(f"thruster.{thruster}.pitch_pct", 0.0)
            case ["autopilot", "heading_deg"]:
                self._switch_autopilot("heading")
                value %= 360.0
            case ["autopilot", "rot_deg_min"]:
                self._switch_autopilot("rate")
            case ["ice", "thickness_m"]:
                self._state.world.ice.present = 1
            case ["plant", "tie_closed"] if not value and self._vessel.plant.tie_closed:
                manned = {int(each.section) for each in self._state.generators if each.online}
                if len(manned) == 1:
                    bare = BUSES[1 - manned.pop()]
                    return f"The tie stays closed: start a set on the {bare} half first"
            case ["fast_steering"] if value and not self._profile.has_fast_steering:
                return "Her steering gear has only one rate"
            case ["aft_bridge"]:
                return self._change_bridge(value)
            case ["weather", _]:
                self._change_weather(name, value)
                return None
        self._store(name, value)
        self._set_steering(self.mode)
        if (
            name == "plant.tie_closed"
            and value
            and any(s.fault for s in self._vessel.plant.sections)
        ):
            return "The tie will not close on a short circuit"
        return None

    def force_mode(self, name: str) -> None:
        """Wherever the pods stand."""
        self._enter(self._profile.modes[name])

    def follow_standing_orders(self) -> None:
        """After they have been written straight into the state."""
        self._set_steering(self.mode)
        for index in self._unit_index.values():
            self.propulsion.pass_on(index, self.mode)

    def start_stern_first(self) -> None:
        self._vessel.bridge.aft = 1.0
        for unit in self._state.units:
            if unit.is_pod:
                fill(unit.steering, order=math.pi, angle=math.pi, cos=-1.0, sin=0.0)
        self._set_steering(self.mode)

    def _change_bridge(self, aft: float) -> str | None:
        """It moves nothing, but the wheel will now steer with the pods turned round."""
        bridge = self._vessel.bridge
        if aft == bridge.aft:
            return None
        if self._profile.pods and self.mode.helm_deg < FREE_ANGLE:
            end = "aft" if aft else "forward"
            return (
                f"The {end} bridge needs pods that turn right round: leave {self.mode.title} first"
            )
        bridge.aft, bridge.helm = aft, 0.0
        bridge.telegraph = TELEGRAPH_LABELS.index(self._telegraph_from_other_end())
        self._set_steering(self.mode)
        return None

    def _telegraph_from_other_end(self) -> str:
        """Shafts now drive her the other way as the trainee sees it. Pods run ahead as before."""
        profile, order = self._profile, TELEGRAPH_LABELS[int(self._vessel.bridge.telegraph)]
        if order in ("stop", BY_LEVER) or len(profile.pods) == len(profile.units):
            return order
        if profile.pods:
            return BY_LEVER
        if order == "full-astern":  # which stands for both of the full orders ahead
            fulls = ("full-ahead", "full-sea-ahead")
            return self.propulsion.nearest_order({o: profile.telegraph_share(o) for o in fulls})
        notch, _, way = order.replace("-sea", "").rpartition("-")
        return f"{notch}-{'astern' if way == 'ahead' else 'ahead'}"

    def _change_mode(self, name: str) -> str | None:
        mode = self._profile.modes[name]
        if mode is self.mode:
            return None
        if self._vessel.bridge.aft and not self._profile.can_con_from_aft(mode):
            return f"{mode.title} refused: go back to the forward bridge first"
        for unit, profile in zip(self._state.units, self._profile.units, strict=True):
            angles, middle = (unit.steering.angle, unit.steering.order), unit.steering.middle
            widest = max(abs(math.remainder(angle - middle, math.tau)) for angle in angles)
            if widest > mode.helm_deg * DEGREE + _ANGLE_TOLERANCE:
                gear = "pod" if unit.is_pod else "rudder"
                return (
                    f"{mode.title} refused: bring the {profile.id} {gear} "
                    f"within {mode.helm_deg:g}° first"
                )
        return self._enter(mode)

    def _enter(self, mode: ModeProfile) -> str | None:
        bridge = self._vessel.bridge
        bridge.mode = MODES.index(mode.name)
        bridge.shares_load = float(mode.name == "ice")
        self._set_steering(mode)
        return self.propulsion.enter(mode)

    def _set_steering(self, mode: ModeProfile) -> None:
        fast = self._vessel.bridge.fast_steering
        for unit in self._state.units:
            unit.steering.rate = DEGREE * (
                mode.fast_steering_deg_s if fast else mode.steering_deg_s
            )
            unit.steering.limit = DEGREE * mode.helm_deg
            unit.steering.middle = math.pi if unit.is_pod and self._vessel.bridge.aft else 0.0

    def _ring(self, telegraph: str) -> str | None:
        self._vessel.bridge.telegraph = TELEGRAPH_LABELS.index(telegraph)
        return self.propulsion.order_all(self._profile.telegraph_share(telegraph), self.mode)

    def _switch_autopilot(self, name: str) -> str | None:
        """It takes over the heading or the rate of turn that she has, and the helm she carries."""
        pilot, motion = self._vessel.autopilot, self._vessel.motion
        mode = AUTOPILOT_MODES.index(name)
        if mode == BY_TRACK and not self._vessel.route.count:
            return "She has no route to follow"
        if mode != pilot.mode:
            if pilot.mode == 0.0:
                pilot.bias = bounded(self._vessel.bridge.helm, -pilot.helm_limit, pilot.helm_limit)
                pods = [unit for unit in self._state.units if unit.is_pod]
                turned_round = sum(math.cos(pod.steering.order) for pod in pods) < -0.5
                # Turning round pods that run astern would drive her the other way.
                backing = sum(pod.drive.ordered_speed for pod in pods) < 0.0
                pilot.astern = turned_round or bool(self._vessel.bridge.aft and not backing)
            fill(pilot, mode=mode, astray_time=0.0, off_course=0.0, lost_swing=0.0, overpowered=0.0)
            for unit in self._state.units if mode else ():
                unit.steering.by_tiller = 0.0
            if mode == BY_TRACK:
                fill(self._vessel.route, leg=0, rate=0.0)
            if mode in (BY_HEADING, BY_TRACK):
                by_gyro = motion.true_heading + self._vessel.navigation.gyro_error
                pilot.heading = round(by_gyro / DEGREE, 1) % 360.0 * DEGREE
            elif mode == BY_RATE:
                pilot.rate = round(motion.r / DEGREE_PER_MINUTE) * DEGREE_PER_MINUTE
        return None

    def _by_hand(self, reason: str | None) -> str | None:
        """A hand on the wheel or a lever overrides the autopilot."""
        if self._vessel.autopilot.mode == 0.0:
            return reason
        self._switch_autopilot("off")
        return f"Autopilot off. {reason}" if reason else "Autopilot off: steering by hand"

    def _put_helm(self, degrees: float) -> str | None:
        most = self.mode.helm_deg
        helm = self._vessel.bridge.helm = bounded(degrees, -most, most) * DEGREE
        for unit in self._state.units:
            angle = angle_for_helm(unit, helm, bool(self._vessel.bridge.aft))
            fill(unit.steering, order=angle, by_tiller=0.0)
        return f"{self.mode.title} limits the helm to {most:g}°" if abs(degrees) > most else None

    def _turn_pod(self, index: int, degrees: float) -> str | None:
        steering, most = self._vessel.units[index].steering, self.mode.lever_deg
        middle = 180.0 if steering.middle and most < FREE_ANGLE else 0.0
        off = math.remainder(degrees - middle, 360.0)
        degrees = math.remainder(middle + bounded(off, -most, most), 360.0)
        steering.order, steering.by_tiller = degrees * DEGREE, 0.0
        return f"{self.mode.title} limits pods to {most:g}°" if abs(off) > most else None

    def _hold_tiller(self, index: int, way: float) -> str | None:
        """The gear then stays where the tiller leaves it, until its wheel or lever is moved."""
        steering = self._vessel.units[index].steering
        steering.tiller = way
        if not way:
            return None
        steering.by_tiller = 1.0
        return self._by_hand(None)

    def _change_weather(self, name: str, value: float) -> None:
        weather = self._state.world.weather
        self._store(name, value % 360.0 if name.endswith("_deg") else value)
        if name == "weather.wave_height_m" or weather.wave_period < _SHORTEST_WAVES:
            _, _, heights, periods = columns("beaufort")
            weather.wave_period = float(np.interp(weather.wave_height, heights, periods))
