"""Pause, time compression and reset, as the orders of a station leave them."""

from dataclasses import dataclass

from simulator.catalogue.orders import Order

_SLOWEST = 0.1


@dataclass
class Clock:
    paused: bool = False
    rate: float = 1.0  # simulated seconds in each real one
    reset_wanted: bool = False

    def obey(self, order: Order) -> None:
        """Any other order leaves it as it is."""
        match order.name:
            case "run.paused":
                self.paused = bool(order.value)
            case "run.rate":
                self.rate = max(float(order.value), _SLOWEST)
            case "run.reset":
                self.reset_wanted = bool(order.value)
