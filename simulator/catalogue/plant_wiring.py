"""Where in the state each signal of the power plant is found."""

from collections.abc import Iterator

from simulator.catalogue.signals import FLAG, Tap, tap, word_tap
from simulator.physics.layout.plant import SET_STATES, TRIPS
from simulator.physics.state import State
from simulator.ships.profile import BUSES, ShipProfile


def plant_taps(profile: ShipProfile, state: State) -> Iterator[Tap]:
    for index, generator in enumerate(profile.generators):
        key, at = generator.key, ("generators", index)
        yield tap(f"{key}.online", FLAG, "1 while on the switchboard", *at, "online")
        yield tap(f"{key}.power_kw", "kW", "Electrical power", *at, "power")
        yield tap(f"{key}.load_pct", "%", "Load, of the engine's rating", *at, "load")
        yield tap(f"{key}.engine_kw", "kW", "Engine's shaft power", *at, "engine_power")
        yield tap(f"{key}.current_a", "A", "Generator current", *at, "current")
        yield word_tap(f"{key}.state", "What it is doing", SET_STATES, *at, "state")
        yield word_tap(f"{key}.trip", "What has tripped it", TRIPS, *at, "trip")
    volts, hertz = state.vessel.plant.rated_voltage, state.vessel.plant.rated_frequency
    for index, bus in enumerate(BUSES):
        key, section = f"bus.{bus}", ("plant", "sections", index)
        yield tap(
            f"{key}.voltage_v", "V", "Switchboard voltage", *section, "voltage", size=1 / volts
        )
        yield tap(
            f"{key}.frequency_hz", "Hz", "Its frequency", *section, "frequency", size=1 / hertz
        )
        yield tap(f"{key}.live", FLAG, "1 while it has power", *section, "live")
        yield tap(
            f"{key}.hotel_kw",
            "kW",
            "Its hotel load",
            *section,
            "hotel_share",
            size=2000 / state.vessel.plant.hotel_demand,
        )
    for name, unit, description, field in (
        ("hotel_kw", "kW", "Hotel load", "hotel"),
        ("loss_kw", "kW", "Losses between switchboard and shafts", "loss"),
        ("spare_kw", "kW", "Power on line and unused", "spare"),
        ("sets_online", "", "How many sets are on line", "sets_online"),
        ("tie_closed", FLAG, "1 while the bus tie is closed", "tie_closed"),
        ("tie_kw", "kW", "Power through it, from port to starboard", "tie_flow"),
        ("limiting", FLAG, "1 while the plant holds the motors back", "limiting"),
        ("blackout", FLAG, "1 while the whole switchboard is dead", "blackout"),
        ("fuel_kg_h", "kg/h", "Fuel burnt by all engines, as diesel oil", "fuel_rate"),
        ("fuel_kg", "kg", "Fuel burnt since the start", "fuel"),
        ("energy_kwh", "kWh", "Energy from generators and main diesels since the start", "energy"),
        ("braking_kwh", "kWh", "Energy taken from the shafts by braking since the start", "braked"),
        ("resistor_kwh", "kWh", "Energy burnt in the braking resistors since the start", "burnt"),
    ):
        yield tap(f"plant.{name}", unit, description, "plant", field)
    for unit_profile in profile.drives:
        key, link = f"dc.{unit_profile.id}", ("units", profile.units.index(unit_profile), "link")
        yield tap(f"{key}.voltage_v", "V", "DC bus voltage", *link, "voltage")
        yield tap(f"{key}.power_kw", "kW", "Power in; negative when fed back", *link, "supply")
        yield tap(f"{key}.brake_kw", "kW", "Power into the braking resistor", *link, "brake")
        yield tap(
            f"{key}.resistor_heat_pct", "%", "Its heat; it drops out at 100", *link, "resistor_heat"
        )
