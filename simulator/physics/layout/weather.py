"""The layout of the weather and the tide, and of what one vessel feels of them."""

from typing import Annotated

from simulator.physics.layout.basic import Force

WAVELETS = 6


class Weather:
    wind_speed: float
    wind_from: float
    current_speed: float
    current_to: float
    wave_height: float  # significant
    wave_period: float  # at the peak
    wave_from: float
    visibility: float
    snow: float
    gusty: float
    gust_speed: float  # what the gusts add, along the wind and across it
    gust_across: float
    seed: int


class Water:
    depth: float  # below the chart's datum, where the area has none of its own
    tide: float
    tide_rate: float


class Flow:
    """The current where she is: the weather's, and the area's own stream."""

    north: float
    east: float
    felt_speed: float  # the weather's current, as her velocity through the water last had it
    felt_to: float
    stream_north: float
    stream_east: float
    stream_spin: float  # how fast it turns a line as long as she is
    stream_change_north: float  # how fast it changes as she moves through it
    stream_change_east: float


class Wavelet:
    phase: float
    frequency: float  # as she meets it
    moment: float


class Waves:
    """As she meets them."""

    entrance: float  # the length of her bow
    drift: Force
    parts: Annotated[list[Wavelet], WAVELETS]
