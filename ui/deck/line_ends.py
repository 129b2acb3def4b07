"""Chooses where her lines are run next: to the shore, or to another vessel."""

from simulator.catalogue.vessel_names import echo_of
from simulator.files.schema import normal_choice
from simulator.ships.profile import LINE_IDS
from ui.console.switch import Switch
from ui.kit.station import Station

_OFFERED_WITHIN_M = 1000.0
_LONGEST_NAME = 14
_ORDER = f"line.{LINE_IDS[0]}.to"


class LineEnds(Switch):
    """Each press goes on to the next choice. Only the vessels close by are among them."""

    def __init__(self, station: Station) -> None:
        tip = "Where FAST runs a line. Nearest is a quay in reach, or else the nearest vessel"
        super().__init__(station, "Lines go to", tip, lambda: False, self._choose_next)
        self._vessels = {str(normal_choice(s.id)): s for s in station.others if s.profile}
        self._words = station.catalogue[echo_of(_ORDER)].labels
        self._places = self._words[: -len(station.feed.header.ids)]  # before the vessels' ids
        station.watch(self._show_choice)

    @property
    def _choice(self) -> str:
        return self._words[int(self._station.ordered(_ORDER))]

    def _choose_next(self) -> None:
        frame = self._station.frame
        near = (
            id_ for id_, ship in self._vessels.items() if ship.range_m(frame) < _OFFERED_WITHIN_M
        )
        choices = [*self._places, *near]
        following = choices.index(self._choice) + 1 if self._choice in choices else 0
        self._station.order("lines.to", choices[following % len(choices)])

    def _show_choice(self) -> None:
        name = self._vessels[self._choice].name if self._choice in self._vessels else self._choice
        self.setText(f"TO: {name.upper()[:_LONGEST_NAME]}".replace("&", "&&"))
