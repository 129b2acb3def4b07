"""Sets the inner state of the plant to suit a recorded frame whose signals have been put back."""

import math

from simulator.catalogue.signals import Frame
from simulator.physics.layout.plant import ON_LINE, REVERSING, RUNNING, Drive, Generator
from simulator.physics.layout.records import fill
from simulator.physics.plant.drive import heat_motor
from simulator.physics.plant.set_sequence import enter
from simulator.physics.plant.switchboard import island_of
from simulator.physics.state import State
from simulator.ships.profile import BUSES, ShipProfile


def follow_plant(state: State, ship: ShipProfile, recorded: Frame, sailed: Frame) -> None:
    """`sailed` is the frame from before the signals were put back."""

    def differs(name: str) -> bool:
        return recorded.get(name) != sailed.get(name)

    plant = state.vessel.plant
    for generator, profile in zip(state.generators, ship.generators, strict=True):
        if differs(f"{profile.key}.state"):
            _change_state(generator)
        if differs(f"{profile.key}.engine_kw"):
            engine = generator.engine_power / generator.rated_power
            generator.integral += engine - generator.engine
            generator.boost = max(generator.boost + engine - generator.engine, 0.0)
            generator.engine = engine
    for number, bus in enumerate(BUSES):
        section, island = plant.sections[number], island_of(plant, number)
        if section.live and (differs(f"bus.{bus}.live") or differs("plant.tie_closed")):
            rating = sum(each.rated_power * each.online for each in state.generators)
            fill(island, excitation=section.voltage, rating=rating, allowance=rating)
        if all(
            recorded[f"{unit.gear}.pumps"] > sailed[f"{unit.gear}.pumps"] for unit in ship.units
        ):
            section.live_time = math.inf if section.live else 0.0
        if differs(f"bus.{bus}.frequency_hz"):
            island.frequency = section.frequency
    for unit, described in zip(state.units, ship.units, strict=True):
        drive, link, key = unit.drive, unit.link, described.key
        if differs(f"dc.{described.id}.voltage_v"):
            link.charge = (link.voltage / link.rated_voltage) ** 2
        if differs(f"{key}.temperature_c"):
            _warm_to(drive, drive.temperature)
        if differs(f"{key}.state") and drive.state <= REVERSING:
            _restart(drive)


def _change_state(generator: Generator) -> None:
    enter(generator, generator.state)
    if generator.state == ON_LINE:
        generator.allowed = 1.0


def _warm_to(drive: Drive, temperature: float) -> None:
    """The temperature goes in a straight line with the heat."""
    ends = []
    for drive.heat in (0.0, 1.0):
        heat_motor(drive, 0.0)
        ends.append(drive.temperature)
    drive.heat, drive.temperature = (temperature - ends[0]) / (ends[1] - ends[0]), temperature


def _restart(drive: Drive) -> None:
    """It carries on with the load that it had."""
    fill(drive, speed_reference=drive.speed, power_reference=abs(drive.power))
    fill(drive, integral=drive.torque, wanted_torque=drive.torque)
    if drive.is_diesel and drive.target_speed:
        ordered = math.copysign(1.0, drive.target_speed)
        drive.direction = ordered if drive.state == RUNNING else -ordered
