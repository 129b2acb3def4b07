"""The orders that a ship accepts, and the values that make sense for each."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from simulator.files.errors import InputError, one_of, suggestion
from simulator.files.schema import normal_choice
from simulator.physics.layout.bridge import AUTOPILOT_MODES
from simulator.physics.layout.deck import LINE_ACTIONS, TUG_ACTIONS
from simulator.physics.layout.plant import SET_CONTROLS
from simulator.physics.layout.propulsion import PITCH_CONTROLS
from simulator.physics.layout.records import FieldPath
from simulator.physics.state import lies_in_the_world
from simulator.ships.profile import (
    ANCHOR_IDS,
    BUSES,
    FREE_ANGLE,
    LINE_IDS,
    MODES,
    TELEGRAPH_ORDERS,
    WIDEST_RUDDER,
    ShipProfile,
)
from simulator.ships.schema import WIDEST_TOE_IN

# What the telegraph reads once a lever has been moved by itself.
BY_LEVER = "by-lever"
TELEGRAPH_LABELS = (*TELEGRAPH_ORDERS, BY_LEVER)
STRONGEST_WIND_KN = 120.0
STRONGEST_CURRENT_KN = 15.0
HIGHEST_WAVES, LONGEST_WAVES, HIGHEST_TIDE = 20.0, 25.0, 20.0
CLEAREST_M, FASTEST_TARGET_KN = 50_000.0, 50.0
_LONGEST_TEXT = 2000
THICKEST_ICE = 10.0
HIGHEST_ICE_PRESSURE = 1000.0
# An order above the rating is limited under way. One this far above it is a slip of the pen.
_OVER_RATING = 2.0
_OF_THE_RUN = ("bookmark", "run.paused", "run.rate", "run.reset")


@dataclass(frozen=True)
class Order:
    name: str  # bare
    value: float | str
    vessel: str = ""  # as in an entry of the log


@dataclass(frozen=True)
class Failure:
    """How it is named in a list of failures."""

    of: str
    what: str

    def __str__(self) -> str:
        return f"{self.of}: {self.what}"


@dataclass(frozen=True)
class OrderKind:
    name: str
    unit: str
    description: str
    source: FieldPath  # where the state keeps its current value, if anywhere
    limits: tuple[float, float] | None = None  # for a number
    choices: tuple[str, ...] = ()  # for a word; with neither, the order is a flag
    labels: tuple[str, ...] = ()
    is_text: bool = False
    failure: Failure | None = None  # if it is one

    @property
    def is_the_worlds(self) -> bool:
        """It is the same order, whichever bridge gives it."""
        return lies_in_the_world(self.source) or self.name in _OF_THE_RUN

    @property
    def allowed(self) -> str:
        if self.is_text:
            return f"text of up to {_LONGEST_TEXT} letters"
        if self.limits:
            return f"a number from {self.limits[0]:g} to {self.limits[1]:g}"
        return one_of(self.choices) if self.choices else "true or false (or 1 or 0)"

    def read(self, value: object) -> Order:
        if self.is_text and isinstance(value, str) and len(value) <= _LONGEST_TEXT:
            return Order(self.name, value)
        if self.choices:
            word = normal_choice(value)
            if isinstance(word, str) and word in self.choices:
                return Order(self.name, word)
            raise InputError(f"must be {self.allowed}.{suggestion(str(word), self.choices)}")
        if isinstance(value, int | float) and not self.is_text:
            low, high = self.limits or (math.nan, math.nan)
            is_number = not isinstance(value, bool) and low <= value <= high
            if is_number or (self.limits is None and value in (0, 1)):
                return Order(self.name, float(value))
        raise InputError(f"must be {self.allowed}.")


def order_book(profile: ShipProfile, more: Iterable[OrderKind] = ()) -> dict[str, OrderKind]:
    kinds = (*_bridge(profile), *_autopilot(), *_machinery(profile), *_plant(profile))
    kinds += (*_failures(profile), *_watch(profile), *_deck(profile), *_weather(), *_ice())
    kinds += (*_session(), *more)
    return {kind.name: kind for kind in kinds}


def read_order(book: dict[str, OrderKind], name: str, value: object) -> Order:
    """Raises an InputError that says what is allowed, for the caller to give it a place."""
    if name not in book:
        group = [known for known in book if known.split(".")[0] == name.split(".")[0]]
        raise InputError(
            f"this ship has no such order.{suggestion(name, book)} "
            f"Allowed: {', '.join(group or book)}."
        )
    return book[name].read(value)


def _bridge(profile: ShipProfile) -> Iterator[OrderKind]:
    modes = tuple(profile.modes)
    yield OrderKind("mode", "", "Mode", ("bridge", "mode"), choices=modes, labels=MODES)
    most = FREE_ANGLE if profile.pods else WIDEST_RUDDER
    yield OrderKind(
        "helm_deg", "°", "Wheel, positive to starboard", ("bridge", "helm"), (-most, most)
    )
    yield OrderKind(
        "telegraph",
        "",
        "Telegraph, for all propellers",
        ("bridge", "telegraph"),
        choices=TELEGRAPH_ORDERS,
        labels=TELEGRAPH_LABELS,
    )
    yield OrderKind("fast_steering", "", "Fast steering rate", ("bridge", "fast_steering"))
    if profile.has_aft_bridge:
        yield OrderKind("aft_bridge", "", "Con her from the aft bridge", ("bridge", "aft"))
    yield OrderKind("whistle", "", "Sound the whistle", ("bridge", "whistle"))
    unplugged = ("bridge", "controller_lost")
    yield OrderKind("controller.lost", "", "A mapped controller has been unplugged", unplugged)
    yield OrderKind("load_programme", "", "Load programme", ("bridge", "load_programme"))


def _autopilot() -> Iterator[OrderKind]:
    modes = AUTOPILOT_MODES
    yield OrderKind("autopilot.mode", "", "Autopilot", ("autopilot", "mode"), None, modes, modes)
    for name, unit, description, field, most in (
        ("heading_deg", "°", "Heading to steer", "heading", 360.0),
        ("rot_deg_min", "°/min", "Rate of turn to hold", "rate", 600.0),
    ):
        yield OrderKind(f"autopilot.{name}", unit, description, ("autopilot", field), (-most, most))


def _machinery(profile: ShipProfile) -> Iterator[OrderKind]:
    for index, unit in enumerate(profile.units):
        key, drive = unit.key, ("units", index, "drive")
        rpm, power = _OVER_RATING * unit.rpm, _OVER_RATING * unit.power_kw
        if unit.kind == "pod":
            steering = ("units", index, "steering", "order")
            yield OrderKind(f"{key}.angle_deg", "°", "Direction of push", steering, (-360, 360))
        yield OrderKind(f"{key}.rpm", "rpm", "Speed", (*drive, "ordered_speed"), (-rpm, rpm))
        yield OrderKind(
            f"{key}.power_kw", "kW", "Power, or its cap", (*drive, "ordered_power"), (0, power)
        )
        if unit.controllable:
            pitch, controls = ("units", index, "propeller", "pitch"), PITCH_CONTROLS
            description = "A controllable pitch, negative astern"
            yield OrderKind(f"{key}.pitch_pct", "%", description, (*pitch, "order"), (-100, 100))
            name, chosen = f"{key}.pitch_control", (*pitch, "constant_rpm")
            yield OrderKind(name, "", "How its rpm follows", chosen, None, controls, controls)
        yield OrderKind(f"{key}.emergency_stop", "", "Emergency stop", (*drive, "emergency_stop"))
        sense = "clockwise" if unit.kind == "pod" else "to starboard"
        tiller = ("units", index, "steering", "tiller")
        yield OrderKind(
            f"{unit.gear}.tiller", "", f"Non-follow-up: 1 turns it {sense}", tiller, (-1, 1)
        )
    for index, thruster in enumerate(profile.thrusters):
        name, source = f"{thruster.key}.pitch_pct", ("thrusters", index, "order")
        yield OrderKind(name, "%", "Pitch, positive to starboard", source, (-100, 100))
        motor = ("thrusters", index, "wanted")
        yield OrderKind(f"{thruster.key}.running", "", "Its motor; any pitch starts it", motor)
    if profile.barge is not None:
        limits = (0.0, WIDEST_TOE_IN)
        yield OrderKind("tow.toe_in_deg", "°", "The tug's toe-in", ("lashing", "order"), limits)


def _plant(profile: ShipProfile) -> Iterator[OrderKind]:
    for index, generator in enumerate(profile.generators):
        name, source = f"{generator.key}.control", ("generators", index, "control")
        description = "Leave it to the power management, or hold it on or off"
        yield OrderKind(name, "", description, source, None, SET_CONTROLS, SET_CONTROLS)
    yield OrderKind("plant.tie_closed", "", "The bus tie", ("plant", "tie_wanted"))


def _failures(profile: ShipProfile) -> Iterator[OrderKind]:
    def failure(name: str, of: str, what: str, *source: str | int) -> OrderKind:
        return OrderKind(name, "", f"Failure: {what}", source, failure=Failure(of, what))

    for index, generator in enumerate(profile.generators):
        for field, what in (
            ("tripped", "trips"),
            ("start_fails", "fails to start"),
            ("fuel_lost", "loses its fuel"),
        ):
            name, of = f"{generator.key}.{field}", f"Generator {generator.number}"
            yield failure(name, of, what, "generators", index, field)
    for index, bus in enumerate(BUSES):
        source = ("plant", "sections", index, "fault")
        yield failure(f"bus.{bus}.fault", "Switchboard", f"short circuit, {bus}", *source)
    disabled = ("plant", "reduction_disabled")
    yield failure("plant.load_reduction_disabled", "Switchboard", "no load reduction", *disabled)
    for index, unit in enumerate(profile.units):
        of, at = f"{unit.id.capitalize()} {unit.kind}", ("units", index)
        yield failure(f"{unit.key}.tripped", of, "drive or engine trips", *at, "drive", "tripped")
        yield failure(
            f"{unit.gear}.pump_lost", of, "one steering pump lost", *at, "steering", "pump_lost"
        )
        yield failure(f"{unit.gear}.jammed", of, "steering jammed", *at, "steering", "jammed")
        if unit.controllable:
            stuck = (*at, "propeller", "pitch", "jammed")
            yield failure(f"{unit.key}.pitch_jammed", of, "pitch stuck", *stuck)
    for index, thruster in enumerate(profile.thrusters):
        of = f"{thruster.id.capitalize()} thruster"
        yield failure(f"{thruster.key}.tripped", of, "trips", "thrusters", index, "tripped")
    yield failure(
        "lines.brakes_seized", "Deck", "winch brakes do not render", "deck", "brakes_seized"
    )
    lost = ("bridge", "follow_up_lost")
    yield failure("steering.follow_up_lost", "Bridge", "only the tillers steer", *lost)
    yield failure("position.lost", "Bridge", "position lost", "navigation", "position_lost")
    drift = ("navigation", "gyro_drift")
    yield OrderKind(
        "gyro.drift_deg_min",
        "°/min",
        "Failure: gyro drift",
        drift,
        (-60, 60),
        failure=Failure("Bridge", "gyro drifts"),
    )


def _deck(profile: ShipProfile) -> Iterator[OrderKind]:
    for index, name in enumerate(LINE_IDS):
        source = ("deck", "lines", index, "action")
        yield OrderKind(
            f"line.{name}.action", "", "Work it", source, None, LINE_ACTIONS, LINE_ACTIONS
        )
    yield OrderKind("lines.action", "", "The same for all lines", (), None, LINE_ACTIONS)
    for index, name in enumerate(ANCHOR_IDS):
        description, source = (
            "Let go and veer, or heave, to this length",
            ("deck", "anchors", index, "order"),
        )
        yield OrderKind(
            f"anchor.{name}.chain_m", "m", description, source, (0, profile.deck.chain_m)
        )
    for index, tug in enumerate(profile.deck.tugs):
        key, at = tug.key, ("deck", "tugs", index)
        yield OrderKind(
            f"{key}.action", "", "Her job", (*at, "action"), None, TUG_ACTIONS, TUG_ACTIONS
        )
        description = "The way that she moves the ship, from its head: 90 is to starboard"
        yield OrderKind(f"{key}.direction_deg", "°", description, (*at, "direction"), (-360, 360))
        yield OrderKind(f"{key}.power_pct", "%", "Her power", (*at, "order"), (0, 100))


def _watch(profile: ShipProfile) -> Iterator[OrderKind]:
    alerts = tuple(rule.id for rule in profile.rules if rule.priority != "advice")
    yield OrderKind("alert.acknowledge", "", "Acknowledge the alert of this id", (), None, alerts)
    yield OrderKind("alert.silence", "", "Silence the alerts for 30 s", ())
    yield OrderKind("coach.enabled", "", "Show the coach's advice", ("bridge", "coach"))
    guides = ("none", *(procedure.id for procedure in profile.procedures))
    source = ("bridge", "procedure")
    yield OrderKind("coach.procedure", "", "Step-by-step guidance", source, None, guides, guides)


def _session() -> Iterator[OrderKind]:
    yield OrderKind("message", "", "A message to the trainee", (), is_text=True)
    yield OrderKind("bookmark", "", "A mark on the debrief's timeline", (), is_text=True)
    # A station's orders to the clock. From an event, or with no screen, they are only recorded.
    yield OrderKind("run.paused", "", "From a station: pause the run", ())
    yield OrderKind("run.rate", "", "From a station: compress time", (), (0, 1000))
    yield OrderKind("run.reset", "", "From a station: start the exercise again", ())


def _ice() -> Iterator[OrderKind]:
    yield OrderKind(
        "ice.thickness_m",
        "m",
        "Ice outside the zones",
        ("world", "ice", "thickness"),
        (0, THICKEST_ICE),
    )
    limits = (0.0, HIGHEST_ICE_PRESSURE)
    yield OrderKind(
        "ice.pressure_kn_per_m", "kN/m", "Pressure in the ice", ("world", "ice", "pressure"), limits
    )


def _weather() -> Iterator[OrderKind]:
    for name, unit, description, field, most in (
        ("wind_kn", "kn", "Wind speed", "wind_speed", STRONGEST_WIND_KN),
        ("wind_from_deg", "°", "Where the wind comes from", "wind_from", 360.0),
        ("current_kn", "kn", "Current speed", "current_speed", STRONGEST_CURRENT_KN),
        ("current_to_deg", "°", "Where the current sets", "current_to", 360.0),
    ):
        limits = (-most if unit == "°" else 0.0, most)
        yield OrderKind(f"weather.{name}", unit, description, ("world", "weather", field), limits)
    sight = ("world", "weather", "visibility")
    yield OrderKind("weather.visibility_m", "m", "Visibility", sight, (10, CLEAREST_M))
    yield OrderKind("weather.snow", "", "Falling snow", ("world", "weather", "snow"))
    yield OrderKind("weather.gusts", "", "Gusts about the mean wind", ("world", "weather", "gusty"))
    for name, unit, description, field, limits in (
        (
            "wave_height_m",
            "m",
            "Significant wave height. It resets the period",
            "wave_height",
            (0.0, HIGHEST_WAVES),
        ),
        (
            "wave_period_s",
            "s",
            "Peak period; 0 is the usual one for that height",
            "wave_period",
            (0.0, LONGEST_WAVES),
        ),
        ("wave_from_deg", "°", "Where the waves come from", "wave_from", (-360.0, 360.0)),
    ):
        yield OrderKind(f"weather.{name}", unit, description, ("world", "weather", field), limits)
    limits = (-HIGHEST_TIDE, HIGHEST_TIDE)
    yield OrderKind("water.tide_m", "m", "Height of tide", ("world", "water", "tide"), limits)
    yield OrderKind(
        "water.tide_rise_m_h", "m/h", "Its rise", ("world", "water", "tide_rate"), (-5, 5)
    )
