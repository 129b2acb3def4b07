"""The signal catalogue: the one name, unit and description of everything that can be read."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from simulator.arrays import Floats, Frames
from simulator.orders import order_book
from simulator.physics.records import FieldPath, word_index
from simulator.physics.state import Simulation, State
from simulator.ships.profile import MODES, ShipProfile, UnitProfile
from simulator.units import PERCENT, SI_VALUE

SIDE_FORCE_PARTS = {
    "lift": "Lift in the race (Y1), to starboard",
    "drift": "Lift lost to drift (Y2), to starboard",
    "race": "Race turned aside (Y3), to starboard",
    "stabilising": "Stabilising force (Y4), to starboard",
}


@dataclass(frozen=True)
class Signal:
    name: str
    unit: str
    description: str
    labels: tuple[str, ...] = ()  # for a signal whose value is the index of a word


@dataclass(frozen=True)
class Tap:
    """Where a signal is found in the state. One of its units is `size` in SI."""

    signal: Signal
    source: FieldPath
    size: float


class Catalogue:
    """The signals of one run, in the order of its columns."""

    def __init__(self, signals: Sequence[Signal]) -> None:
        self.signals = tuple(signals)
        self.columns = {signal.name: column for column, signal in enumerate(signals)}

    def __getitem__(self, name: str) -> Signal:
        return self.signals[self.columns[name]]

    def __contains__(self, name: str) -> bool:
        return name in self.columns

    def __len__(self) -> int:
        return len(self.signals)


class Frame:
    """Every signal at one moment."""

    def __init__(self, catalogue: Catalogue, row: Frames) -> None:
        self._catalogue = catalogue
        self._values: list[float] = row.tolist()

    def __getitem__(self, name: str) -> float:
        return self._values[self._catalogue.columns[name]]

    def get(self, name: str, default: float = 0.0) -> float:
        """For a signal that some ships, or older recordings, do not have."""
        return self[name] if name in self._catalogue else default

    def label(self, name: str) -> str:
        return self._catalogue[name].labels[int(self[name])]


class Wiring:
    """The catalogue of a ship, with what the kernel needs to fill a frame."""

    def __init__(self, profile: ShipProfile, state: State) -> None:
        taps = list(_taps(profile, state))
        self.catalogue = Catalogue([tap.signal for tap in taps])
        self.sources = np.array([word_index(Simulation, tap.source) for tap in taps], np.int64)
        self.scales: Floats = np.array([1.0 / tap.size for tap in taps])


def _tap(name: str, unit: str, description: str, *source: str | int, size: float = 0.0) -> Tap:
    return Tap(Signal(name, unit, description), source, size or SI_VALUE[unit])


def _taps(profile: ShipProfile, state: State) -> Iterator[Tap]:
    yield from _motion()
    yield Tap(Signal("mode", "", "Propulsion mode", MODES), ("bridge", "mode"), 1.0)
    yield _tap("helm_deg", "°", "Mean helm of the rudders or pods", "readings", "helm")
    yield _tap("autopilot.off_course", "", "1 while off course", "autopilot", "off_course")
    for index, unit in enumerate(profile.units):
        yield from _unit(unit, index, state.units[index].drive.rated_torque)
    for index, thruster in enumerate(profile.thrusters):
        key, at = thruster.key, ("thrusters", index)
        yield _tap(f"{key}.pitch_pct", "%", "Pitch, positive to starboard", *at, "pitch")
        yield _tap(f"{key}.thrust_tf", "tf", "Side force, after suction", *at, "force", "y")
        yield _tap(f"{key}.power_kw", "kW", "Motor's shaft power", *at, "power")
        yield _tap(f"{key}.rpm", "rpm", "Propeller speed", *at, "speed")
        yield _tap(f"{key}.torque_knm", "kN·m", "Propeller torque", *at, "torque")
        yield _tap(f"{key}.current_a", "A", "Motor current", *at, "current")
    if profile.barge is not None:
        yield _tap("tow.toe_in_deg", "°", "The tug's toe-in", "lashing", "toe_in")
        yield _tap("tow.x_m", "m", "The barge's midship, ahead of the tug's", "hulls", 1, "x")
        yield _tap("tow.y_m", "m", "And to starboard of it", "hulls", 1, "y")
    yield from _plant(profile, state)
    yield from _surroundings()
    yield from _ice()
    for order in order_book(profile).values():
        signal = Signal(f"order.{order.name}", order.unit, order.description, order.labels)
        yield Tap(signal, order.source, SI_VALUE[order.unit])


def _motion() -> Iterator[Tap]:
    yield _tap("time_s", "s", "Time since the start", "readings", "time")
    yield _tap("north_m", "m", "Position of midship, north", "motion", "north")
    yield _tap("east_m", "m", "Position of midship, east", "motion", "east")
    yield _tap("heading_deg", "°", "Heading, 0 to 360", "readings", "heading")
    yield _tap("surge_kn", "kn", "Speed ahead, through the water", "motion", "u")
    yield _tap("sway_kn", "kn", "Speed to starboard, through the water", "motion", "v")
    yield _tap("speed_kn", "kn", "Speed through the water, never negative", "readings", "speed")
    yield _tap("sog_kn", "kn", "Speed over the ground", "readings", "ground_speed")
    yield _tap("cog_deg", "°", "Course over the ground", "readings", "course")
    yield _tap("rot_deg_min", "°/min", "Rate of turn, positive to starboard", "motion", "r")
    yield _tap("ground_surge_kn", "kn", "Speed ahead, over the ground", "readings", "ground_surge")
    for end in ("bow", "stern"):
        description = f"The {end}'s speed to starboard, over the ground"
        yield _tap(f"{end}_sway_kn", "kn", description, "readings", f"{end}_sway")
    yield _tap("pivot_m", "m", "Pivot point, forward of midship", "readings", "pivot")
    yield _tap("heading_total_deg", "°", "Heading that counts whole turns", "motion", "heading")
    yield _tap("distance_m", "m", "Distance run over the ground", "motion", "distance")
    yield _tap("yaw.amplitude_deg", "°", "Amplitude of her yawing, or 0", "yawing", "amplitude")
    yield _tap("yaw.period_s", "s", "Its period", "yawing", "period")
    yield _tap("yaw.sweep_m", "m", "How far it carries her sideways", "yawing", "sweep")


def _unit(unit: UnitProfile, index: int, rated_torque: float) -> Iterator[Tap]:
    key, at = unit.key, ("units", index)
    drive = (*at, "drive")
    if unit.kind == "pod":
        yield _tap(f"{key}.angle_deg", "°", "Direction of push", *at, "steering", "angle")
    yield _tap(f"{key}.rpm", "rpm", "Propeller speed", *drive, "speed")
    yield _tap(f"{key}.power_kw", "kW", "Shaft power, negative when braking", *drive, "power")
    percent = PERCENT * rated_torque
    yield _tap(f"{key}.torque_pct", "%", "Motor torque, of rated", *drive, "torque", size=percent)
    yield _tap(f"{key}.current_a", "A", "Motor current", *drive, "current")
    yield _tap(f"{key}.temperature_c", "°C", "Motor's windings", *drive, "temperature")
    milling = (*at, "milling", "torque")
    yield _tap(f"{key}.milling_pct", "%", "Torque from ice, of rated", *milling, size=percent)
    yield _tap(f"{key}.thrust_tf", "tf", "Thrust, after wash losses", *at, "thrust")
    yield _tap(f"{key}.on_power", "", "1 in Power control, 0 in Speed", *drive, "on_power")
    yield from _force(key, "Its force on the ship", *at, "force")
    if unit.kind == "pod":
        yield _tap(f"{key}.wash_loss_pct", "%", "Thrust lost to wash", *at, "pod", "loss")
    else:
        rudder = f"rudder.{unit.id}"
        yield _tap(f"{rudder}.angle_deg", "°", "Rudder angle", *at, "steering", "angle")
        yield from _force(rudder, "Its force on the ship", *at, "rudder_force")
        for part, description in SIDE_FORCE_PARTS.items() if unit.steering != "rudder" else ():
            yield _tap(f"{rudder}.{part}_tf", "tf", description, *at, "rudder", f"{part}_part")


def _force(key: str, description: str, *source: str | int) -> Iterator[Tap]:
    yield _tap(f"{key}.force_x_tf", "tf", f"{description}, ahead", *source, "x")
    yield _tap(f"{key}.force_y_tf", "tf", f"{description}, to starboard", *source, "y")


def _plant(profile: ShipProfile, state: State) -> Iterator[Tap]:
    for index in range(len(profile.generators_kw)):
        key, at = f"gen.{index + 1}", ("generators", index)
        yield _tap(f"{key}.online", "", "1 while on the switchboard", *at, "online")
        yield _tap(f"{key}.power_kw", "kW", "Electrical power", *at, "power")
        yield _tap(f"{key}.load_pct", "%", "Load, of the engine's rating", *at, "load")
        yield _tap(f"{key}.engine_kw", "kW", "Engine's shaft power", *at, "engine_power")
        yield _tap(f"{key}.current_a", "A", "Generator current", *at, "current")
    volts, hertz = state.sim.plant.rated_voltage, state.sim.plant.rated_frequency
    yield _tap("bus.main.voltage_v", "V", "Switchboard voltage", "plant", "voltage", size=1 / volts)
    yield _tap("bus.main.frequency_hz", "Hz", "Its frequency", "plant", "frequency", size=1 / hertz)
    yield _tap("plant.hotel_kw", "kW", "Hotel load", "plant", "hotel")
    yield _tap("plant.loss_kw", "kW", "Losses between switchboard and shafts", "plant", "loss")
    yield _tap("plant.spare_kw", "kW", "Power on line and unused", "plant", "spare")
    yield _tap("plant.limiting", "", "1 while the plant holds the motors back", "plant", "limiting")
    yield _tap("plant.blackout", "", "1 while the switchboard is dead", "plant", "blackout")
    for index, unit in enumerate(profile.units):
        key, link = f"dc.{unit.id}", ("units", index, "link")
        yield _tap(f"{key}.voltage_v", "V", "DC bus voltage", *link, "voltage")
        yield _tap(f"{key}.power_kw", "kW", "Power in; negative when fed back", *link, "supply")
        yield _tap(f"{key}.brake_kw", "kW", "Power into the braking resistor", *link, "brake")


def _ice() -> Iterator[Tap]:
    for name, unit, description, field in (
        ("ice.thickness_m", "m", "Thickness of the ice round her", "around_thickness"),
        ("ice.concentration_tenths", "tenths", "Its concentration", "around_concentration"),
        ("ice.breaking_m", "m", "Unbroken ice at her leading end", "met_thickness"),
        ("ice.brash_m", "m", "Brash there", "met_brash"),
        ("ice.keel_m", "m", "A ridge's keel there", "met_keel"),
        ("ice.resistance_tf", "tf", "Resistance to her going ahead or astern", "resistance"),
        ("ice.flush_pct", "%", "The pods' wash along the hull; 100 at full thrust", "flush"),
        ("ice.grip_pct", "%", "How far ice under pressure has closed on her", "grip"),
        (
            "ice.closure_m",
            "m",
            "How far each side of a channel has closed since the start",
            "closure",
        ),
        ("ice.beset", "", "1 while the ice holds her against much thrust", "beset"),
        ("polaris.rio", "", "POLARIS risk index; negative is elevated risk", "risk_index"),
        ("polaris.speed_limit_kn", "kn", "Its limit: 99 for none, 0 for keep out", "speed_limit"),
    ):
        yield _tap(name, unit, description, "ice", field)


def _surroundings() -> Iterator[Tap]:
    yield _tap("ukc_m", "m", "Water under the keel, after squat", "readings", "clearance")
    yield _tap("squat_m", "m", "Squat", "readings", "squat")
    yield _tap("aground", "", "1 while the keel touches", "readings", "aground")
    yield _tap("wind.relative_kn", "kn", "Wind felt on board", "readings", "wind_speed")
    yield _tap("wind.relative_deg", "°", "Its angle off the bow", "readings", "wind_angle")
    for key, description in (
        ("wind", "The wind's force"),
        ("hull", "The water's force"),
        ("ice", "The ice's force"),
    ):
        yield from _force(key, description, f"{key}_force")
        moment = f"{description}: its moment about midship"
        yield _tap(f"{key}.moment_tf_m", "tf·m", moment, f"{key}_force", "n")
