"""The plate of one pod, or of one shaft with its rudder."""

from dataclasses import replace
from functools import partial
from typing import Any

from simulator.ships.profile import UnitProfile
from ui.console.azimuth_lever import AzimuthLever
from ui.console.boards import BELOW_NAME, ConsoleBoard
from ui.console.control import Control
from ui.console.linkage import Linkage
from ui.console.readout import Readout
from ui.console.setting import Setting
from ui.console.switch import Switch
from ui.console.throttle import Throttle
from ui.console.tiller import Tiller
from ui.instruments.gauges import Figure, RudderIndicator
from ui.instruments.nameplate import Nameplate
from ui.kit.station import Station

_WARM_MOTOR_C = 110


class UnitBoard(ConsoleBoard):
    def __init__(self, station: Station, unit: UnitProfile, linkage: Linkage) -> None:
        self._station, self.unit = station, unit
        key, title = unit.key, f"{unit.id.capitalize()} {unit.kind}"
        gauge = AzimuthLever.SIZE[0] if unit.kind == "pod" else RudderIndicator.SIZE[0]
        name = Nameplate(station, unit.id, unit.y_m, self._control_state)
        super().__init__(gauge + 112, name, (f"{key}.", f"{unit.gear}."))

        def setting(
            quantity: str, word: str, symbol: str, low: float, high: float, step: float
        ) -> Setting:
            send = partial(linkage.order, unit, quantity)
            return Setting(f"{key}.{quantity}", f"{title} {word}", symbol, low, high, step, send)

        if unit.controllable:
            way = setting("pitch_pct", "pitch", "% pitch", -100, 100, 1)
        else:
            way = setting("rpm", "speed", "rpm", -unit.rpm, unit.rpm, 1 if unit.rpm < 250 else 5)
        way = replace(way, reverses_aft=unit.kind == "shaft")
        power_step = 100 if unit.power_kw > 3000 else 10
        power = setting("power_kw", "power", "kW", 0, unit.power_kw, power_step)
        throttle: Control[Any] = Throttle(station, way, unit)
        self.throttle = throttle
        self.azimuth: Control[Any] | None = None
        figures_x = gauge + 47
        if unit.kind == "pod":
            detents = (-180.0, -90.0, 0.0, 90.0, 180.0)
            angle = replace(
                setting("angle_deg", "azimuth", "°", -180, 180, 1),
                detents=detents,
                wraps=True,
                faces_aft=True,
            )
            lever: Control[Any] = AzimuthLever(station, angle, unit)
            lever.partner, throttle.partner = throttle, lever
            self.azimuth = lever
            self.mount(lever, 3, BELOW_NAME)
            self.mount(Readout(station, angle, f"{key}.angle_deg"), figures_x, 24)
        else:
            self.mount(RudderIndicator(station, unit), 3, BELOW_NAME)
            signal, word = ("rpm", "speed") if unit.controllable else ("thrust_tf", "thrust")
            figure = Figure(
                station, f"{key}.{signal}", f"{title} {word}", reverses_aft=word == "thrust"
            )
            self.mount(figure, figures_x, 20)
        self.mount(throttle, gauge + 4, BELOW_NAME)
        self.mount(Readout(station, way, unit.lever), figures_x, 80)
        self.mount(
            Readout(station, power, f"{key}.power_kw", is_cap=self._power_is_capped), figures_x, 136
        )

        def toggle_power() -> None:
            if station.ordered(power.order):
                power.send(0.0)
            else:
                way.send(station.ordered(way.order))

        tip = "No power: the propeller windmills. Move the lever to take it in hand again."
        free = Switch(station, "FREE", tip, self._windmilling, toggle_power)
        free.setAccessibleName(f"{title} windmilling")
        self.place(free, gauge + 3, 168, 40, 19)
        self._add_emergency_controls(gauge)

    def _add_emergency_controls(self, gauge: int) -> None:
        station, unit = self._station, self.unit
        tip = "Emergency stop. Press it again to reset; the restart takes 30 s."
        stop = Switch.for_flag(station, "E-STOP", tip, f"{unit.key}.emergency_stop")
        stop.setAccessibleName(f"{unit.id.capitalize()} {unit.kind} emergency stop")
        self.place(stop, 3, BELOW_NAME, 46, 16)
        self.place(Tiller(station, unit, -1), 3, 168, 26, 19)
        self.place(Tiller(station, unit, 1), gauge - 27, 168, 26, 19)

    def _windmilling(self) -> bool:
        return self._station.frame[f"order.{self.unit.key}.power_kw"] == 0.0

    def _power_is_capped(self) -> bool:
        holds_power = self._station.mode.holds_power and not self.unit.controllable
        return not holds_power and not self._windmilling()

    def _control_state(self) -> str:
        frame, key, gear = self._station.frame, self.unit.key, self.unit.gear
        if (drive := frame.label(f"{key}.state")) != "running":
            return drive.replace("-", " ").upper()
        if frame[f"order.{gear}.jammed"]:
            return "JAMMED"
        if frame.get(f"order.{key}.pitch_jammed"):
            return "PITCH STUCK"
        if frame[f"{gear}.by_tiller"]:
            return "NON-FOLLOW-UP"
        if self._windmilling():
            return "no power"
        state = "Power control" if frame[f"{key}.on_power"] else "Speed control"
        if self.unit.controllable:
            control = frame.label(f"order.{key}.pitch_control").replace("-", " ").capitalize()
            state = "Load control" if frame[f"{key}.load_control"] else control
        loss = round(frame.get(f"{key}.wash_loss_pct"))
        temperature = frame.get(f"{key}.temperature_c")
        if temperature >= _WARM_MOTOR_C:
            return f"{state} · {temperature:.0f} °C"
        return f"{state} · wash −{loss} %" if loss >= 3 else state
