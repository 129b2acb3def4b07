"""Reads a ship file, and builds her in one of her loadings."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

from simulator.basics.units import KILO, KNOT, PERCENT
from simulator.files.document import Document
from simulator.files.errors import InputError
from simulator.files.schema import MOST_PROBLEMS, validate
from simulator.physics.basics.constants import AIR_DENSITY
from simulator.physics.state import State
from simulator.ships import checks
from simulator.ships.barge_builder import build_barge
from simulator.ships.calibration import Calibration, calibration
from simulator.ships.console_builder import build_autopilot, build_modes, build_telegraph
from simulator.ships.constants import AsLoaded
from simulator.ships.deck_builder import build_contact, build_deck
from simulator.ships.design import Design
from simulator.ships.double_ender import with_ends_alike
from simulator.ships.figures import Estimate, Figures
from simulator.ships.hull_builder import build_hull, build_stability, set_resistance, usual_midship
from simulator.ships.ice_builder import build_ice
from simulator.ships.plant_builder import build_plant
from simulator.ships.pod_builder import build_deep_end
from simulator.ships.profile import (
    BUSES,
    DeckProfile,
    GeneratorProfile,
    ShipProfile,
    ThrusterProfile,
    TopsidesProfile,
    UnitProfile,
    WaterlineProfile,
)
from simulator.ships.propeller_builder import MismatchError, build_propeller, thrust_at
from simulator.ships.propeller_size import usual_diameter
from simulator.ships.rule_builder import build_procedures, build_rules
from simulator.ships.schema import (
    SHIP_FORMAT,
    HullTable,
    LoadingTable,
    PodTable,
    ShaftTable,
    ShipFile,
    TowTable,
    TugTable,
)
from simulator.ships.thruster_builder import build_thruster
from simulator.ships.topsides_builder import build_topsides, build_windage
from simulator.ships.unit_builder import build_unit
from simulator.ships.wash_losses import lost_under_way, thrust_kept, wash_sectors
from simulator.ships.water import DENSITIES, set_density


@dataclass(frozen=True)
class Ship:
    document: Document
    file: ShipFile
    profile: ShipProfile
    state: State  # at rest, with no orders: copy it to sail her
    estimates: list[Estimate]


Ships = dict[str, Ship]  # one ship, by loading


def read_ship_file(document: Document) -> ShipFile:
    ship = validate(document, ShipFile, SHIP_FORMAT)
    found = [document.describe(*each) for each in islice(checks.problems(ship), MOST_PROBLEMS)]
    if found:
        raise InputError("\n".join(found))
    return ship


def build_ship(
    document: Document,
    loading: str | None = None,
    tow: TowTable | None = None,
    tugs: Sequence[TugTable] = (),
    calibrated: Calibration | None = None,
    file: ShipFile | None = None,
) -> Ship:
    """`file` is what `read_ship_file` has made of the document, if the caller has it."""
    ship = file = file or read_ship_file(document)
    loading = loading or ship.loadings[0]
    if loading in ship.loading and ship.loading[loading].constants:
        ship = read_ship_file(AsLoaded(document, loading))
    table = _loaded_hull(ship, loading)
    ship = _as_rigged(ship, loading, tow or TowTable())
    estimates: list[Estimate] = []
    ship, table = with_ends_alike(ship, table, Figures(ship, "", estimates))
    figures = Figures(ship, "", estimates)
    design = Design(ship, calibrated or calibration())
    hull_figures = figures.of(table, "hull")

    state = State()
    vessel = state.vessel
    vessel.hull_count, vessel.unit_count, vessel.thruster_count = (
        1,
        len(ship.units),
        len(ship.thruster),
    )
    set_density(state, DENSITIES[hull_figures.take("water", "salt")])
    build_hull(vessel.hulls[0], table, hull_figures, table.service_speed_kn * KNOT, design)
    vessel.hulls[0].midship = table.midship_coefficient or usual_midship(vessel.hulls[0].block)
    vessel.hulls[0].double_ended = bool(table.double_ended)
    build_windage(vessel.windage, ship, table, hull_figures)
    _build_units(state, document, design, figures, hull_figures)
    build_deep_end(state, table, hull_figures)
    barge = build_barge(state, design, figures)
    thrust = _service_thrust(state, ship) - lost_under_way(state)
    if thrust <= 0.0 and table.coefficients.resistance is None:
        raise document.error(
            ["hull", "service_speed_kn"],
            "these propellers cannot drive her so fast. Lower it, or raise their power or pitch.",
        )
    set_resistance(vessel.hulls[0], hull_figures.inner("coefficients"), thrust)
    for thruster, entry in zip(state.thrusters, ship.thruster, strict=True):
        build_thruster(thruster, entry, figures.of(entry, f"thruster.{entry.id}"))
    build_plant(state, ship, figures)
    waterline = build_ice(state, figures, barge)
    build_contact(state, barge, waterline)
    # Her ropes and anchors are chosen once, for her first loading.
    outfitted = state
    if loading != ship.loadings[0]:
        outfitted = build_ship(document, tow=tow, calibrated=calibrated, file=file).state
    deck = build_deck(state, outfitted, ship.mooring, figures, waterline, tugs)
    topsides = build_topsides(ship, table, float(vessel.windage.length), figures)
    name = ship.name or document.name
    profile = _profile(state, ship, name, loading, figures, waterline, deck, topsides)
    build_autopilot(vessel.autopilot, profile.modes, bool(ship.pod), figures)
    build_stability(state, hull_figures)
    vessel.air_draught = profile.air_draught_m
    profile = replace(
        profile,
        barge=barge,
        rules=build_rules(profile, ship.advice),
        procedures=build_procedures(ship.procedure),
    )
    return Ship(document, file, profile, state, estimates)


def in_each_loading(document: Document) -> Ships:
    file = read_ship_file(document)
    return {each: build_ship(document, each, file=file) for each in file.loadings}


def _as_rigged(ship: ShipFile, loading: str, tow: TowTable) -> ShipFile:
    """With the loading's machinery, and the scenario's way of towing."""
    tow = ship.tow.model_copy(update=tow.model_dump(exclude_none=True))
    machinery = ship.loading.get(loading, LoadingTable()).machinery.model_dump(exclude_none=True)
    hand = {"hand": tow.propeller_hand} if tow.propeller_hand and len(ship.shaft) == 1 else {}
    pods = [pod.model_copy(update=machinery) for pod in ship.pod]
    shafts = [shaft.model_copy(update=machinery | hand) for shaft in ship.shaft]
    return ship.model_copy(update={"tow": tow, "pod": pods, "shaft": shafts})


def _loaded_hull(ship: ShipFile, loading: str) -> HullTable:
    if loading not in ship.loading:
        return ship.hull
    hull = ship.hull.model_dump(exclude_none=True)
    changes = ship.loading[loading].model_dump(
        exclude_unset=True, exclude={"machinery", "constants"}
    )
    if "draught_m" in changes or "block_coefficient" in changes:
        hull.pop("displacement_t", None)
    return HullTable.model_validate(_merged(hull, changes))


def _merged(base: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    return base | {
        key: _merged(base.get(key, {}), value) if isinstance(value, dict) else value
        for key, value in changes.items()
    }


def _build_units(
    state: State, document: Document, design: Design, figures: Figures, hull_figures: Figures
) -> None:
    hull, ship = state.vessel.hulls[0], design.ship
    wake = hull_figures.take("wake_fraction", design.usual_wake(hull.block), "Taylor's formula")
    deduction = hull_figures.take("thrust_deduction", 0.6 * wake + 0.02)
    design_inflow = ship.hull.service_speed_kn * KNOT * (1.0 - design.wake)
    units = iter(state.units)
    kinds: dict[str, Sequence[PodTable | ShaftTable]] = {"pod": ship.pod, "shaft": ship.shaft}
    for kind, tables in kinds.items():
        for index, table in enumerate(tables):
            unit, own = next(units), figures.of(table, f"{kind}.{table.id}")
            unit.propeller.wake, unit.propeller.thrust_deduction = wake, deduction
            diameter = unit.propeller.diameter = own.take(
                "diameter_m", *usual_diameter(table, ship.hull)
            )
            try:
                build_propeller(unit.propeller, table, own, design_inflow)
            except MismatchError as mismatch:
                raise document.error(
                    [kind, index, "rpm"],
                    f"is far too {mismatch} for a {diameter:.3g} m propeller that takes "
                    f"{table.power_kw:g} kW at {ship.hull.service_speed_kn:g} kn. Give the "
                    "propeller's own rpm, and its power in kW.",
                ) from None
            place = 2.0 * index / (len(tables) - 1) - 1.0 if len(tables) > 1 else 0.0
            build_unit(unit, table, own, hull, design, place)


def _service_thrust(state: State, ship: ShipFile) -> float:
    """The thrust at rated rpm and service speed that is left for the water's resistance."""
    speed, windage = state.vessel.hulls[0].service_speed, state.vessel.windage
    thrust = -0.5 * AIR_DENSITY * speed**2 * windage.front_area * windage.head_drag
    if ship.barge is not None:
        barge = state.vessel.hulls[1]
        resistance = barge.resistance * (1.0 + barge.wave_resistance)
        thrust -= 0.5 * barge.density * barge.length * barge.draught * resistance * speed**2
    for unit, table in zip(state.units, ship.units, strict=True):
        propeller = unit.propeller
        turning = unit.drive.rated_speed * (1.0 - PERCENT * table.sea_unloading_pct)
        inflow = speed * (1.0 - propeller.wake)
        thrust += (1.0 - propeller.thrust_deduction) * thrust_at(propeller, inflow, turning)
    return thrust


def _shaft_kinds(table: ShaftTable) -> dict[str, Any]:
    return {
        "rudder_type": table.rudder_type or "conventional",
        "drive": table.drive or "",
        "controllable": table.controllable,
    }


def _profile(
    state: State,
    ship: ShipFile,
    name: str,
    loading: str,
    figures: Figures,
    waterline: WaterlineProfile,
    deck: DeckProfile,
    topsides: TopsidesProfile,
) -> ShipProfile:
    hull = state.vessel.hulls[0]
    units = tuple(
        UnitProfile(
            kind="pod" if unit.is_pod else "shaft",
            id=table.id,
            x_m=float(unit.x),
            y_m=float(unit.y),
            diameter_m=float(unit.propeller.diameter),
            rpm=table.rpm,
            power_kw=table.power_kw,
            dc_voltage_v=float(unit.link.rated_voltage),
            sea_unloading_pct=table.sea_unloading_pct,
            steering=table.steering if isinstance(table, ShaftTable) else "pod",
            diesel=bool(unit.drive.is_diesel),
            buses=tuple(bus for bus, share in zip(BUSES, unit.drive.feed, strict=True) if share),
            wash_sectors_deg=wash_sectors(unit, state.units),
            **(_shaft_kinds(table) if isinstance(table, ShaftTable) else {}),
            thrust_kept=thrust_kept(unit, state.units),
        )
        for unit, table in zip(state.units, ship.units, strict=True)
    )
    modes = build_modes(ship, figures)
    telegraph_rpm, telegraph_pitch = build_telegraph(ship, state.units[0].propeller.pitch, figures)
    return ShipProfile(
        name=name,
        loading=loading,
        length_m=float(hull.length),
        length_overall_m=float(state.vessel.windage.length),
        beam_m=float(hull.beam),
        draught_m=float(hull.draught),
        block_coefficient=float(hull.block),
        displacement_t=float(hull.mass / KILO),
        water_density_kg_m3=float(hull.density),
        service_speed_kn=float(hull.service_speed / KNOT),
        units=units,
        double_ended=bool(hull.double_ended),
        thrusters=tuple(
            ThrusterProfile(table.id, table.x_m, table.power_kw, BUSES[thruster.section])
            for thruster, table in zip(state.thrusters, ship.thruster, strict=True)
        ),
        generators=tuple(
            GeneratorProfile(index + 1, float(each.rated_power / KILO), BUSES[each.section])
            for index, each in enumerate(state.generators)
        ),
        voltage_v=float(state.vessel.plant.rated_voltage),
        frequency_hz=float(state.vessel.plant.rated_frequency),
        waterline=waterline,
        deck=deck,
        topsides=topsides,
        modes=modes,
        telegraph_rpm=telegraph_rpm,
        telegraph_pitch_pct=telegraph_pitch,
    )
