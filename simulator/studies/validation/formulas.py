"""The models and calculators against the formulas of three studies."""

import math
from collections.abc import Iterator

import tomlkit

from simulator.basics.units import DEGREE, KILO
from simulator.files import library
from simulator.files.document import Document
from simulator.physics.layout.records import fill
from simulator.physics.step import run_unobserved
from simulator.ships.schema import TowTable
from simulator.ships.ship import Ship
from simulator.studies.calculators import yaw_sweep
from simulator.studies.calculators.convoy import changed_convoy
from simulator.studies.calculators.tow_plan import TowPlan
from simulator.studies.trials import turns
from simulator.studies.trials.plan import Plan, load_ship
from simulator.studies.trials.voyage import Voyage
from simulator.studies.validation import references as published
from simulator.studies.validation.findings import Case, Check, holds, within, within_percent


def _four_parts(ship: Ship, name: str) -> Iterator[Check]:
    """The paper's formulas as printed, at 3° of helm and 1.5° of local drift."""
    state = Voyage(Plan(ship)).engine.state
    motion, unit, length = state.vessel.motion, state.units[0], ship.profile.length_m
    rudder, propeller = unit.rudder, unit.propeller
    speed, helm, drift, turn = motion.u, 3.0 * DEGREE, 1.0 * DEGREE, 0.018
    fill(motion, u=speed * math.cos(drift), v=-speed * math.sin(drift), r=turn * speed / length)
    fill(unit.steering, angle=helm, cos=math.cos(helm), sin=math.sin(helm))
    run_unobserved(state, 0)

    inflow = (1.0 - propeller.wake) * speed * math.cos(drift)
    local_drift = drift + turn * -rudder.x / length
    turns_per_second, diameter = unit.drive.speed / math.tau, propeller.diameter
    advance = inflow / (turns_per_second * diameter)
    effective = unit.force.x / (propeller.density * turns_per_second**2 * diameter**4)
    loading = 8.0 * effective / (math.pi * advance**2)
    felt = 1.0 + rudder.race_felt * (math.sqrt(1.0 + loading) - 1.0)
    pressure = 0.5 * propeller.density * inflow**2
    lift = pressure * rudder.area * rudder.lift_slope
    parts = {
        "Y1": (-rudder.lift_part, lift * felt**2 * helm),
        "Y2": (rudder.drift_part, lift * (1.0 + rudder.cross_flow) * felt * local_drift),
        "Y3": (
            -rudder.race_part,
            pressure * propeller.disc_area * loading * rudder.race_deflection * helm,
        ),
        "Y4": (rudder.stabilising_part, pressure * rudder.area * rudder.stabilising * local_drift),
    }
    y1, y2, y3, y4 = (formula for _, formula in parts.values())
    parts["Y"] = (-unit.rudder_force.y, y1 + y3 - y2 - y4)
    for part, (ours, formula) in parts.items():
        if formula:
            yield within_percent(f"{name}: {part}, kN", ours / KILO, formula / KILO, 1, "formula")


def steering_forces() -> Case:
    file = library.find("ship", "river-cargo")
    shafts = [
        {**shaft, "steering": "four-part-rudder", "rudder": {}} for shaft in file.data["shaft"]
    ]
    with_rudders = Document(file.name, tomlkit.dumps(file.data | {"shaft": shafts}))
    checks = [
        *_four_parts(load_ship(file), "Nozzle"),
        *_four_parts(load_ship(with_rudders), "Rudder"),
    ]
    explanation = (
        "Klepikov and Tikhonov give formulas and no numbers. The model's all-angle form is held "
        "against them on the river ship, at 3° of helm and 1.5° of drift at the stern."
    )
    return Case("steering-forces", "Side force of a nozzle and a rudder", explanation, checks)


def towing_method() -> Case:
    plan = TowPlan(changed_convoy(library.find("ship", "tug-barge"), {}), published.TOW_SPEEDS_KN)
    names = ("x, m", "y, m", "S, m²", "T, tf", "N, tf·m", "YR, kgf")
    checks = [
        within_percent(name, getattr(plan.paper, key), value, 0.5, "formula")
        for name, (key, value) in zip(names, published.TOW_GEOMETRY.items(), strict=False)
    ]
    for name, (key, row) in zip(names[3:], published.TOW_ROWS.items(), strict=True):
        for ours, value in zip(plan.by_paper, row, strict=True):
            quantity = f"{name}, at {ours.speed_kn:g} kn"
            checks.append(within_percent(quantity, getattr(ours, key), value, 0.5, "formula"))
    for ours, value in zip(plan.by_paper, published.TOW_HELM_DEG, strict=True):
        checks.append(
            within(
                f"Helm, °, at {ours.speed_kn:g} kn", ours.helm_deg or 0.0, value, None, "formula"
            )
        )
    explanation = (
        "The paper's helm row does not follow from its formula. It comes out only if the rudder is "
        "taken at 2 kn in every column, and its first entry is twice the angle. Where all forces "
        "grow with the square of the speed, the helm hardly depends on the speed."
    )
    return Case(
        "towing-method", "Towing alongside: the paper's method", explanation, checks, [plan.graph()]
    )


def _holding_helm(tow: TowTable) -> float:
    voyage = Voyage(Plan(load_ship("tug-barge", tow=tow), 5.0))
    voyage.order("autopilot.mode", "heading")
    voyage.sail(900.0)
    return voyage.now["helm_deg"]


def towing_simulated() -> Case:
    port = _holding_helm(TowTable(barge_side="port"))
    starboard = _holding_helm(TowTable(barge_side="starboard"))
    toed_in = _holding_helm(TowTable(toe_in_deg=10))
    ship = load_ship("tug-barge")
    toward, away = (
        turns.turning(Plan(ship, 5.0, helm))["tactical_diameter_l"] for helm in (-35, 35)
    )
    checks = [
        holds("Holding helm with the barge to port, °", port, "> 0", port > 0),
        holds("Holding helm with the barge to starboard, °", starboard, "< 0", starboard < 0),
        holds(
            "Holding helm with 10° of toe-in, °",
            toed_in,
            f"less than {port:.1f}",
            abs(toed_in) < port,
        ),
        holds(
            "Tactical diameter toward the barge, L",
            toward,
            f"less than {away:.2f} away",
            toward < 0.95 * away,
        ),
    ]
    explanation = (
        "Sailed at 5 kn on the autopilot. Positive helm is to starboard. The two sides differ in "
        "size because of propeller walk."
    )
    return Case("towing-simulated", "Towing alongside: simulated", explanation, checks)


def yawing() -> Case:
    cases = [
        yaw_sweep.Yawing(*case) for case in ((10, 3, 30), (20, 3, 120), (30, 3, 180), (20, 7, 60))
    ]
    checks = [
        within_percent(
            f"Sweep at {case.speed_kn:g} kn, ±{case.amplitude_deg:g}°, {case.period_s:g} s, m",
            case.sweep_m,
            case.integrated_sweep_m,
            2,
            "formula",
        )
        for case in cases
    ]
    explanation = (
        "Aleksishin's formula against a track integrated from the same yawing. The table printed "
        "in his paper is 24 % higher than his formula, as if 1.029 had been read as 1.28. We "
        "follow the formula."
    )
    return Case("yaw-sweep", "Sweep from yawing", explanation, checks)
