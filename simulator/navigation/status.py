"""Whether a vessel is under way, as her lights and her AIS tell it."""

from enum import Enum

from simulator.catalogue.signals import Frame
from simulator.ships.profile import ANCHOR_IDS, LINE_IDS


class Status(Enum):
    """With its number in AIS."""

    UNDER_WAY = 0
    AT_ANCHOR = 1
    MOORED = 5
    AGROUND = 6


def status_of(frame: Frame) -> Status:
    """A line to another vessel does not moor her."""
    if frame["aground"]:
        return Status.AGROUND
    for key in (f"line.{name}" for name in LINE_IDS):
        if frame.label(f"{key}.state") == "fast" and not frame.get(f"{key}.to"):
            return Status.MOORED
    holding = any(frame.label(f"anchor.{side}.state") == "holding" for side in ANCHOR_IDS)
    return Status.AT_ANCHOR if holding else Status.UNDER_WAY
