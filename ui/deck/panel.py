"""A row of switches for each line, anchor and tug."""

from collections.abc import Callable
from functools import partial

from simulator.basics.units import SHACKLE
from simulator.catalogue.log import Entry
from simulator.ships.figures import bounded
from simulator.ships.profile import ANCHOR_IDS, LINE_IDS, TugProfile
from ui.console.balloon import say
from ui.console.readout import OrderField
from ui.console.setting import Setting
from ui.console.switch import Switch
from ui.deck.gauges import Strain, StrainBar
from ui.deck.line_ends import LineEnds
from ui.instruments.board import Board
from ui.instruments.nameplate import Nameplate
from ui.kit.canvas import number
from ui.kit.station import Station

_WIDTH, _ROW, _FIRST_SWITCH = 412, 23, 202
_LINE_ACTIONS = {
    "make-fast": ("FAST", "Run it to the best bollard in reach; or stop the winch and hold on"),
    "heave": ("HEAVE", "Heave in, until the winch stalls"),
    "slack": ("SLACK", "Pay out, and keep it slack"),
    "let-go": ("LET GO", "Cast it off"),
}
_TUG_WAYS = {
    -90: ("◀", "to port"),
    0: ("▲", "ahead"),
    180: ("▼", "astern"),
    90: ("▶", "to starboard"),
}
_TUG_POWERS = (0, 10, 25, 50, 75, 100)
_RENDERING = 0.6
_SCOPE = 1.6  # depths of chain that are let go at first


class DeckPanel(Board):
    DOWN = 0.0

    def __init__(self, station: Station) -> None:
        tugs = station.ship.deck.tugs
        super().__init__(
            _WIDTH,
            2 * 20
            + (9 if station.feed.header.vessels else 8) * _ROW
            + 10
            + (22 + 2 * _ROW * len(tugs) + 4 * len(tugs) if tugs else 0),
        )
        self._station, self._y = station, 2.0
        self.place(Nameplate(station, "Lines"), 3, self._y + 2, 190, 18)
        if station.feed.header.vessels:
            self.ends = LineEnds(station)
            self.place(self.ends, 56, self._y + 1, 142, _ROW - 3)
        self._line_switches("All lines", "lines.action", lambda action: False)
        for name in LINE_IDS:
            title = name.replace("-", " ").capitalize()
            self.mount(
                StrainBar(station, title, partial(self._line_strain, name), _RENDERING), 2, self._y
            )
            self._line_switches(
                f"{title} line", f"line.{name}.action", partial(self._line_is_at, name)
            )
        if station.feed.header.vessels:
            self.mount(
                StrainBar(station, "Their lines", self._their_strain, _RENDERING), 2, self._y
            )
            self._y += _ROW
        self._heading("Anchors")
        for name in ANCHOR_IDS:
            self._anchor(name)
        if tugs:
            self._heading("Tugs")
        for tug in tugs:
            self._tug(tug)
        station.listen(self._explain)

    def _heading(self, title: str) -> None:
        self.place(Nameplate(self._station, title), 3, self._y + 4, 190, 18)
        self._y += 22

    def _switch(
        self,
        x: float,
        width: float,
        texts: tuple[str, str, str],
        is_on: Callable[[], bool],
        press: Callable[[], None],
    ) -> None:
        """`texts` are its label, its name and its tip."""
        switch = Switch(self._station, texts[0], texts[2], is_on, press)
        switch.setAccessibleName(texts[1])
        self.place(switch, x, self._y + 1, width - 2, _ROW - 3)

    def _is_at(self, order: str, value: float | str) -> bool:
        frame = self._station.frame
        return (
            frame.label(f"order.{order}") == value
            if isinstance(value, str)
            else round(frame[f"order.{order}"]) == value
        )

    def _line_is_at(self, name: str, action: str) -> bool:
        out = self._station.frame.label(f"line.{name}.state") in ("running-out", "fast")
        return out and self._is_at(f"line.{name}.action", action)

    def _line_switches(self, title: str, order: str, is_at: Callable[[str], bool]) -> None:
        for index, (action, (text, tip)) in enumerate(_LINE_ACTIONS.items()):
            give = partial(self._station.order, order, action)
            self._switch(
                _FIRST_SWITCH + 52 * index,
                52,
                (text, f"{title} {text.lower()}", tip),
                partial(is_at, action),
                give,
            )
        self._y += _ROW

    def _line_strain(self, name: str) -> Strain:
        frame, key = self._station.frame, f"line.{name}"
        state, tension = frame.label(f"{key}.state"), frame[f"{key}.tension_tf"]
        if state != "fast":
            return Strain("PARTED" if state == "parted" else state.replace("-", " "), 0.0)
        return Strain(
            f"{number(tension, int(tension < 10))} tf" if tension else "slack",
            frame[f"{key}.load_pct"] / 100,
        )

    def _their_strain(self) -> Strain:
        """Of the lines that other vessels have fast to her, the most loaded."""
        frame = self._station.frame
        loads = [
            ship.read(frame, f"line.{name}.load_pct")
            for ship in self._station.others
            for name in ship.lines_to_us(frame)
        ]
        most = max(loads, default=0.0)
        return Strain(f"{len(loads)} fast · {most:.0f} %" if loads else "none", most / 100)

    def _anchor(self, name: str) -> None:
        station, key, title = self._station, f"anchor.{name}", f"{name.capitalize()} anchor"
        order, whole = f"{key}.chain_m", station.ship.deck.chain_m

        def strain() -> Strain:
            frame, state = station.frame, station.frame.label(f"{key}.state")
            shackles = f"{frame[order] / SHACKLE:.1f} sh"
            doing = {"holding": f"{frame[f'{key}.tension_tf']:.0f} tf", "dragging": "drags"}.get(
                state, state
            )
            return Strain(
                "home" if state == "home" else f"{shackles} · {doing}", frame[order] / whole
            )

        def veer(metres: float) -> None:
            station.order(order, bounded(metres, 0.0, whole))

        def by_shackles(way: int) -> None:
            veer(SHACKLE * (round(station.ordered(order) / SHACKLE) + way))

        def let_go() -> None:
            touching = station.frame["depth_m"] + 0.04 * station.ship.whole_length_m
            veer(max(station.frame[order], _SCOPE * touching))

        def gap() -> float:
            return station.frame[f"order.{order}"] - station.frame[order]

        self.mount(StrainBar(station, title, strain), 2, self._y)
        switches: tuple[tuple[str, str, Callable[[], bool], Callable[[], None]], ...] = (
            ("LET GO", "Let go on a short stay; or stop the windlass", lambda: False, let_go),
            ("VEER", "One shackle more: 27.5 m", lambda: gap() > 0.1, partial(by_shackles, 1)),
            ("HEAVE", "One shackle less", lambda: gap() < -0.1, partial(by_shackles, -1)),
            ("WEIGH", "Heave it home", lambda: False, partial(veer, 0.0)),
        )
        for index, (text, tip, is_on, press) in enumerate(switches):
            self._switch(
                _FIRST_SWITCH + 52 * index, 52, (text, f"{title} {text.lower()}", tip), is_on, press
            )
        self._y += _ROW

    def _tug(self, tug: TugProfile) -> None:
        station, key, title = self._station, tug.key, f"Tug {tug.number}"

        def strain() -> Strain:
            state, force = station.frame.label(f"{key}.state"), station.frame[f"{key}.force_tf"]
            return Strain(
                f"{station.frame[f'order.{key}.power_pct']:.0f} % · {force:.0f} tf"
                if state == "working"
                else state.replace("-", " "),
                force / tug.bollard_pull_tf,
            )

        def choice(
            x: float, width: float, quantity: str, value: float | str, text: str, words: str
        ) -> None:
            order = f"{key}.{quantity}"
            texts = (text, f"{title} {words}", words.capitalize())
            self._switch(
                x,
                width,
                texts,
                partial(self._is_at, order, value),
                partial(station.order, order, value),
            )

        self.mount(StrainBar(station, f"T{tug.number} {tug.station}", strain), 2, self._y)
        for index, power in enumerate(_TUG_POWERS):
            choice(
                _FIRST_SWITCH + 34.7 * index,
                34.7,
                "power_pct",
                power,
                str(power),
                f"at {power} % power",
            )
        self._y += _ROW
        for index, action in enumerate(("stand-by", "push", "pull")):
            words = action.replace("-", " ")
            choice(6 + 64 * index, 64, "action", action, words.upper(), words)
        for index, (degrees, (mark, words)) in enumerate(_TUG_WAYS.items()):
            choice(
                _FIRST_SWITCH + 34.7 * index,
                34.7,
                "direction_deg",
                degrees,
                mark,
                f"moves her {words}",
            )
        order = f"{key}.direction_deg"
        setting = Setting(
            order,
            f"{title} direction",
            "°",
            -180,
            180,
            15,
            partial(station.order, order),
            wraps=True,
        )
        field = OrderField(station, setting)
        self.place(field, _FIRST_SWITCH + 142, self._y, 62, _ROW - 1)
        self._y += _ROW + 4

    def _explain(self, entry: Entry) -> None:
        if entry.kind == "notice" and entry.name.startswith(("line", "tug.")) and self.isVisible():
            say(self, str(entry.value))
