"""Her mooring lines, towlines and anchor cables."""

from collections.abc import Iterator

from simulator.catalogue.signals import Frame
from simulator.ships.profile import ShipProfile
from ui.chart.deck_gear import tug_pose
from ui.chart.viewport import Pose
from ui.view.mesh import Mesh, Place, joined, rods
from ui.view.ship_meshes import Looks
from ui.view.shore import QUAY_HEIGHT

_ROPE, _CHAIN = (0.9, 0.85, 0.55), (0.2, 0.15, 0.12)
_TUG_STAPLE_X, _TUG_STAPLE_HEIGHT = 11.0, 3.0
_Ends = tuple[Place, Place]


def ropes(ship: ShipProfile, vessel: Looks, frame: Frame, pose: Pose) -> Mesh:
    z, radius = vessel.freeboard, 0.05 + 0.12 * vessel.gauge
    lines = [*_moorings(ship, frame, pose, z), *_towlines(ship, frame, pose, z)]
    cables = list(_cables(ship, frame, pose, z))
    return joined(
        rods([start for start, _ in ends], [end for _, end in ends], radius, colour)
        for ends, colour in ((lines, _ROPE), (cables, _CHAIN))
        if ends
    )


def _moorings(ship: ShipProfile, frame: Frame, pose: Pose, z: float) -> Iterator[_Ends]:
    for name, x in ship.deck.fairleads_m.items():
        key = f"line.{name}"
        if frame.label(f"{key}.state") in ("running-out", "fast"):
            bollard = (frame[f"{key}.north_m"], frame[f"{key}.east_m"], QUAY_HEIGHT + 0.5)
            yield (*pose.to_sea(x, frame[f"{key}.y_m"]), z), bollard


def _towlines(ship: ShipProfile, frame: Frame, pose: Pose, z: float) -> Iterator[_Ends]:
    for tug in ship.deck.tugs:
        if frame.label(f"order.{tug.key}.action") == "pull":
            staple = tug_pose(ship, tug, frame, pose).to_sea(_TUG_STAPLE_X, 0.0)
            yield (*pose.to_sea(tug.x_m, 0.0), z), (*staple, _TUG_STAPLE_HEIGHT)


def _cables(ship: ShipProfile, frame: Frame, pose: Pose, z: float) -> Iterator[_Ends]:
    """Straight toward the anchor, as far as the water."""
    for name, hawse in ship.deck.hawses_m.items():
        key = f"anchor.{name}"
        if frame.label(f"{key}.state") in ("holding", "dragging"):
            (north, east), dry = pose.to_sea(*hawse), z / (z + frame["depth_m"])
            wet_north = north + dry * (frame[f"{key}.north_m"] - north)
            wet_east = east + dry * (frame[f"{key}.east_m"] - east)
            yield (north, east, z), (wet_north, wet_east, 0.0)
