"""What each plot of the plant shows, for a given ship."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from PySide6.QtGui import QColor

from simulator.basics.arrays import Floats, Frames
from simulator.catalogue.signals import Signal
from simulator.ships.profile import ShipProfile, UnitProfile
from ui.kit.theme import Colours

RESISTOR_CUT_IN = 1.10  # of the DC bus's rated voltage
_MOST_FUEL_KG_KWH = 0.24


@dataclass(frozen=True)
class Series:
    label: str
    signals: tuple[str, ...]  # summed
    colour: Callable[[Colours], str]


@dataclass(frozen=True)
class PlotPlan:
    title: str
    unit: str
    factor: float  # from the signal's unit to the plot's
    decimals: int
    span: tuple[float, float]
    ticks: tuple[float, ...]  # with none, the axis follows the values
    series: tuple[Series, ...]
    limits: Callable[[str], tuple[float, ...]]  # in a given mode


def _generator_colour(index: int, c: Colours) -> str:
    return (c.neutral, c.violet, c.secondary)[index % 3]


def _unit_colour(y: float, c: Colours) -> str:
    # The night palette's red and green are made for areas, and too dim for a thin line.
    return QColor(c.of_side(y)).lighter(150).name() if y and c.name == "night" else c.of_side(y)


def _round_down(value: float) -> float:
    magnitude = 10.0 ** np.floor(np.log10(value))
    return float(np.floor(value / magnitude * 2.0) / 2.0 * magnitude)


def round_ticks(lowest: float, highest: float) -> tuple[float, ...]:
    """A few round numbers that take in the values."""
    least = max(0.02 * max(abs(lowest), abs(highest)), 0.02)
    rough = max(highest - lowest, least) / 3.0
    magnitude = 10.0 ** np.floor(np.log10(rough))
    step = float(magnitude * min(each for each in (1, 2, 5, 10) if each * magnitude >= rough))
    first, last = int(np.floor(lowest / step)), int(np.ceil(highest / step))
    return tuple(round(step * index, 9) for index in range(first, max(last, first + 1) + 1))


def _of_units(units: Sequence[UnitProfile], pattern: str) -> tuple[Series, ...]:
    return tuple(
        Series(unit.id, (pattern.format(unit=unit),), partial(_unit_colour, unit.y_m))
        for unit in units
    )


def _no_limits(mode: str) -> tuple[float, ...]:
    return ()


def plant_plots(ship: ShipProfile) -> list[PlotPlan]:
    generators = tuple(
        Series(f"G{each.number}", (f"{each.key}.load_pct",), partial(_generator_colour, index))
        for index, each in enumerate(ship.generators)
    )
    rated_kw = max(unit.power_kw for unit in ship.units)
    unit, factor, decimals = ("MW", 1e-3, 1) if rated_kw >= 2000 else ("kW", 1.0, 0)
    rated, machine = rated_kw * factor, "Motor" if ship.drives else "Engine"
    torque = max(mode.torque_pct for mode in ship.modes.values())
    power = PlotPlan(
        f"{machine} power",
        unit,
        factor,
        decimals,
        (-0.35 * rated, 1.2 * rated),
        (0.0, _round_down(rated)),
        _of_units(ship.units, "{unit.key}.power_kw"),
        lambda mode: (min(ship.modes[mode].power_kw, rated_kw) * factor,),
    )
    return [
        PlotPlan(
            "Generator load", "%", 1.0, 0, (-8, 118), (0, 50, 100), generators, lambda _: (100.0,)
        ),
        *(_dc_plots(ship, power) if ship.drives else _diesel_plots(ship)),
        power,
        PlotPlan(
            f"{machine} torque",
            "%",
            1.0,
            0,
            (-120, 1.15 * torque),
            (-100, 0, 100),
            _of_units(ship.units, "{unit.key}.torque_pct"),
            lambda mode: (ship.modes[mode].torque_pct, -ship.modes[mode].torque_pct),
        ),
    ]


def _dc_plots(ship: ShipProfile, power: PlotPlan) -> Iterator[PlotPlan]:
    volts = ship.drives[0].dc_voltage_v * 1e-3
    yield PlotPlan(
        "DC bus voltage",
        "kV",
        1e-3,
        2,
        (0.88 * volts, 1.2 * volts),
        (round(0.95 * volts, 1), round(1.12 * volts, 1)),
        _of_units(ship.drives, "dc.{unit.id}.voltage_v"),
        lambda _: (RESISTOR_CUT_IN * volts,),
    )
    brakes = tuple(f"dc.{unit.id}.brake_kw" for unit in ship.drives)
    series = (
        *_of_units(ship.drives, "dc.{unit.id}.power_kw"),
        Series("resistors", brakes, lambda c: c.violet),
    )
    yield replace(power, title="DC bus power", series=series, limits=_no_limits)


def _diesel_plots(ship: ShipProfile) -> Iterator[PlotPlan]:
    fuel = (Series("all engines", ("plant.fuel_kg_h",), lambda c: c.violet),)
    most = _MOST_FUEL_KG_KWH * sum(unit.power_kw for unit in ship.units)
    unit, factor, decimals = ("t/h", 1e-3, 2) if most > 1000 else ("kg/h", 1.0, 0)
    span, ticks = (-0.08 * most * factor, most * factor), (0.0, _round_down(0.85 * most * factor))
    yield PlotPlan("Fuel", unit, factor, decimals, span, ticks, fuel, _no_limits)
    rpm = max(each.rpm for each in ship.units)
    speeds = _of_units(ship.units, "{unit.key}.rpm")
    marks = (-_round_down(rpm), 0.0, _round_down(rpm))
    yield PlotPlan(
        "Shaft speed", "rpm", 1.0, 0, (-1.25 * rpm, 1.25 * rpm), marks, speeds, _no_limits
    )


def trend_plots(signals: Sequence[Signal]) -> list[PlotPlan]:
    """A plot for each unit among the signals."""
    plans = []
    for unit in dict.fromkeys(signal.unit for signal in signals):
        names = [signal.name for signal in signals if signal.unit == unit]
        series = tuple(
            Series(name, (name,), partial(_ink, index)) for index, name in enumerate(names)
        )
        decimals = 0 if unit in ("kW", "V", "A", "") else 2 if unit in ("Hz", "kn", "m") else 1
        plans.append(PlotPlan(unit or "State", "", 1.0, decimals, (0, 1), (), series, _no_limits))
    return plans


def _ink(index: int, c: Colours) -> str:
    return (c.neutral, c.violet, c.secondary, c.port, c.starboard)[index % 5]


def thinned(values: Frames, first: int, most: int) -> tuple[Floats, Frames]:
    """At most about `most` points that keep every peak, and the row that each stands for.

    `first` numbers the first row within the run. Buckets are fixed to the run and not to the
    window, so that the curve slides without shimmering.
    """
    count = len(values)
    size = -(-2 * count // most)
    if size <= 2:
        return np.arange(count, dtype=np.float64), values
    starts = np.unique(np.append(0, np.arange(-first % size, count, size)))
    low, high = np.minimum.reduceat(values, starts), np.maximum.reduceat(values, starts)
    ends = np.append(starts[1:], count) - 1
    rising = values[ends] >= values[starts]
    points = np.stack([np.where(rising, low, high), np.where(rising, high, low)], axis=1)
    rows = np.stack([starts, ends], axis=1).ravel().astype(np.float64)
    return rows, points.reshape(-1, values.shape[1])
