"""What an rpm, pitch or power order means to a drive, under Speed and under Power control."""

import math

from simulator.basics.units import KILO, PERCENT, RPM
from simulator.control.power_law import PowerLaw
from simulator.physics.layout.propulsion import PITCH_CONTROLS
from simulator.physics.state import State
from simulator.ships.combinator import Combinator
from simulator.ships.figures import bounded
from simulator.ships.profile import ModeProfile
from simulator.ships.ship import Ship

_ROUNDING = 1.0 + 1e-6


class PropulsionControls:
    def __init__(self, state: State, ship: Ship) -> None:
        profile = ship.profile
        self._drives = [unit.drive for unit in state.units]
        self._pitches = [unit.propeller.pitch for unit in state.units]
        self._units, self._bridge = profile.units, state.vessel.bridge
        needs_law = any(mode.holds_power for mode in profile.modes.values())
        self._laws = PowerLaw.of_each_unit(ship.state) if needs_law else []

    def enter(self, mode: ModeProfile) -> str | None:
        """Sets the mode's limits, and carries each standing order over into its terms."""
        reason = None
        for index, drive in enumerate(self._drives):
            was_on_power = drive.holds_power
            pitch = self._pitches[index]
            # A controllable propeller holds its load by its pitch, in every mode.
            drive.holds_power = float(mode.holds_power and not pitch.controllable)
            drive.speed_limit = min(mode.rpm * RPM, drive.rated_speed)
            drive.power_limit = min(mode.power_kw * KILO, drive.rated_power)
            drive.torque_limit = mode.torque_pct * PERCENT * drive.rated_torque
            drive.ramp = 1.0 / mode.ramp_s
            if drive.ordered_power == 0.0:
                drive.ordered_speed = bounded(
                    drive.ordered_speed, -drive.speed_limit, drive.speed_limit
                )
                continue
            if pitch.controllable:
                self.order_pitch(index, pitch.order, mode)
                continue
            cap = drive.ordered_power if drive.power_capped or was_on_power else math.inf
            reason = self.order_rpm(index, drive.ordered_speed / RPM, mode) or reason
            if mode.holds_power and cap < drive.ordered_power:
                self.order_power(index, cap / KILO, mode)
        return reason

    def order_all(self, share: float, mode: ModeProfile) -> str | None:
        """All at a share of their rated rpm. None of it is 'stop': no power, or else no pitch.

        From the aft bridge ahead is toward her stern: pods are turned round, and shafts run astern.
        """
        reason = None
        for index, unit in enumerate(self._units):
            sense = -1.0 if self._bridge.aft and unit.kind == "shaft" else 1.0
            if unit.controllable:
                self.order_pitch(index, self._combinator(index).pitch(sense * share), mode)
                continue
            reason = self.order_rpm(index, sense * share * unit.rpm, mode) or reason
            if share == 0.0:
                self.order_power(index, 0.0, mode)
        return reason

    def nearest_order(self, shares: dict[str, float]) -> str:
        """Of these orders, the one that comes nearest to the first unit's, ahead or astern."""
        drive, pitch = self._drives[0], self._pitches[0]
        standing = abs(drive.ordered_speed * (pitch.order if pitch.controllable else 1.0))
        speeds = {o: min(s * drive.rated_speed, drive.speed_limit) for o, s in shares.items()}
        return min(speeds, key=lambda order: abs(speeds[order] - standing))

    def _combinator(self, index: int) -> Combinator:
        drive = self._drives[index]
        return Combinator.of(self._pitches[index], drive.speed_limit / drive.rated_speed)

    def order_pitch(self, index: int, pitch: float, mode: ModeProfile) -> None:
        self._pitches[index].order = pitch
        speed = self._combinator(index).speed(pitch) * self._drives[index].rated_speed
        self._order_speed(index, speed, mode)

    def switch_pitch_control(self, index: int, name: str, mode: ModeProfile) -> None:
        """The pitch changes with the rpm, so that she keeps about the same speed."""
        pitch, free = self._pitches[index], self._drives[index].ordered_power == 0.0
        if pitch.constant_rpm != PITCH_CONTROLS.index(name):
            screw = self._combinator(index).screw(pitch.order)
            pitch.constant_rpm = PITCH_CONTROLS.index(name)
            self.order_pitch(index, self._combinator(index).pitch(screw), mode)
            if free:
                self.order_power(index, 0.0, mode)

    def order_rpm(self, index: int, rpm: float, mode: ModeProfile) -> str | None:
        drive, unit = self._drives[index], self._units[index]
        if unit.controllable:
            pitch = self._combinator(index).pitch(rpm / unit.rpm)
            self.order_pitch(index, pitch, mode)
            return (
                f"Her pitch is controllable: {rpm:z.0f} rpm is taken as "
                f"{pitch / PERCENT:z.0f} % pitch at {drive.ordered_speed / RPM:.0f} rpm"
            )
        self._order_speed(index, rpm * RPM, mode)
        if abs(rpm) * RPM > drive.speed_limit * _ROUNDING:
            return f"{mode.title} limits propellers to {drive.speed_limit / RPM:.0f} rpm"
        return None

    def _order_speed(self, index: int, speed: float, mode: ModeProfile) -> None:
        drive = self._drives[index]
        drive.ordered_speed = bounded(speed, -drive.speed_limit, drive.speed_limit)
        if drive.holds_power:
            drive.ordered_power = self._laws[index].power(drive.ordered_speed)
            drive.power_capped = 0.0
        elif not drive.power_capped or drive.ordered_power == 0.0:
            drive.ordered_power = mode.changeover_kw * KILO
            drive.power_capped = 0.0
        drive.ordered_power = min(drive.ordered_power, drive.power_limit)
        self.pass_on(index, mode)

    def order_power(self, index: int, kilowatts: float, mode: ModeProfile) -> str | None:
        drive = self._drives[index]
        drive.ordered_power = min(kilowatts * KILO, drive.power_limit)
        # A cap at the mode's own limit is no cap, and must not follow her into the next mode.
        below_limit = drive.ordered_power < drive.power_limit
        drive.power_capped = float(below_limit and not drive.holds_power)
        if drive.holds_power:
            speed = self._laws[index].speed(drive.ordered_power, astern=drive.ordered_speed < 0.0)
            drive.ordered_speed = bounded(speed, -drive.speed_limit, drive.speed_limit)
        self.pass_on(index, mode)
        if kilowatts * KILO > drive.power_limit * _ROUNDING:
            return f"{mode.title} limits motors to {drive.power_limit / KILO:,.0f} kW"
        if kilowatts and not drive.ordered_speed and not mode.holds_power:
            return f"In {mode.title} power is only a cap: order an rpm too"
        return None

    def pass_on(self, index: int, mode: ModeProfile) -> None:
        drive = self._drives[index]
        unloading = PERCENT * self._units[index].sea_unloading_pct if mode.name == "sea" else 0.0
        # Cavitation comes with load, so the unloading grows with the order.
        load = max(drive.ordered_speed, 0.0) / drive.rated_speed
        drive.target_speed = drive.ordered_speed * (1.0 - unloading * load)
        drive.target_power = drive.ordered_power
