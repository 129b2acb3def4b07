"""Notices a log whose signs or units are not what it says. A fit would bend a ship to them."""

import numpy as np

from simulator.basics.arrays import Floats
from simulator.basics.units import DEGREE, KNOT
from simulator.files.errors import InputError
from simulator.ships.profile import ShipProfile
from simulator.studies.fitting.logs.assembly import SHORTEST_S
from simulator.studies.fitting.logs.log import Log, Vectors, stretches

_FASTEST_KN, _SLOWEST_KN = 60.0, 0.15
_UNITS = "Check the units of its positions and its time."


def check_log(log: Log) -> None:
    problem = _nothing_left(log) or _speed(log) or _compass(log) or _helm(log)
    if problem:
        raise InputError(f"{log.name}: {problem}")


def check_log_suits(log: Log, ship: ShipProfile) -> None:
    problem = _pitch(log, ship) or _machinery(log, ship) or _depth(log, ship)
    if problem:
        raise InputError(f"{log.name}: {problem}")


def top_speed(log: Log) -> float:
    return float(np.quantile(log.speed[log.usable], 0.95))


def _nothing_left(log: Log) -> str:
    if any((each.stop - each.start) * log.step >= SHORTEST_S for each in stretches(log.usable)):
        return ""
    reasons = " ".join(log.remarks)
    return f"has no unbroken {SHORTEST_S:g} s in which she moves freely. {reasons}"


def _speed(log: Log) -> str:
    knots = top_speed(log) / KNOT
    if knots > _FASTEST_KN:
        return f"its positions make her speed {knots:,.0f} kn. {_UNITS}"
    if knots < _SLOWEST_KN and not log.thrusting.any():
        return f"she hardly moves: its positions make her speed {knots:.2g} kn at most. {_UNITS}"
    return ""


def _scatter(directions: Vectors) -> float:
    return float(1.0 - np.abs(directions.mean()))


def _compass(log: Log) -> str:
    """Under way, she goes nearly where she points."""
    rows = log.ahead & (log.speed > max(0.3 * top_speed(log), 1.0)) & (np.abs(log.helm) < 45.0)
    if log.is_ours or rows.sum() * log.step < SHORTEST_S:
        return ""
    course, heading = np.exp(1j * np.angle(log.velocity[rows])), log.heading[rows]
    drift = course * np.exp(-1j * heading)
    scatter, mean = _scatter(drift), abs(np.angle(drift.mean())) / DEGREE
    # Radians that were read as degrees step back by a whole turn at north.
    as_radians = course * np.exp(-1j * heading / DEGREE)
    if np.ptp(heading) < 30.0 * DEGREE and _scatter(as_radians) < 0.4 * scatter - 1e-3:
        return "its heading seems to be in radians. Give degrees, or head the column heading_rad."
    if _scatter(course * np.exp(1j * heading)) < 0.3 * scatter - 1e-3:
        return (
            "her track bends one way while her heading turns the other. Check that north and east "
            "are not exchanged, that south and west are negative, and that headings run clockwise."
        )
    if scatter > 0.35 or mean > 45.0:
        off = np.median(np.abs(np.angle(drift))) / DEGREE
        return (
            f"her track lies {off:.0f}° from her heading while she is driven ahead. Check that the "
            "heading is true, and that the positions are north and east."
        )
    return ""


def _unit_size(values: Floats) -> Floats:
    return values / max(float(np.sqrt(np.mean(values**2))), 1e-12)


def _helm(log: Log) -> str:
    """Helm either starts a swing toward its side, or keeps one up."""
    rows = log.ahead & (log.way.real > 0.3 * top_speed(log))
    if log.is_ours or rows.sum() * log.step < SHORTEST_S:
        return ""
    helm, swing = log.helm[rows], np.ptp(log.heading[rows]) / DEGREE
    if swing > 15.0 and np.ptp(helm) == 0.0 == helm[0]:
        return f"has no helm: it is always 0, though she turns through {swing:.0f}°."
    if swing > 15.0 and np.abs(helm).max() < 1.3:
        return (
            f"she turns through {swing:.0f}° with no more helm than {np.abs(helm).max():.2g}°. If "
            "that is in radians, head the column helm_rad."
        )
    answer = _unit_size(log.rate[rows]) + _unit_size(log.slope(log.rate)[rows])
    agreement = np.mean(_unit_size(helm) * _unit_size(answer))
    if swing > 5.0 and np.abs(helm).max() > 4.0 and agreement < -0.3:
        return (
            "she turns against her helm, so the helm has the opposite sign to ours. It must be "
            "positive when it turns her to starboard."
        )
    return ""


def _pitch(log: Log, ship: ShipProfile) -> str:
    pitch = log.controls.get("pitch_pct")
    if ship.controllables and log.rpm[log.usable].min() < -0.1 * ship.units[0].rpm:
        return f"its propellers turn astern, but those of {ship.name} have a controllable pitch."
    if not ship.controllables and pitch is not None and pitch[log.usable].min() < 95.0:
        return f"its propellers have a controllable pitch, but those of {ship.name} are fixed."
    return ""


def _machinery(log: Log, ship: ShipProfile) -> str:
    rated = float(np.mean([unit.rpm for unit in ship.units]))
    rpm, knots = float(np.quantile(np.abs(log.rpm[log.usable]), 0.98)), top_speed(log) / KNOT
    if rpm > 1.4 * rated:
        return (
            f"its rpm reaches {rpm:,.0f}, and {ship.name} is rated at {rated:g}. Give the "
            "propeller's rpm and not the engine's, at full scale."
        )
    if knots > 1.3 * ship.service_speed_kn + 3.0:
        service = f"the service speed of {ship.name} is {ship.service_speed_kn:g} kn"
        return f"its positions make her speed {knots:.0f} kn, and {service}. {_UNITS}"
    # Speed follows rpm only where both are steady: not while she gathers or loses way.
    rows = log.ahead & (np.abs(log.rpm - rpm) < 0.1 * rpm)
    if log.is_ours or rows.sum() < 0.7 * log.usable.sum():
        return ""
    pitch = np.median(log.controls["pitch_pct"][rows]) / 100 if "pitch_pct" in log.controls else 1
    expected = ship.service_speed_kn * rpm / rated * pitch
    gaining = log.speed[rows][-1] > 1.5 * log.speed[rows][0] and not log.speed[rows][0] > KNOT
    if knots > 1.7 * expected + 2.0 or (knots < 0.35 * expected and not gaining):
        return (
            f"she makes {knots:.1f} kn at {rpm:.3g} rpm, at which {ship.name} makes about "
            f"{expected:.1f} kn. Check the units of its positions, its time and its rpm."
        )
    return ""


def _depth(log: Log, ship: ShipProfile) -> str:
    if log.depth is None or log.depth_is_under_keel:
        return ""
    depth = float(np.median(log.depth[log.usable]))
    if depth > ship.draught_m:
        return ""
    return (
        f"its depth of {depth:.1f} m is less than her draught of {ship.draught_m:g} m. If it is "
        "the water under her keel, head the column ukc_m."
    )
