"""The rpm that goes with each pitch of a controllable propeller."""

from dataclasses import dataclass

from simulator.basics.roots import root_between
from simulator.physics.layout.propulsion import Pitch
from simulator.ships.figures import bounded

_IDLE_UNTIL = 0.5  # assumed: the share of full pitch from which the rpm rises


@dataclass(frozen=True)
class Combinator:
    """Speeds are shares of the rated one. At constant rpm, `idle` is 1."""

    idle: float
    limit: float = 1.0

    @classmethod
    def of(cls, pitch: Pitch, limit: float = 1.0) -> "Combinator":
        return cls(1.0 if pitch.constant_rpm else float(pitch.idle_speed), float(limit))

    def speed(self, pitch: float) -> float:
        rise = max(abs(pitch) - _IDLE_UNTIL, 0.0) / (1.0 - _IDLE_UNTIL)
        return min(self.idle + (1.0 - self.idle) * rise, self.limit)

    def screw(self, pitch: float) -> float:
        """Pitch times speed: the speed at which a fixed propeller would drive her about as fast."""
        return pitch * self.speed(pitch)

    def pitch(self, screw: float) -> float:
        if abs(screw) <= self.screw(_IDLE_UNTIL) or self.idle >= self.limit:
            return bounded(screw / self.speed(0.0), -1.0, 1.0)
        if abs(screw) >= self.limit:
            return 1.0 if screw > 0.0 else -1.0
        return root_between(lambda pitch: self.screw(pitch) - screw, -1.0, 1.0, tolerance=1e-10)
