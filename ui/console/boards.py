"""The plates of the console, each with its controls in their places."""

from dataclasses import replace
from functools import partial

from simulator.ships.profile import WIDEST_RUDDER, BargeProfile, ThrusterProfile
from simulator.ships.schema import WIDEST_TOE_IN
from ui.console.linkage import Link, Linkage
from ui.console.readout import Readout
from ui.console.setting import Setting
from ui.console.switch import Switch
from ui.console.telegraph import Telegraph
from ui.console.thruster_lever import ThrusterLever
from ui.console.toe_in import ToeIn
from ui.console.wheel import Wheel, helm_text
from ui.console.whistle import Whistle
from ui.instruments.board import Board
from ui.instruments.gauges import Figure
from ui.instruments.nameplate import Nameplate
from ui.kit.canvas import compass_text
from ui.kit.station import Station

HEIGHT = 192
BELOW_NAME = 22
_AUTOPILOT_SWITCHES = {
    "off": ("HAND", "Steer by hand. Moving the wheel or a pod also switches the autopilot off."),
    "heading": ("HEADING", "Hold the heading that is set below"),
    "rate": ("RATE OF TURN", "Hold the rate of turn that is set below"),
}
_TRACK_SWITCH = {"track": ("TRACK", "Follow her route")}
_LINK_TIPS: dict[Link, str] = {
    "independent": "Each lever moves by itself",
    "together": "All levers follow the one that you move",
    "mirrored": "The side levers follow each other, with opposite angles",
}


class ConsoleBoard(Board):
    """`orders` is how the names of the orders given here begin."""

    def __init__(self, width: int, name: Nameplate, orders: str | tuple[str, ...]) -> None:
        super().__init__(width, HEIGHT)
        self.orders = orders
        self.place(name, 5, 3, width - 8, 18)


class WheelBoard(ConsoleBoard):
    def __init__(self, station: Station) -> None:
        super().__init__(188, Nameplate(station, "Helm"), "helm_deg")
        # Beyond the helm of Sea mode, pods are turned by their levers.
        limits = [mode.helm_deg for mode in station.ship.modes.values()]
        most = min(limits) if station.ship.pods else min(max(limits), WIDEST_RUDDER)
        send = partial(station.order, "helm_deg")
        setting = Setting("helm_deg", "Wheel", "°", -most, most, 1, send)
        self.wheel = Wheel(station, setting)
        self.mount(self.wheel, 4, BELOW_NAME)
        self.place(Readout(station, setting, "helm_deg", helm_text), 139, 150, 48, 41)
        self.whistle = Whistle(station)
        self.place(self.whistle, 3, 171, 58, 18)


class AutopilotBoard(ConsoleBoard):
    def __init__(self, station: Station) -> None:
        super().__init__(130, Nameplate(station, "Autopilot"), "autopilot.")

        def in_mode(mode: str) -> bool:
            return station.frame.label("order.autopilot.mode") == mode

        self.switches = {}
        offered = _AUTOPILOT_SWITCHES | (_TRACK_SWITCH if station.feed.header.route_m else {})
        pitch = 87 / len(offered)
        for index, (mode, (text, tip)) in enumerate(offered.items()):
            choose = partial(station.order, "autopilot.mode", mode)
            self.switches[mode] = Switch(station, text, tip, partial(in_mode, mode), choose)
            self.place(self.switches[mode], 6, 26 + pitch * index, 118, pitch - 3)

        def setting(order: str, title: str, symbol: str, low: float, high: float) -> Setting:
            return Setting(order, title, symbol, low, high, 1, partial(station.order, order))

        heading = setting("autopilot.heading_deg", "Heading to steer", "°", 0, 360)
        heading = replace(heading, wraps=True, faces_aft=True, detents=(0.0, 90.0, 180.0, 270.0))
        rate = setting("autopilot.rot_deg_min", "Rate of turn to hold", "°/min", -600, 600)
        self.mount(
            Readout(station, heading, "gyro.heading_deg", partial(compass_text, decimals=0)), 3, 136
        )
        self.mount(Readout(station, rate, "rot_deg_min"), 65, 136)


class TowBoard(ConsoleBoard):
    def __init__(self, station: Station, barge: BargeProfile) -> None:
        super().__init__(190, Nameplate(station, "Toe-in"), "tow.")
        order = "tow.toe_in_deg"
        setting = Setting(order, "Toe-in", "°", 0, WIDEST_TOE_IN, 1, partial(station.order, order))
        self.mount(ToeIn(station, setting, barge.side), 3, BELOW_NAME)
        self.mount(Readout(station, setting, order), 125, 136)


def _constant_rpm_switch(station: Station) -> Switch:
    orders = [f"{unit.key}.pitch_control" for unit in station.ship.controllables]

    def is_on() -> bool:
        return all(station.frame[f"order.{order}"] for order in orders)

    def press() -> None:
        constant = all(map(station.ordered, orders))
        for order in orders:
            station.order(order, "combinator" if constant else "constant-rpm")

    tip = "Hold the rated rpm at every pitch. When it is off, the combinator lowers the rpm too."
    return Switch(station, "CONST. RPM", tip, is_on, press)


class SwitchBoard(ConsoleBoard):
    def __init__(self, station: Station, linkage: Linkage) -> None:
        super().__init__(
            112,
            Nameplate(station, "Levers" if len(station.ship.units) > 1 else "Options"),
            "load_programme",
        )
        ship = station.ship
        links: list[Link] = ["independent", "together"] if len(ship.units) > 1 else []
        if any(pod.y_m < 0 for pod in ship.pods) and any(pod.y_m > 0 for pod in ship.pods):
            links.append("mirrored")

        def linked(link: Link) -> bool:
            return linkage.link == link

        switches = []
        for link in links:
            choose = partial(setattr, linkage, "link", link)
            switches.append(
                Switch(station, link.upper(), _LINK_TIPS[link], partial(linked, link), choose)
            )
        flags = (
            ("FAST STEERING", "Turn pods and rudders at the fast rate", "fast_steering"),
            ("LOAD PROG.", "Load programme: change high power slowly", "load_programme"),
        )
        switches += [
            Switch.for_flag(station, *flag) for flag in flags[0 if ship.has_fast_steering else 1 :]
        ]
        if ship.controllables:
            switches.append(_constant_rpm_switch(station))
        if ship.has_aft_bridge:
            tip = "Con her stern first: display, wheel and levers all face aft (V)"
            switches.append(Switch.for_flag(station, "AFT BRIDGE", tip, "aft_bridge"))
        pitch = min(29, 158 // len(switches))
        for index, switch in enumerate(switches):
            gap = 6 if links and index >= len(links) else 0
            self.place(switch, 6, 25 + pitch * index + gap, 100, pitch - 3)
        self.aft_bridge = switches[-1] if ship.has_aft_bridge else None


class TelegraphBoard(ConsoleBoard):
    def __init__(self, station: Station) -> None:
        super().__init__(126, Nameplate(station, "Telegraph"), "telegraph")
        self.telegraph = Telegraph(station)
        self.mount(self.telegraph, 3, BELOW_NAME)


class ThrusterBoard(ConsoleBoard):
    def __init__(self, station: Station, thruster: ThrusterProfile) -> None:
        key, title = thruster.key, f"{thruster.id.capitalize()} thruster"
        super().__init__(208, Nameplate(station, title, state=self._state), f"{key}.")
        self._station, self._key = station, key
        tip = "Start or stop its motor. Any pitch also starts it."
        motor = Switch.for_flag(station, "MOTOR", tip, f"{key}.running")
        motor.setAccessibleName(f"{title} motor")
        order = f"{key}.pitch_pct"
        setting = Setting(order, title, "%", -100, 100, 5, partial(station.order, order))
        self.lever = ThrusterLever(station, setting, thruster)
        self.mount(self.lever, 4, 34)
        self.mount(Figure(station, f"{key}.thrust_tf", f"{title} thrust", 1), 7, 136)
        self.mount(Readout(station, setting, order), 73, 136)
        self.mount(Figure(station, f"{key}.power_kw", f"{title} power"), 139, 136)
        self.place(motor, 144, BELOW_NAME, 58, 18)

    def _state(self) -> str:
        frame, key = self._station.frame, self._key
        if frame[f"order.{key}.tripped"]:
            return "tripped"
        if frame[f"{key}.running"]:
            return ""
        return "starting" if frame[f"order.{key}.running"] else "stopped"
