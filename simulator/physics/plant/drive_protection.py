"""What stops a drive, and its restart once the cause has gone. Every setting is assumed."""

from simulator.physics.compile.jit import kernel
from simulator.physics.layout.plant import (
    FAULTY,
    NO_SUPPLY,
    OVER_VOLTAGE,
    RESTARTING,
    REVERSING,
    RUNNING,
    STOPPED,
    TOO_HOT,
    DcLink,
    Drive,
)

_LOWEST_CHARGE, _HIGHEST_CHARGE = 0.7**2, 1.25**2
_TRIP_TEMPERATURE, _RESET_TEMPERATURE = 160.0, 135.0  # °C
_CAUSE_SHOWN, _RESTART = 5.0, 30.0  # s


@kernel
def _reason_to_stop(drive: Drive, link: DcLink) -> float:
    if drive.emergency_stop:
        return STOPPED
    if drive.tripped:
        return FAULTY
    if drive.is_diesel:
        return NO_SUPPLY if drive.fed == 0.0 else RUNNING  # its pumps are electric
    if link.charge < _LOWEST_CHARGE or (drive.fed == 0.0 and drive.wanted_torque == 0.0):
        return NO_SUPPLY
    if link.charge > _HIGHEST_CHARGE:
        return OVER_VOLTAGE
    hottest = _RESET_TEMPERATURE if drive.state == TOO_HOT else _TRIP_TEMPERATURE
    return TOO_HOT if drive.temperature > hottest else RUNNING


@kernel
def protect_drive(drive: Drive, link: DcLink, dt: float) -> None:
    reason = _reason_to_stop(drive, link)
    if reason != RUNNING:
        drive.state, drive.restart_time = reason, 0.0
    elif drive.state > REVERSING:
        drive.restart_time += dt
        if drive.restart_time >= _CAUSE_SHOWN:
            drive.state = RUNNING if drive.restart_time >= _RESTART else RESTARTING
