"""The layout of the power plant. A state is a float, the index of its word, to be a signal."""

from typing import Annotated

MAX_GENERATORS = 12
SECTIONS = 2  # port and starboard

SET_CONTROLS = ("auto", "run", "stop")
AUTO, RUN, STOP = 0.0, 1.0, 2.0
SET_STATES = (
    "standby",
    "starting",
    "synchronising",
    "loading",
    "on-line",
    "unloading",
    "failed-to-start",
    "tripped",
)
STANDBY, STARTING, SYNCHRONISING, LOADING, ON_LINE, UNLOADING, FAILED, TRIPPED = map(
    float, range(8)
)
TRIPS = (
    "none",
    "fault",
    "overload",
    "under-frequency",
    "over-frequency",
    "reverse-power",
    "under-voltage",
)
NO_TRIP, FAULT, OVERLOAD, UNDER_FREQUENCY, OVER_FREQUENCY, REVERSE_POWER, UNDER_VOLTAGE = map(
    float, range(7)
)
DRIVE_STATES = (
    "running",
    "reversing",
    "restarting",
    "emergency-stop",
    "tripped",
    "no-supply",
    "over-voltage",
    "too-hot",
)
RUNNING, REVERSING, RESTARTING, STOPPED, FAULTY, NO_SUPPLY, OVER_VOLTAGE, TOO_HOT = map(
    float, range(8)
)


class Drive:
    """A motor with its controller, or a diesel engine with its governor."""

    rated_power: float
    rated_speed: float
    rated_torque: float
    rated_current: float
    inertia: float
    feed: Annotated[list[float], SECTIONS]  # the share of its power from each
    is_diesel: int
    holds_rpm: int  # against a load that comes and goes with the pitch
    reversing_time: float
    reversing_speed: float
    # Set by the mode.
    holds_power: float
    speed_limit: float
    power_limit: float
    torque_limit: float
    ramp: float  # share of the rated speed or power per second
    # As ordered, and as the mode passes the order on.
    ordered_speed: float
    ordered_power: float
    power_capped: float
    target_speed: float
    target_power: float
    tripped: float
    emergency_stop: float
    # State.
    state: float  # the index into DRIVE_STATES
    restart_time: float
    fed: float  # the share of its supply that is alive
    direction: float  # of a diesel's cams or gearbox
    reversing_for: float
    speed: float
    sensed_speed: float
    speed_reference: float
    power_reference: float
    torque_reference: float
    integral: float
    wanted_torque: float
    shortfall: float  # ordered power that the torque limit keeps from the propeller
    on_power: float
    torque: float
    power: float
    current: float
    heat: float  # 1 after long running at rated torque
    temperature: float  # °C


class DcLink:
    rated_voltage: float
    resistor_power: float
    charge: float  # voltage squared, per unit
    voltage: float
    supply: float  # from the rectifier; negative when feeding back
    steady_supply: float
    brake: float
    resistor_heat: float  # 1 at its trip
    resistor_out: float


class Generator:
    rated_power: float  # of the engine
    section: int
    # Orders and failures.
    control: float
    tripped: float
    start_fails: float
    fuel_lost: float
    # State.
    state: float
    state_time: float
    trip: float
    online: float
    overload_time: float
    reverse_time: float
    # Per unit of the engine's rating.
    allowed: float  # ramps between 0 and 1 as it is loaded or unloaded
    integral: float
    engine: float
    boost: float  # the load that the turbocharger is ready for
    load: float
    # In SI units.
    power: float  # electrical
    engine_power: float
    current: float


class Section:
    """Half of the switchboard."""

    fault: float
    live: float
    live_time: float
    frequency: float  # per unit, as is the next
    voltage: float
    hotel_share: float  # of its hotel load, that is connected
    load: float


class Island:
    """The sets and loads that are joined: one section, or both while the tie is closed."""

    frequency: float  # per unit, as are the next two
    voltage: float
    excitation: float
    rating: float  # of the sets on line
    capacity: float  # less what they have yet to be loaded with
    ready: float  # what they could give this instant
    driving: float
    load: float
    reactive_load: float
    other_load: float  # all but the drives
    demand: float  # of the drives
    allowance: float
    granted: float
    off_frequency_time: float
    low_voltage_time: float
    short_time: float
    surplus_time: float


class Plant:
    rated_voltage: float
    rated_frequency: float
    hotel_demand: float
    start_load: float  # per unit, above which a standby set is started
    least_sets: int
    # Orders and failures.
    tie_wanted: float
    reduction_disabled: float
    # State.
    tie_closed: float
    tie_time: float
    sections: Annotated[list[Section], SECTIONS]
    islands: Annotated[list[Island], SECTIONS]
    # Readings.
    blackout: float
    hotel: float
    loss: float
    spare: float
    limiting: float
    sets_online: float
    tie_flow: float
    fuel_rate: float
    fuel: float
    energy: float
    burnt: float
    braked: float
