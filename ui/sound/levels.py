"""How loud each loop is, from 0 to 1, at one moment of a run."""

import math

from simulator.catalogue.signals import Frame
from simulator.ships.profile import ShipProfile
from ui.sound.synthesis import SPEEDS


def levels(ship: ShipProfile, frame: Frame) -> dict[str, float]:
    machinery = {} if frame.get("plant.blackout") else _plant(ship, frame) | _drives(ship, frame)
    return machinery | _ice(ship, frame) | {"whistle": frame.get("order.whistle")}


def _loudness(power: float, rating: float) -> float:
    """Amplitude goes with the root of power."""
    return math.sqrt(min(abs(power) / rating, 1.0)) if rating else 0.0


def _plant(ship: ShipProfile, frame: Frame) -> dict[str, float]:
    sets, thrusters = ship.generators, ship.thrusters
    load = sum(frame[f"{each.key}.power_kw"] for each in sets)
    pushing = sum(frame[f"{each.key}.power_kw"] for each in thrusters)
    return {
        "generators": _loudness(sum(frame[f"{each.key}.online"] for each in sets), len(sets)),
        "load": _loudness(load, sum(each.power_kw for each in sets)),
        "thrusters": _loudness(pushing, sum(each.power_kw for each in thrusters)),
    }


def _drives(ship: ShipProfile, frame: Frame) -> dict[str, float]:
    """Each unit is heard in the two loops nearest to its speed."""
    powers: dict[int, float] = {}
    for unit in ship.units:
        speed = min(max(SPEEDS * abs(frame[f"{unit.key}.rpm"]) / unit.rpm, 1.0), SPEEDS)
        slower, part = int(speed), speed % 1.0
        for step, share in ((slower, 1.0 - part), (min(slower + 1, SPEEDS), part)):
            powers[step] = powers.get(step, 0.0) + share * abs(frame[f"{unit.key}.power_kw"])
    rating = sum(unit.power_kw for unit in ship.units)
    return {f"propulsion {step}": _loudness(power, rating) for step, power in powers.items()}


def _ice(ship: ShipProfile, frame: Frame) -> dict[str, float]:
    """By the work done on it, so that ice which only holds her is silent."""
    work = frame.get("ice.resistance_tf") * frame["speed_kn"]
    hull = _loudness(work, ship.displacement_t ** (2 / 3))
    milling = max(abs(frame.get(f"{unit.key}.milling_pct")) for unit in ship.units)
    return {
        "grinding": max(hull, min(milling / 100.0, 1.0)),
        "breaking": hull * min(frame.get("ice.breaking_m") / 0.5, 1.0),
    }
