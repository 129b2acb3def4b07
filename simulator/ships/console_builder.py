"""The limits of each mode and of the autopilot, and the rpm of each telegraph order."""

from collections.abc import Callable

from simulator.basics.units import DEGREE, PERCENT
from simulator.physics.layout.bridge import Autopilot
from simulator.physics.layout.propulsion import Pitch
from simulator.ships.blade_builder import blade_of
from simulator.ships.combinator import Combinator
from simulator.ships.figures import Figures, bounded
from simulator.ships.profile import FREE_ANGLE, MODES, TELEGRAPH_ORDERS, ModeProfile
from simulator.ships.schema import ShipFile
from simulator.ships.tables import rows

# Assumed shares of the rated rpm, in the order of TELEGRAPH_ORDERS.
TELEGRAPH_SHARES = (1.0, 0.7, 0.55, 0.42, 0.28, 0.0, -0.28, -0.42, -0.55, -0.75)


def build_telegraph(
    ship: ShipFile, first: Pitch, figures: Figures
) -> tuple[dict[str, float], dict[str, float]]:
    """The first unit's rpm for each order, and its pitch in per cent if that is controllable."""

    def orders(table: str, estimate: Callable[[float], float]) -> dict[str, float]:
        take = figures.inner(table).take
        return {
            order: take(order.replace("-", "_"), estimate(share)) if share else 0.0
            for order, share in zip(TELEGRAPH_ORDERS, TELEGRAPH_SHARES, strict=True)
        }

    rated = ship.units[0].rpm
    if not ship.rings_pitch:
        return orders("telegraph", lambda share: share * rated), {}
    curve = Combinator.of(first)
    pitches = orders("telegraph_pitch", lambda share: curve.pitch(share) / PERCENT)
    return {order: rated * curve.speed(PERCENT * pct) for order, pct in pitches.items()}, pitches


def build_autopilot(
    pilot: Autopilot, modes: dict[str, ModeProfile], podded: bool, figures: Figures
) -> None:
    take, widest = figures.inner("autopilot").take, min(mode.lever_deg for mode in modes.values())
    pilot.helm_limit = DEGREE * min(take("helm_limit_deg", 10.0 if podded else 20.0), widest)
    pilot.slow_helm_limit = max(DEGREE * min(widest, 30.0), pilot.helm_limit)
    pilot.off_course_limit = DEGREE * take("off_course_deg", 10.0)


def build_modes(ship: ShipFile, figures: Figures) -> dict[str, ModeProfile]:
    """Every ship has Sea and Maneuvering. She has Ice if her file has a [mode.ice] table."""
    modes = figures.inner("mode")
    names = [name for name in MODES if getattr(ship.mode, name) is not None]
    helms = _greatest_helms(ship, names, figures)
    gear_rate = ship.steering.rate_deg_s
    if ship.steering.hard_over_s is not None:
        # Pods have no stops, so their hard over is the limit of Sea mode.
        hard_over = helms["sea"] if ship.pod else max(helms.values())
        gear_rate = 2.0 * hard_over / ship.steering.hard_over_s
    return {
        name: _build_mode(name, ship, modes.inner(name), helms[name], gear_rate) for name in names
    }


def _greatest_helms(ship: ShipFile, names: list[str], figures: Figures) -> dict[str, float]:
    if ship.pod:
        modes = figures.inner("mode")
        return {
            name: modes.inner(name).take("helm_deg", 35.0 if name == "sea" else FREE_ANGLE)
            for name in names
        }
    own = {name: getattr(ship.mode, name).helm_deg for name in names}
    if all(own.values()):
        return own
    usual = min(blade_of(shaft).max_angle_deg for shaft in ship.shaft)
    greatest = figures.inner("steering").take("max_angle_deg", usual, "usual for her rudder")
    return {name: helm or greatest for name, helm in own.items()}


def _steering_rates(
    name: str, ship: ShipFile, figures: Figures, gear_rate: float | None
) -> tuple[float, float]:
    """The normal and the fast one. A rudder's stated rate is all that its pumps can give."""
    own, at_sea = getattr(ship.mode, name), name == "sea"
    if gear_rate is None:
        size = bounded(ship.hull.length_m / 120.0, 0.3, 1.0)  # small ships answer quickly
        rate = figures.take("steering_deg_s", (2.5 if at_sea else 5.0) / size)
    else:
        rate = own.steering_deg_s or gear_rate
        if not ship.pod:
            return rate, own.fast_steering_deg_s or max(rate, gear_rate)
    return rate, figures.take("fast_steering_deg_s", rate * (2.0 if at_sea else 1.5))


def _maneuvering_shares(ship: ShipFile) -> tuple[float, float]:
    """Of her rated power and rpm."""
    by_type = {name: (float(power), float(rpm)) for name, power, rpm in rows("maneuvering-limits")}
    return by_type.get(ship.type or "", by_type["other"])


def _build_mode(
    name: str, ship: ShipFile, figures: Figures, helm: float, gear_rate: float | None
) -> ModeProfile:
    take = figures.take
    at_sea, reduced, in_ice = (name == mode for mode in MODES)
    lever = take("lever_deg", min(30.0, helm) if at_sea else helm) if ship.pod else helm
    rated_kw = max(unit.power_kw for unit in ship.units)
    power_share, rpm_share = _maneuvering_shares(ship) if reduced else (1.0, 1.0)
    power = take("power_kw", rated_kw * power_share)
    rate, fast_rate = _steering_rates(name, ship, figures, gear_rate)
    # A controllable propeller keeps its rpm, and gives up pitch to the mode's limit on power.
    rpm_share = 1.0 if ship.rings_pitch else rpm_share
    ramp = bounded(ship.hull.length_m / 6.0, 6.0, 60.0)
    return ModeProfile(
        name=name,
        holds_power=take("control", "power" if in_ice else "speed") == "power",
        lever_deg=lever,
        helm_deg=helm,
        rpm=take("rpm", max(unit.rpm for unit in ship.units) * rpm_share),
        power_kw=power,
        changeover_kw=min(take("changeover_kw", power), power),
        torque_pct=take("torque_pct", 180.0 if in_ice else 100.0),
        ramp_s=take("ramp_s", ramp * (0.5 if in_ice else 1.0)),
        steering_deg_s=rate,
        fast_steering_deg_s=fast_rate,
    )
