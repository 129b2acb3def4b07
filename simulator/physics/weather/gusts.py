"""Gusts, as a sum of seeded waves from the Frøya spectrum, for an hourly mean U at 10 m:

S(f) = 320 (U/10)² / (1 + x^0.468)^3.561,   x = 172 f (U/10)^−0.75
"""

import math

from simulator.physics.basics.randomness import uniform
from simulator.physics.compile.jit import kernel
from simulator.physics.layout.weather import Weather

_BANDS = 20
_LOWEST, _HIGHEST = 1.0 / 600.0, 0.2  # Hz: a ship is too long to feel quicker gusts all at once
_ACROSS = 0.6  # assumed strength of gusts across the wind
_WIDTH = math.log(_HIGHEST / _LOWEST) / _BANDS


@kernel
def blow_gusts(weather: Weather, clock: float) -> None:
    weather.gust_speed = weather.gust_across = 0.0
    if not weather.gusty or weather.wind_speed == 0.0:
        return
    mean = weather.wind_speed / 10.0
    for band in range(_BANDS):
        frequency = _LOWEST * math.exp(_WIDTH * (band + uniform(weather.seed, band, -2)))
        x = 172.0 * frequency * math.pow(mean, -0.75)
        density = 320.0 * mean * mean / math.pow(1.0 + math.pow(x, 0.468), 3.561)
        amplitude = math.sqrt(2.0 * density * frequency * _WIDTH)
        turns = frequency * clock
        weather.gust_speed += amplitude * math.sin(
            math.tau * (turns + uniform(weather.seed, band, -3))
        )
        across = math.sin(math.tau * (turns + uniform(weather.seed, band, -4)))
        weather.gust_across += _ACROSS * amplitude * across
