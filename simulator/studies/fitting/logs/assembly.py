"""Puts a log's channels on one time base, and marks what cannot be replayed."""

import math
from collections.abc import Iterator

import numpy as np
from scipy.integrate import cumulative_trapezoid
from scipy.ndimage import binary_dilation, uniform_filter1d

from simulator.basics.arrays import Floats
from simulator.basics.units import DEGREE, KNOT, clock_text
from simulator.files.errors import InputError
from simulator.files.limits import LONGEST_LOG_S
from simulator.studies.fitting.logs.channels import DISTURBANCES, MACHINERY_SIGNAL, Channels, Series
from simulator.studies.fitting.logs.log import Flags, Log, Vectors
from simulator.studies.fitting.logs.track import Track, noise_of, track_of

SHORTEST_S = 20.0
_SPARSEST_S = 15.0
_BRIDGED_S = 5.0  # a gap that is as short as this, or a few samples, is no gap
_CONTROLS = ("helm_deg", "rpm", "pitch_pct", "thruster_pct", "tow")
_WORDS = {"helm": "helm (the rudder's angle)", "rpm": "propeller speed"}
_ROUGH_WIND_S = 3.0


def refuse_long(name: str, seconds: float) -> None:
    if seconds > LONGEST_LOG_S:
        raise InputError(
            f"{name}: lasts {seconds / 3600:,.1f} hours, and the most is {LONGEST_LOG_S // 3600}. "
            "Check the unit of its time, or cut out the manoeuvres."
        )


def log_of(channels: Channels) -> Log:
    series = {key: each for key, each in channels.series.items() if len(each.time)}
    remarks = list(channels.remarks)
    _refuse_missing(channels, series)
    track = track_of(channels.name, series, remarks)
    start, span = track.north.time[0], float(np.ptp(track.north.time))
    refuse_long(channels.name, span)
    if span < SHORTEST_S:
        problem = f"lasts {span:.3g} s, and a fit needs {SHORTEST_S:g} s or more."
        raise InputError(f"{channels.name}: {problem} Check the unit of its time.")
    given = {key: _unwrapped(key, each) for key, each in series.items() if _is_control(key)}
    helm = _having(given, "helm_deg")[0]
    step = 0.5 if min(_interval(track.north), _interval(helm)) < 0.75 else 1.0
    time = start + step * np.arange(int(span / step + 1e-6) + 1)

    place = _at(track.north, time) + 1j * _at(track.east, time)
    heading = _at(track.heading, time)
    if knows_current := series.keys() >= {"current.speed_kn", "current.to_deg"}:
        current = _vectors(series["current.speed_kn"], series["current.to_deg"], time)
        place -= cumulative_trapezoid(current * np.exp(1j * _lean(series, time)), time, initial=0)
    usable = _covered(channels.name, track, given, time, remarks)
    for word, flags in _disturbances(series, time):
        if (flags & usable).any():
            remarks.append(f"{clock_text(step * flags.sum())} of it is left out, for {word}.")
        usable &= ~binary_dilation(flags, iterations=2)
    wind = _wind(series, time, place, heading)
    if wind is None:
        remarks.append("It gives no wind with a direction, so a calm is assumed.")
    depth = series.get("depth_m") or series.get("ukc_m")
    if depth is None:
        remarks.append("It gives no depth, so deep water is assumed.")
    return Log(
        name=channels.name,
        step=step,
        place=place - place[0],
        heading=heading,
        controls=_controls(given, time),
        usable=usable,
        place_noise=math.hypot(noise_of(track.north, step), noise_of(track.east, step)) / 2**0.5,
        heading_noise=noise_of(track.heading, step),
        raw_helm=_ordinary_helm(helm, series.get("mode"), time),
        remarks=tuple(remarks),
        wind=wind,
        depth=None if depth is None else _soundings(depth, time),
        depth_is_under_keel="depth_m" not in series,
        knows_current=knows_current,
        is_ours="chart.heading_deg" in series,
        loading=channels.loading,
    )


def _is_control(key: str) -> bool:
    return key.partition(".")[0] in _CONTROLS or bool(MACHINERY_SIGNAL.fullmatch(key))


def _having(series: dict[str, Series], quantity: str) -> list[Series]:
    """For the whole ship, or else for each of her main units."""
    if quantity in series:
        return [series[quantity]]
    return [
        each
        for key, each in series.items()
        if key.startswith(f"{quantity}.")
        or (key.startswith(("shaft.", "pod.")) and key.endswith(f".{quantity}"))
    ]


def _refuse_missing(channels: Channels, series: dict[str, Series]) -> None:
    names, helm = series.keys(), _having(series, "helm_deg")
    has = {
        "position": names >= {"north_m", "east_m"} or names >= {"latitude_deg", "longitude_deg"},
        "heading": "heading_deg" in names,
        "helm": bool(helm),
        "rpm": bool(_having(series, "rpm")),
    }
    if all(has.values()):
        return
    problems = [
        f"has no {_WORDS.get(need, need)}: a fit needs {channels.sources[need]}."
        for need, present in has.items()
        if not present
    ]
    whole = max((float(np.ptp(each.time)) for each in series.values()), default=0.0)
    if helm and np.ptp(helm[0].time) < 0.75 * whole:
        problems.append(
            f"has no {_WORDS['helm']} for {clock_text(whole - np.ptp(helm[0].time))} of its "
            f"{clock_text(whole)}: a fit needs {channels.sources['helm']} throughout."
        )
    raise InputError(f"{channels.name}: {' It '.join(problems)} {channels.hint}".strip())


def _unwrapped(key: str, series: Series) -> Series:
    """A pod may turn right round, and a helm of 350° is 10° to port."""
    if not (key.startswith("helm_deg") or key.endswith("angle_deg")):
        return series
    return Series(series.time, np.unwrap((series.values + 180.0) % 360.0 - 180.0, period=360.0))


def _controls(given: dict[str, Series], time: Floats) -> dict[str, Floats]:
    controls = {key: _at(each, time) for key, each in given.items()}
    for quantity in ("helm_deg", "rpm", "pitch_pct"):
        if parts := _having(given, quantity):
            controls[quantity] = np.mean([_at(part, time) for part in parts], axis=0)
    controls["helm_deg"] = (controls["helm_deg"] + 180.0) % 360.0 - 180.0
    return controls


def _interval(series: Series) -> float:
    return float(np.median(np.diff(series.time))) if len(series.time) > 1 else math.inf


def _at(series: Series, time: Floats) -> Floats:
    """Samples that are closer than the rows are averaged, which lessens their noise."""
    samples = np.clip(round((time[1] - time[0]) / max(_interval(series), 1e-3)), 1, 50)
    offsets = (time[1] - time[0]) * ((np.arange(samples) + 0.5) / samples - 0.5)
    values = np.interp(time[:, None] + offsets, series.time, series.values).mean(axis=1)
    values[[0, -1]] = np.interp(time[[0, -1]], series.time, series.values)
    return np.asarray(values)


def _within(series: Series, time: Floats, longest: float, steady: float = -1.0) -> Flags:
    """Outside its gaps. One over which the value stays `steady` is no gap."""
    after = np.searchsorted(series.time, time)
    before, later = np.maximum(after - 1, 0), np.minimum(after, len(series.time) - 1)
    nearest = np.minimum(np.abs(time - series.time[before]), np.abs(time - series.time[later]))
    bridged = series.time[later] - series.time[before] <= longest
    bridged |= np.abs(series.values[later] - series.values[before]) <= steady
    return np.asarray(np.where(before == later, nearest <= 0.3 * longest, bridged))


def _covered(
    name: str, track: Track, controls: dict[str, Series], time: Floats, remarks: list[str]
) -> Flags:
    covered = ~np.isin(np.arange(len(time)), np.searchsorted(time, track.jumps))
    needed = [("position", track.north), ("heading", track.heading)]
    needed += [("helm", each) for each in _having(controls, "helm_deg")]
    for word, each in needed:
        if (interval := _interval(each)) > _SPARSEST_S:
            problem = f"has the {word} " + (
                f"only every {interval:.3g} s" if interval < math.inf else "only once"
            )
            raise InputError(
                f"{name}: {problem}, and a fit needs it every {_SPARSEST_S:g} s or more often. "
                "Check the unit of its time."
            )
        covered &= _within(each, time, max(_BRIDGED_S, 3.5 * interval))
    for each in _having(controls, "rpm"):
        steady = 0.03 * float(np.abs(each.values).max())
        covered &= _within(each, time, 2.0 * _SPARSEST_S, steady)
    if not covered.all():
        lost = clock_text(math.ceil((time[1] - time[0]) * (~covered).sum()))
        remarks.append(f"{lost} of it is left out, for gaps in position, heading, helm or rpm.")
    return covered


def _disturbances(series: dict[str, Series], time: Floats) -> Iterator[tuple[str, Flags]]:
    def force(key: str) -> Floats:
        parts = (series.get(f"{key}.force_{axis}_tf") for axis in "xy")
        return np.hypot(*(0.0 * time if part is None else _at(part, time) for part in parts))

    water = max(float(np.median(force("hull"))), 1e-3)
    found: dict[str, Flags] = {}
    for key, (word, share) in DISTURBANCES.items():
        found[word] = found.get(word, False) | (force(key) > share * water)
    if "aground" in series:
        found["grounding"] = _at(series["aground"], time) > 0.0
    yield from found.items()


def _vectors(knots: Series, degrees: Series, time: Floats, turn: Series | None = None) -> Vectors:
    """Directions are turned into vectors first, so that they may wrap."""
    angles = degrees.values * DEGREE
    if turn is not None:
        angles = angles + np.interp(degrees.time, turn.time, turn.values)
    vectors = KNOT * np.interp(degrees.time, knots.time, knots.values) * np.exp(1j * angles)
    north, east = (_at(Series(degrees.time, part), time) for part in (vectors.real, vectors.imag))
    return north + 1j * east


def _lean(series: dict[str, Series], time: Floats) -> Floats:
    """From a true direction to one on the chart."""
    true, chart = series["heading_deg"], series.get("chart.heading_deg", series["heading_deg"])
    lean = np.interp(true.time, chart.time, chart.values) - true.values
    return np.asarray(np.interp(time, true.time, (lean + 180.0) % 360.0 - 180.0) * DEGREE)


def _wind(
    series: dict[str, Series], time: Floats, place: Vectors, heading: Floats
) -> Vectors | None:
    bow = Series(time, heading)
    if series.keys() >= {"wind_kn", "wind_from_deg"}:
        return _vectors(series["wind_kn"], series["wind_from_deg"], time)
    if series.keys() >= {"wind_kn", "wind_off_bow_deg"}:
        return _vectors(series["wind_kn"], series["wind_off_bow_deg"], time, bow)
    if not series.keys() >= {"wind.relative_kn", "wind.relative_deg"}:
        return None
    felt = _vectors(series["wind.relative_kn"], series["wind.relative_deg"], time, bow)
    if "surge_kn" in series:
        sway = _at(series["sway_kn"], time) if "sway_kn" in series else 0.0
        way = KNOT * (_at(series["surge_kn"], time) + 1j * sway)
        return np.asarray(felt - way * np.exp(1j * heading))
    rows = 2 * round(_ROUGH_WIND_S / (time[1] - time[0])) + 1
    return np.asarray(felt - uniform_filter1d(np.gradient(place, time), rows))


def _soundings(depth: Series, time: Floats) -> Floats | None:
    """A sounder that has lost the bottom reads nought."""
    found = np.abs(depth.values) > 0.0
    return (
        _at(Series(depth.time[found], np.abs(depth.values[found])), time) if found.any() else None
    )


def _ordinary_helm(helm: Series, mode: Series | None, time: Floats) -> Series:
    """Outside Sea mode, the first, her gear may work at another rate."""
    if _interval(helm) < time[1] - time[0]:
        helm = Series(time, _at(helm, time))
    at_sea = np.interp(helm.time, mode.time, mode.values) == 0.0 if mode else slice(None)
    return Series(helm.time[at_sea], helm.values[at_sea])
