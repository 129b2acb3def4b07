"""The conning display."""

from ui.instruments.board import Board
from ui.instruments.comfort import Comfort
from ui.instruments.compass import Compass
from ui.instruments.motion import Motion
from ui.instruments.rate_of_turn import RateOfTurn
from ui.instruments.yaw import Yaw
from ui.kit.station import Station


class Conning(Board):
    def __init__(self, station: Station) -> None:
        super().__init__(264, 486)
        self.mount(Compass(station), 2, 0)
        self.mount(RateOfTurn(station), 2, 174)
        self.mount(Motion(station), 2, 252)
        self.mount(Yaw(station), 2, 436)
        self.mount(Comfort(station), 2, 460)
