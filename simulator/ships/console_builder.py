"""The limits of each mode and of the autopilot, and the rpm of each telegraph order."""

from simulator.physics.state import Autopilot
from simulator.ships.figures import Figures, bounded
from simulator.ships.profile import FREE_ANGLE, MODES, TELEGRAPH_ORDERS, ModeProfile
from simulator.ships.schema import ShipFile
from simulator.units import DEGREE

# Assumed shares of the rated rpm, in the order of TELEGRAPH_ORDERS.
_TELEGRAPH_SHARES = (1.0, 0.7, 0.55, 0.42, 0.28, 0.0, -0.28, -0.42, -0.55, -0.75)


def build_telegraph(ship: ShipFile, figures: Figures) -> dict[str, float]:
    take, rated = figures.inner("telegraph").take, ship.units[0].rpm
    return {
        order: take(order.replace("-", "_"), share * rated) if share else 0.0
        for order, share in zip(TELEGRAPH_ORDERS, _TELEGRAPH_SHARES, strict=True)
    }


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
    return {name: _build_mode(name, ship, modes.inner(name)) for name in names}


def _build_mode(name: str, ship: ShipFile, figures: Figures) -> ModeProfile:
    take = figures.take
    at_sea, reduced, in_ice = (name == mode for mode in MODES)
    turns_freely = bool(ship.pod) and not at_sea
    helm = take("helm_deg", FREE_ANGLE if turns_freely else 35.0)
    lever = take("lever_deg", min(30.0, helm) if at_sea else helm) if ship.pod else helm
    rated_kw = max(unit.power_kw for unit in ship.units)
    power = take("power_kw", rated_kw * (0.7 if reduced else 1.0))
    # Small ships answer quickly.
    size = bounded(ship.hull.length_m / 120.0, 0.3, 1.0)
    rate = take("steering_deg_s", (2.5 if at_sea else 5.0) / size)
    ramp = bounded(ship.hull.length_m / 6.0, 6.0, 60.0)
    return ModeProfile(
        name=name,
        holds_power=take("control", "power" if in_ice else "speed") == "power",
        lever_deg=lever,
        helm_deg=helm,
        rpm=take("rpm", max(unit.rpm for unit in ship.units) * (0.85 if reduced else 1.0)),
        power_kw=power,
        changeover_kw=min(take("changeover_kw", power), power),
        torque_pct=take("torque_pct", 180.0 if in_ice else 100.0),
        ramp_s=take("ramp_s", ramp * (0.5 if in_ice else 1.0)),
        steering_deg_s=rate,
        fast_steering_deg_s=take("fast_steering_deg_s", rate * (2.0 if at_sea else 1.5)),
    )
