"""The figures of a pilot card (IMO A.601(15)), taken from the model."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fnmatch import fnmatchcase

from simulator.basics.units import KILO, SHACKLE, TONNE_FORCE
from simulator.files.statements import statements
from simulator.presentation.tabulation import Tabulation
from simulator.ships.deck_builder import STEEL_IN_WATER
from simulator.ships.marks import marks
from simulator.ships.profile import ANCHOR_IDS, FREE_ANGLE, ShipProfile
from simulator.ships.provenance import ASSUMED, assumed_keys, handling_rows, handling_title
from simulator.ships.ship import Ship, build_ship
from simulator.studies.trials.plan import Plan
from simulator.studies.trials.voyage import Voyage

_ESTIMATED = ", estimated"
_FADED = 0.5  # of a thruster's force at rest
_GEARS = {"pod": "pod", "nozzle": "steering nozzle", "four-part-rudder": "four-part rudder"}
_RUDDERS = {"schilling": "Schilling rudder", "flap": "flap rudder"}
_DIESELS = {"direct": "Diesel, direct drive", "geared": "Diesel, geared"}


@dataclass(frozen=True)
class PilotCard:
    ship: ShipProfile
    particulars: Tabulation
    orders: Tabulation
    engine: Tabulation
    steering: Tabulation
    provenance: str  # whether her handling is fitted or only estimated


def order_title(order: str) -> str:
    return order.replace("-", " ").capitalize()


def at_order(ship: Ship, order: str, mode: str = "sea") -> Voyage:
    return Voyage(Plan(ship, start={"telegraph": order, "mode": mode}))


def pilot_card(ship: Ship) -> PilotCard:
    return PilotCard(
        ship.profile,
        _particulars(ship),
        _orders(ship),
        _engine(ship),
        _steering(ship),
        handling_title(ship),
    )


def _counted(names: Iterable[str]) -> str:
    return ", ".join(f"{count} × {name}" for name, count in Counter(names).items())


def _basis(ship: Ship, *keys: str) -> str:
    """A fit and the editor write estimates into her file, and they are estimates still.

    A * in a key stands for any unit or table.
    """
    paths = [path for path, mark in marks(ship.document).items() if mark == "estimated"]
    paths += [each.path for each in statements(ship.document.text) if ASSUMED in each.comment]
    guessed = [".".join(map(str, path)) for path in paths] + [each.key for each in ship.estimates]
    return _ESTIMATED if any(fnmatchcase(each, key) for each in guessed for key in keys) else ""


def _displacement_basis(ship: Ship) -> str:
    """It is known if it is stated, or if all that it is worked out from is."""
    file = ship.file
    stated = file.hull.displacement_t
    if (own := file.loading.get(ship.profile.loading)) is not None:
        stated = own.displacement_t or (None if own.draught_m or own.block_coefficient else stated)
    guessed = assumed_keys(ship) & {"length_m", "beam_m", "draught_m", "block_coefficient"}
    return _ESTIMATED if guessed and not stated else ""


def _anchors(ship: Ship) -> list[tuple[str, str]]:
    mass_t = ship.state.vessel.deck.anchor_weight / (STEEL_IN_WATER * TONNE_FORCE)
    mass = f"{mass_t:.1f} t" if mass_t >= 1 else f"{KILO * mass_t:.0f} kg"
    chain_m = ship.profile.deck.chain_m
    return [
        (f"Anchors{_basis(ship, 'anchors.mass_t')}", f"{len(ANCHOR_IDS)} × {mass}"),
        (
            f"Chain on each{_basis(ship, 'anchors.shackles')}",
            f"{round(chain_m / SHACKLE, 1):g} shackles, {chain_m:.0f} m",
        ),
    ]


def _particulars(built: Ship) -> Tabulation:
    ship = built.profile
    basis = defaultdict(str, dict.fromkeys(assumed_keys(built), _ESTIMATED))
    rows = [
        ("Loading", ship.loading.capitalize()),
        (f"Displacement{_displacement_basis(built)}", f"{ship.displacement_t:,.0f} t"),
        (
            f"Length overall{_basis(built, 'hull.length_overall_m')}",
            f"{ship.length_overall_m:.1f} m",
        ),
        (f"Length between perpendiculars{basis['length_m']}", f"{ship.length_m:.1f} m"),
        (f"Breadth{basis['beam_m']}", f"{ship.beam_m:.1f} m"),
        (f"Draught, forward and aft{basis['draught_m']}", f"{ship.draught_m:.2f} m"),
        (f"Bridge to bow{_basis(built, 'bridge.x_m')}", f"{ship.bridge_to_bow_m:.1f} m"),
        ("Density of the water", f"{ship.water_density_kg_m3:,.0f} kg/m³"),
        (f"Air draught{_basis(built, 'bridge.air_draught_m')}", f"{ship.air_draught_m:.1f} m"),
        (f"Block coefficient{basis['block_coefficient']}", f"{ship.block_coefficient:.3f}"),
        *_anchors(built),
        *handling_rows(built),
    ]
    if barge := ship.barge:
        side = "port" if barge.side < 0 else "starboard"
        size = f"{barge.length_m:.1f} × {barge.beam_m:.1f} × {barge.draught_m:.2f} m"
        convoy = f"{barge.convoy_length_m:.1f} × {barge.beam_m + ship.beam_m:.1f} m"
        rows += [(f"Barge on the {side} side", size), ("Convoy, whose length is L", convoy)]
    return Tabulation("Tug's particulars" if barge else "Ship's particulars", (), rows)


def _orders(ship: Ship) -> Tabulation:
    loadings = ship.file.loadings
    others = [name for name in loadings if name != ship.profile.loading]
    ships = [ship, *(build_ship(ship.document, name) for name in others)]
    ships = [each for each in ships if each.profile.telegraph_rpm == ship.profile.telegraph_rpm][:3]
    pitches = ship.profile.telegraph_pitch_pct
    rows = [
        (
            order_title(order),
            f"{rpm:.0f}",
            *([f"{pitches[order]:.0f}"] if pitches else []),
            *(f"{at_order(s, order).start['surge_kn']:.1f}" for s in ships),
        )
        for order, rpm in ship.profile.telegraph_rpm.items()
        if order != "stop"
    ]
    speeds = (f"{each.profile.loading.capitalize()}, kn" for each in ships)
    header = ("Order", "rpm", *(["Pitch, %"] if pitches else []), *speeds)
    return Tabulation("Engine orders and speeds", header, rows)


def _reversal_s(ship: Ship) -> float:
    """Until the first unit is at its order, or is halfway there and can take no more load."""
    first, voyage = ship.profile.units[0], at_order(ship, "full-ahead")
    voyage.order("telegraph", "full-astern")
    astern = 0.98 * (ship.profile.telegraph_pitch_pct or ship.profile.telegraph_rpm)["full-astern"]
    loaded = "torque_pct > 90" if first.controllable else "torque_pct < -98"
    at_full_load = f"{first.lever} < {astern / 2} and {first.key}.{loaded}"
    voyage.sail(600.0, f"{first.lever} < {astern} or {at_full_load}")
    return voyage.time_s


def _pitch_rows(ship: Ship) -> Iterator[tuple[str, str]]:
    units = zip(ship.profile.units, ship.state.units, strict=True)
    for unit, built in [pair for pair in units if pair[0].controllable][:1]:
        pitch = built.propeller.pitch
        combinator = f"Combinator, {pitch.idle_speed * unit.rpm:.0f} to {unit.rpm:.0f} rpm"
        yield "Pitch control", f"Constant {unit.rpm:.0f} rpm" if pitch.constant_rpm else combinator
        yield "At stop", "Turning, at zero pitch"


def _hand_rows(ship: Ship) -> Iterator[tuple[str, str]]:
    units = zip(ship.profile.units, ship.state.units, strict=True)
    shafts = [(unit, built.propeller.walk_astern) for unit, built in units if unit.kind == "shaft"]
    if not shafts:
        return
    file = ship.file
    estimated = {each.key: each.value for each in ship.estimates}
    hands = [str(estimated.get(f"shaft.{each.id}.hand") or each.hand) for each in file.shaft]
    if len(hands) == 1:
        words = f"{(file.tow.propeller_hand or hands[0]).capitalize()}-handed"
    else:
        pairs = zip(file.shaft, hands, strict=True)
        words = ", ".join(f"{each.id} {hand}" for each, hand in pairs).capitalize()
    yield f"Hand of the propeller{'s' * (len(hands) > 1)}{_basis(ship, 'shaft.*.hand')}", words
    if len(ship.profile.units) == 1 and (walk := shafts[0][1]):
        yield "Astern, the bow cants", "To starboard" if walk < 0.0 else "To port"


def _engine(ship: Ship) -> Tabulation:
    profile, first = ship.profile, ship.profile.units[0]
    rated = sum(unit.power_kw for unit in profile.units)
    bollard = Voyage(Plan(ship, start={"speed_kn": 0.0, "telegraph": "full-astern"})).start
    astern_kw = sum(bollard[f"{unit.key}.power_kw"] for unit in profile.units)
    sets = profile.generators
    machinery = "Diesel-electric" if profile.drives else _DIESELS.get(first.drive, "Diesel")
    if 0 < len(profile.drives) < len(profile.units):
        machinery = "Diesel and diesel-electric"
    kinds = (
        "azimuthing pod"
        if unit.kind == "pod"
        else f"{'controllable' if unit.controllable else 'fixed'}-pitch propeller"
        for unit in profile.units
    )
    rows = [
        (f"Machinery{_basis(ship, 'shaft.*.machinery')}", machinery),
        ("Propulsion", _counted(kinds)),
        *_pitch_rows(ship),
        *_hand_rows(ship),
        (f"Greatest power{_basis(ship, 'shaft.*.power_kw', 'pod.*.power_kw')}", f"{rated:,.0f} kW"),
        (
            f"Generators{_basis(ship, 'generator*.power_kw')}",
            f"{len(sets)}, with {sum(each.power_kw for each in sets):,.0f} kW in all",
        ),
        ("Astern power", f"{100 * astern_kw / rated:.0f} % of ahead"),
        ("Full ahead to full astern", f"{_reversal_s(ship):.0f} s"),
        ("Time limit astern", "None"),
    ]
    return Tabulation("Engine", (), rows)


def _steering_times(ship: Ship) -> Iterator[tuple[str, str]]:
    profile = ship.profile
    modes = list(profile.modes.values())
    rates = {(mode.helm_deg, mode.steering_deg_s, mode.fast_steering_deg_s) for mode in modes}
    one_gear = len(rates) == 1 and not profile.has_fast_steering
    gear = profile.hard_over_mode
    basis = _basis(ship, f"mode.{gear.name}.steering_deg_s")
    title = "Hard over to hard over" if one_gear else f"Hard over to over, {gear.title}"
    yield title + basis, f"{gear.hard_over_s:.0f} s; {2 * gear.hard_over_s:.0f} s on one pump"
    for mode in modes[:1] if one_gear else modes:
        # As SOLAS counts it: from 35° to 5° short of that on the other side.
        helm = min(mode.helm_deg, 35.0)
        normal, fast = (
            (2 * helm - 5) / rate for rate in (mode.steering_deg_s, mode.fast_steering_deg_s)
        )
        yield (
            f"{helm:g}° over to {helm - 5:g}°" + ("" if one_gear else f", {mode.title}"),
            f"{normal:.0f} s" + ("" if fast == normal else f"; {fast:.0f} s fast"),
        )


def _steering(ship: Ship) -> Tabulation:
    profile = ship.profile
    gears = (
        _GEARS.get(unit.steering) or _RUDDERS.get(unit.rudder_type, "rudder")
        for unit in profile.units
    )
    rows = [("Steering", _counted(gears))]
    widest = max(mode.helm_deg for mode in profile.modes.values())
    rows.append(("Greatest angle", "Right round" if widest == FREE_ANGLE else f"{widest:g}°"))
    rows += _steering_times(ship)
    for index, thruster in enumerate(profile.thrusters):
        at_rest, fades = _thruster_effect(ship, thruster.key)
        rows.append(
            (
                f"{thruster.id.capitalize()} thruster{_basis(ship, f'thruster.{index}.power_kw')}",
                f"{thruster.power_kw:,.0f} kW, {at_rest:.1f} tf",
            )
        )
        rows.append(
            ("Half its force is lost at", f"{fades:.1f} kn" if fades else "No speed she makes")
        )
    if not profile.thrusters:
        rows.append(("Thrusters", "None"))
    return Tabulation("Steering and thrusters", (), rows)


def _thruster_effect(ship: Ship, key: str) -> tuple[float, float | None]:
    voyage = at_order(ship, "stop")
    voyage.order(f"{key}.pitch_pct", 100.0)
    voyage.sail(120.0, f"{key}.pitch_pct >= 100")
    at_rest = voyage.now[f"{key}.thrust_tf"]
    voyage.order("autopilot.mode", "heading")
    voyage.order("telegraph", "half-ahead")
    faded = voyage.sail(1800.0, f"{key}.thrust_tf < {_FADED * at_rest}")
    return at_rest, voyage.now["surge_kn"] if faded else None
