"""What each plot of the plant shows, for a given ship."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from PySide6.QtGui import QColor

from simulator.arrays import Floats, Frames
from simulator.ships.profile import ShipProfile
from ui.theme import Colours

RESISTOR_CUT_IN = 1.10  # of the DC bus's rated voltage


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
    ticks: tuple[float, ...]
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


def plant_plots(ship: ShipProfile) -> list[PlotPlan]:
    def of_units(pattern: str) -> tuple[Series, ...]:
        return tuple(
            Series(
                unit.id,
                (pattern.format(unit=unit),),
                partial(_unit_colour, unit.y_m),
            )
            for unit in ship.units
        )

    generators = tuple(
        Series(f"G{index + 1}", (f"gen.{index + 1}.load_pct",), partial(_generator_colour, index))
        for index in range(len(ship.generators_kw))
    )
    brakes = tuple(f"dc.{unit.id}.brake_kw" for unit in ship.units)
    resistors = Series("resistors", brakes, lambda c: c.violet)
    rated_kw = max(unit.power_kw for unit in ship.units)
    unit, factor, decimals = ("MW", 1e-3, 1) if rated_kw >= 2000 else ("kW", 1.0, 0)
    rated, volts = rated_kw * factor, ship.units[0].dc_voltage_v * 1e-3
    power_span, power_ticks = (-0.35 * rated, 1.2 * rated), (0.0, _round_down(rated))
    torque = max(mode.torque_pct for mode in ship.modes.values())
    return [
        PlotPlan(
            "Generator load", "%", 1.0, 0, (-8, 118), (0, 50, 100), generators, lambda _: (100.0,)
        ),
        PlotPlan(
            "DC bus voltage",
            "kV",
            1e-3,
            2,
            (0.88 * volts, 1.2 * volts),
            (round(0.95 * volts, 1), round(1.12 * volts, 1)),
            of_units("dc.{unit.id}.voltage_v"),
            lambda _: (RESISTOR_CUT_IN * volts,),
        ),
        PlotPlan(
            "DC bus power",
            unit,
            factor,
            decimals,
            power_span,
            power_ticks,
            (*of_units("dc.{unit.id}.power_kw"), resistors),
            lambda _: (),
        ),
        PlotPlan(
            "Motor power",
            unit,
            factor,
            decimals,
            power_span,
            power_ticks,
            of_units("{unit.key}.power_kw"),
            lambda mode: (min(ship.modes[mode].power_kw, rated_kw) * factor,),
        ),
        PlotPlan(
            "Motor torque",
            "%",
            1.0,
            0,
            (-120, 1.15 * torque),
            (-100, 0, 100),
            of_units("{unit.key}.torque_pct"),
            lambda mode: (ship.modes[mode].torque_pct, -ship.modes[mode].torque_pct),
        ),
    ]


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
