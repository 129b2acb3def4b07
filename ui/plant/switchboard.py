"""The single-line diagram with its switches."""

from functools import partial

from simulator.catalogue.log import Entry
from ui.console.balloon import say
from ui.console.switch import Switch
from ui.instruments.board import Board
from ui.kit.station import Station
from ui.plant.single_line import BUS_Y, SingleLine

_CONTROLS = {
    "auto": "Leave it to the power management",
    "run": "Start it, and keep it on line",
    "stop": "Unload and stop it, and keep it off",
}


class Switchboard(Board):
    def __init__(self, station: Station) -> None:
        self.diagram = diagram = SingleLine(station)
        super().__init__(*diagram.SIZE)
        self.mount(diagram, 0, 0)

        def is_at(order: str, position: str) -> bool:
            return station.frame.label(f"order.{order}") == position

        for generator, x in diagram.places.sets.items():
            order = f"{generator.key}.control"
            for index, (position, tip) in enumerate(_CONTROLS.items()):
                choose = partial(station.order, order, position)
                switch = Switch(
                    station, position.upper(), tip, partial(is_at, order, position), choose
                )
                switch.setAccessibleName(f"Generator {generator.number} {position}")
                self.place(switch, x - 59 + 40 * index, 10, 38, 21)
        tip = "Join the two halves, or split them. Closing takes 10 s, to synchronise."
        tie = Switch.for_flag(station, "TIE", tip, "plant.tie_closed")
        self.place(tie, diagram.places.tie - 21, BUS_Y - 54, 42, 21)

        def explain(entry: Entry) -> None:
            if entry.kind == "notice" and entry.name.startswith(("gen.", "plant.")):
                say(tie, str(entry.value))

        station.listen(explain)
