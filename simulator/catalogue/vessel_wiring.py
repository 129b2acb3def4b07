"""Where in the state each signal of a ship is found."""

from collections.abc import Iterator

from simulator.basics.units import PERCENT
from simulator.catalogue.harbour_wiring import harbour_taps
from simulator.catalogue.plant_wiring import plant_taps
from simulator.catalogue.signals import (
    FLAG,
    SIDE_FORCE_PARTS,
    Tap,
    force_taps,
    tap,
    word_tap,
)
from simulator.physics.layout.plant import DRIVE_STATES
from simulator.physics.state import State
from simulator.ships.profile import MODES, ShipProfile, UnitProfile


def vessel_taps(profile: ShipProfile, state: State) -> Iterator[Tap]:
    yield from _motion()
    yield word_tap("mode", "Propulsion mode", MODES, "bridge", "mode")
    yield tap("helm_deg", "°", "Mean helm of the rudders or pods", "readings", "helm")
    yield tap("autopilot.off_course", FLAG, "1 while off course", "autopilot", "off_course")
    overpowered = "1 while she swings against the autopilot's full helm"
    yield tap("autopilot.overpowered", FLAG, overpowered, "autopilot", "overpowered")
    for index, unit in enumerate(profile.units):
        yield from _unit(unit, index, state.units[index].drive.rated_torque)
    for index, thruster in enumerate(profile.thrusters):
        key, at = thruster.key, ("thrusters", index)
        yield tap(f"{key}.pitch_pct", "%", "Pitch, positive to starboard", *at, "pitch")
        yield tap(f"{key}.thrust_tf", "tf", "Side force, after suction", *at, "force", "y")
        yield tap(f"{key}.power_kw", "kW", "Motor's shaft power", *at, "power")
        yield tap(f"{key}.rpm", "rpm", "Propeller speed", *at, "speed")
        yield tap(f"{key}.torque_knm", "kN·m", "Propeller torque", *at, "torque")
        yield tap(f"{key}.current_a", "A", "Motor current", *at, "current")
        yield tap(f"{key}.running", FLAG, "1 while its motor is up to speed", *at, "running")
    if profile.barge is not None:
        yield tap("tow.toe_in_deg", "°", "The tug's toe-in", "lashing", "toe_in")
        yield tap("tow.x_m", "m", "The barge's midship, ahead of the tug's", "hulls", 1, "x")
        yield tap("tow.y_m", "m", "And to starboard of it", "hulls", 1, "y")
    yield from plant_taps(profile, state)
    yield from _surroundings()
    yield from _ice()
    yield from harbour_taps(profile)


def _motion() -> Iterator[Tap]:
    yield tap("time_s", "s", "Time since the start", "world", "readings", "time")
    yield tap("north_m", "m", "Position of midship, north", "motion", "north")
    yield tap("east_m", "m", "Position of midship, east", "motion", "east")
    yield tap("heading_deg", "°", "True heading, 0 to 360", "readings", "heading")
    yield tap("surge_kn", "kn", "Speed ahead, through the water", "motion", "u")
    yield tap("sway_kn", "kn", "Speed to starboard, through the water", "motion", "v")
    yield tap("speed_kn", "kn", "Speed through the water, never negative", "readings", "speed")
    yield tap("sog_kn", "kn", "Speed over the ground", "readings", "ground_speed")
    yield tap("cog_deg", "°", "True course over the ground", "readings", "course")
    yield tap("rot_deg_min", "°/min", "Rate of turn, positive to starboard", "motion", "r")
    yield tap("ground_surge_kn", "kn", "Speed ahead, over the ground", "readings", "ground_surge")
    for end in ("bow", "stern"):
        description = f"The {end}'s speed to starboard, over the ground"
        yield tap(f"{end}_sway_kn", "kn", description, "readings", f"{end}_sway")
    yield tap("pivot_m", "m", "Pivot point, forward of midship", "readings", "pivot")
    yield tap("heading_total_deg", "°", "Heading that counts whole turns", "motion", "true_heading")
    for name, description, *source in (
        ("heading", "Heading from the chart's own north", "readings", "chart_heading"),
        ("convergence", "How far that lies east of true north", "motion", "lean", "convergence"),
        (
            "shear",
            "The same, in an area of format 1",
            "motion",
            "lean",
            "shear",
        ),
    ):
        yield tap(f"chart.{name}_deg", "°", description, *source)
    yield tap("distance_m", "m", "Distance run over the ground", "motion", "distance")
    yield tap("heel_deg", "°", "Estimated heel to starboard", "readings", "heel")
    yield tap("vibration_pct", "%", "The worst propeller's vibration", "readings", "vibration")
    yield tap("gyro.heading_deg", "°", "Heading by the gyro", "readings", "gyro_heading")
    yield tap("gyro.error_deg", "°", "How much too high it reads", "navigation", "gyro_error")
    for axis in ("north", "east"):
        description = f"Position on the chart, {axis}: dead reckoning while it is lost"
        yield tap(f"position.{axis}_m", "m", description, "readings", f"reckoned_{axis}")
    yield tap("yaw.amplitude_deg", "°", "Amplitude of her yawing, or 0", "yawing", "amplitude")
    yield tap("yaw.period_s", "s", "Its period", "yawing", "period")
    yield tap("yaw.sweep_m", "m", "How far it carries her sideways", "yawing", "sweep")


def _unit(unit: UnitProfile, index: int, rated_torque: float) -> Iterator[Tap]:
    key, at = unit.key, ("units", index)
    drive = (*at, "drive")
    if unit.kind == "pod":
        yield tap(f"{key}.angle_deg", "°", "Direction of push", *at, "steering", "angle")
    yield tap(f"{key}.rpm", "rpm", "Propeller speed", *drive, "speed")
    if unit.controllable:
        pitch = (*at, "propeller", "pitch")
        yield tap(
            f"{key}.pitch_pct", "%", "A controllable pitch, negative astern", *pitch, "actual"
        )
        description = "1 while the load control holds the pitch below its order"
        yield tap(f"{key}.load_control", FLAG, description, *pitch, "held_back")
    yield tap(f"{key}.power_kw", "kW", "Shaft power, negative when braking", *drive, "power")
    percent = PERCENT * rated_torque
    yield tap(f"{key}.torque_pct", "%", "Motor torque, of rated", *drive, "torque", size=percent)
    yield word_tap(f"{key}.state", "Its drive or engine", DRIVE_STATES, *drive, "state")
    if not unit.diesel:
        yield tap(f"{key}.current_a", "A", "Motor current", *drive, "current")
        yield tap(f"{key}.temperature_c", "°C", "Motor's windings", *drive, "temperature")
        yield tap(f"{key}.supply_pct", "%", "Share of its supply that is alive", *drive, "fed")
    yield tap(f"{key}.vibration_pct", "%", "Vibration, of the limit", *at, "vibration")
    gear = (*at, "steering")
    yield tap(f"{unit.gear}.slew_deg_s", "°/s", "How fast it is turning", *gear, "turning")
    yield tap(f"{unit.gear}.pumps", "", "Steering pumps running, of two", *gear, "pumps")
    yield tap(f"{unit.gear}.by_tiller", FLAG, "1 while out of follow-up", *gear, "by_tiller")
    milling = (*at, "milling", "torque")
    yield tap(f"{key}.milling_pct", "%", "Torque from ice, of rated", *milling, size=percent)
    yield tap(f"{key}.thrust_tf", "tf", "Thrust, after wash losses", *at, "thrust")
    yield tap(f"{key}.on_power", FLAG, "1 in Power control, 0 in Speed", *drive, "on_power")
    yield from force_taps(key, "Its force on the ship", *at, "force")
    if unit.kind == "pod":
        yield tap(f"{key}.wash_loss_pct", "%", "Thrust lost to wash", *at, "pod", "loss")
        struck = (*at, "pod", "neighbour_loss")
        yield tap(f"{key}.struck_pct", "%", "Of that, to the wash of other pods", *struck)
    else:
        rudder = f"rudder.{unit.id}"
        yield tap(f"{rudder}.angle_deg", "°", "Rudder angle", *at, "steering", "angle")
        yield from force_taps(rudder, "Its force on the ship", *at, "rudder_force")
        for part, description in SIDE_FORCE_PARTS.items() if unit.steering != "rudder" else ():
            yield tap(f"{rudder}.{part}_tf", "tf", description, *at, "rudder", f"{part}_part")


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
        ("ice.beset", FLAG, "1 while the ice holds her against much thrust", "beset"),
        ("polaris.rio", "", "POLARIS risk index; negative is elevated risk", "risk_index"),
        ("polaris.speed_limit_kn", "kn", "Its limit: 99 for none, 0 for keep out", "speed_limit"),
    ):
        whose = ("world", "ice") if field == "closure" else ("ice",)
        yield tap(name, unit, description, *whose, field)


def _surroundings() -> Iterator[Tap]:
    yield tap("wind.relative_kn", "kn", "Wind felt on board", "readings", "wind_speed")
    yield tap("wind.relative_deg", "°", "Its angle off the bow", "readings", "wind_angle")
    for key, description in (
        ("wind", "The wind's force"),
        ("hull", "The water's force"),
        ("ice", "The ice's force"),
    ):
        yield from force_taps(key, description, f"{key}_force", moment=True)
