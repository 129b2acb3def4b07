"""The waveforms. Loops are built from their spectra, so that they repeat without a seam.

The peaks are chosen so that all that can sound at once barely fills 16 bits.
"""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from simulator.basics.arrays import Floats
from simulator.ships.profile import ShipProfile

Samples = NDArray[np.int16]
RATE = 22_050
SPEEDS = 12  # loops of the propulsion, evenly spread up to its rated speed
_LOOP_S = 4
_LENGTH = RATE * _LOOP_S
_BEEP_HZ, _BEEP_S = 1400.0, 0.13
# COLREG Annex III: 250 to 700 Hz under 75 m, 130 to 350 Hz under 200 m, then 70 to 200 Hz.
_WHISTLE_LENGTHS_M, _WHISTLE_HZ = (20.0, 75.0, 200.0, 400.0), (520.0, 290.0, 155.0, 90.0)


def whistle_hz(length_m: float) -> float:
    return float(np.interp(length_m, _WHISTLE_LENGTHS_M, _WHISTLE_HZ))


def beeps(count: int) -> Samples:
    moments = np.arange(round(_BEEP_S * RATE)) / RATE
    envelope = np.minimum(np.minimum(moments, _BEEP_S - moments) / 0.01, 1.0)
    beep = 9000 * envelope * np.sin(math.tau * _BEEP_HZ * moments)
    return np.tile(np.append(beep, np.zeros_like(beep)), count).astype(np.int16)


def loops(ship: ShipProfile) -> Iterator[tuple[str, Samples]]:
    chance = np.random.default_rng(0)

    def tone(hz: float, harmonics: int, fall: float) -> Floats:
        orders = np.arange(1, harmonics + 1)
        spectrum = np.zeros(_LENGTH // 2 + 1, complex)
        phases = np.exp(1j * chance.uniform(0.0, math.tau, harmonics))
        spectrum[orders * round(hz * _LOOP_S)] = phases / orders**fall
        return _wave(spectrum)

    def noise(low_hz: float, high_hz: float) -> Floats:
        hz = np.arange(_LENGTH // 2 + 1) / _LOOP_S
        band = hz**2 / (hz**2 + low_hz**2) / (1.0 + (hz / high_hz) ** 2)
        return _wave(band * np.exp(1j * chance.uniform(0.0, math.tau, len(hz))))

    # A generator's speed is fixed: under load it only grows louder and harsher.
    firing_hz = ship.frequency_hz or 50.0
    yield "generators", _scaled(tone(firing_hz, 8, 1.0) + 0.4 * noise(30, 160), 1300)
    clatter = noise(120, 500) * (1.0 + 0.6 * _swing(firing_hz / 4))
    yield "load", _scaled(tone(2 * firing_hz, 7, 0.8) + clatter, 2200)
    main = ship.units[0]
    for step in range(1, SPEEDS + 1):
        share = step / SPEEDS
        voice = tone(18 + 62 * share, 10, 0.7) if main.diesel else tone(50 + 290 * share, 3, 1.6)
        blades = 1.0 + 0.5 * _swing(4 * share * main.rpm / 60)
        wash = noise(25, 90 + 160 * share)
        yield f"propulsion {step}", _scaled((0.8 * voice + wash) * blades, 3600)
    yield "thrusters", _scaled(noise(150, 700) * (1.0 + 0.4 * _swing(17)) + tone(190, 3, 1.5), 2400)
    heave = np.exp(0.5 * noise(0.5, 3))
    yield "grinding", _scaled((noise(40, 220) + 0.6 * noise(900, 3200)) * heave, 5500)
    yield "breaking", _scaled(_bursts(chance) * (noise(30, 140) + 0.6 * noise(700, 4000)), 6000)
    horn = tone(whistle_hz(ship.length_overall_m), 12, 0.9)
    yield "whistle", _scaled(horn + 0.04 * noise(400, 2000), 10_000)


def _wave(spectrum: NDArray[np.complex128]) -> Floats:
    wave = np.fft.irfft(spectrum, _LENGTH)
    return np.asarray(wave / wave.std())


def _swing(hz: float) -> Floats:
    cycles = max(round(hz * _LOOP_S), 1)
    return np.sin(np.linspace(0.0, math.tau * cycles, _LENGTH, endpoint=False))


def _bursts(chance: "np.random.Generator") -> Floats:
    """The envelope of cracks that come at odd moments and die away."""
    envelope, moments = np.zeros(_LENGTH), np.arange(_LENGTH) / RATE
    for start in chance.integers(0, _LENGTH, 11):
        crack = chance.uniform(0.3, 1.0) * np.exp(-moments / chance.uniform(0.02, 0.18))
        envelope += np.roll(crack, start)
    return envelope


def _scaled(wave: Floats, peak: float) -> Samples:
    return np.asarray(wave * (peak / np.abs(wave).max()), np.int16)
