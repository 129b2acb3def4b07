"""The memory of one simulation: the world, then each vessel, then each target, in one array."""

from collections.abc import Sequence
from copy import copy
from typing import cast

import numpy as np

from simulator.basics.arrays import Floats, Frames, Numbers, Records
from simulator.basics.units import TICKS_PER_SECOND
from simulator.physics.layout.chart import Branch, Obstacle
from simulator.physics.layout.ice import Feature, Stamp
from simulator.physics.layout.plant import Generator
from simulator.physics.layout.propulsion import Thruster, Unit
from simulator.physics.layout.records import FieldPath, dtype_of, fill, word_index
from simulator.physics.layout.traffic import TOUCHES_FOR_EACH_VESSEL, Target, Touch
from simulator.physics.layout.vessel import Vessel
from simulator.physics.layout.world import World

_SURVEY_TICKS = 25


def _words_in(layout: type) -> int:
    return dtype_of(layout).itemsize // 8


class State:
    """`words` is all of it as plain floats. `vessel` is the first, or the one it is `aboard`."""

    def __init__(self) -> None:
        self._lay_out(np.zeros(_words_in(World) + _words_in(Vessel)), 1, 0)
        self.turns: Numbers = np.zeros(1, np.int64)  # the order in which vessels meet the others
        self.touches: Records = np.zeros(0, dtype_of(Touch))  # room to work in
        fill(self.world, dt=1.0 / TICKS_PER_SECOND, survey_ticks=_SURVEY_TICKS)
        fill(self.world.chart.globe, meridian_radius=1.0, normal_radius=1.0)
        # The channels in ice only grow, and the world holds how many stamps there are.
        self.stamps: Records = np.zeros(1, dtype_of(Stamp))
        # These never change, so copies share them.
        self.ice_features: Records = np.zeros(0, dtype_of(Feature))
        self.ice_points: Floats = np.zeros((0, 2))
        self.depths: Frames = np.zeros((0, 0, 1), np.float32)
        self.branches: Records = np.zeros(0, dtype_of(Branch))
        self.streams: Frames = np.zeros((0, 0, 2), np.float32)
        self.obstacles: Records = np.zeros(0, dtype_of(Obstacle))
        self.first_obstacles: Numbers = np.zeros(1, np.int64)
        self.course_points: Floats = np.zeros((0, 2))
        self.bollards: Floats = np.zeros((0, 2))

    def _lay_out(self, words: Floats, vessel_count: int, number: int) -> None:
        first, stop = _words_in(World), _words_in(World) + vessel_count * _words_in(Vessel)
        self.words, self.number = words, number
        self.world_array: Records = words[:first].view(dtype_of(World))
        self.vessel_array: Records = words[first:stop].view(dtype_of(Vessel))
        self.target_array: Records = words[stop:].view(dtype_of(Target))
        self.world = cast(World, self.world_array[0])
        self.vessel = cast(Vessel, self.vessel_array[number])

    def copy(self) -> "State":
        twin = copy(self)
        twin._lay_out(self.words.copy(), len(self.vessel_array), self.number)
        twin.stamps, twin.touches = self.stamps.copy(), np.empty_like(self.touches)
        return twin

    def holding(self, vessels: Sequence["State"], target_count: int) -> "State":
        """A copy of this world with the vessels of those states, and blank targets."""
        twin, targets = self.copy(), np.zeros(target_count * _words_in(Target))
        parts = [self.words[: _words_in(World)], *(each.vessel_words for each in vessels), targets]
        twin._lay_out(np.concatenate(parts), len(vessels), 0)
        # By place, so that the order in which they are listed makes no difference.
        motions = twin.vessel_array["motion"]
        twin.turns = np.lexsort((motions["east"], motions["north"])).astype(np.int64)
        twin.touches = np.zeros(TOUCHES_FOR_EACH_VESSEL * len(vessels), dtype_of(Touch))
        return twin

    def alone(self) -> "State":
        """The same memory, with no ship but this vessel. It is for stepping her captive."""
        view, first = copy(self), self.number
        view.vessel_array = self.vessel_array[first : first + 1]
        view.target_array, view.turns = self.target_array[:0], np.zeros(1, np.int64)
        return view

    def aboard(self, number: int) -> "State":
        """The same memory, for work on another vessel. Only the whole state may be stepped."""
        view = copy(self)
        view.number, view.vessel = number, cast(Vessel, self.vessel_array[number])
        return view

    def index_of(self, path: FieldPath) -> int:
        """In `words`. A path is the vessel's, unless it starts with "world" or "targets"."""
        if path[0] == "world":
            return word_index(World, path[1:])
        if path[0] == "targets":
            before = len(self.vessel_array) * _words_in(Vessel) + int(path[1]) * _words_in(Target)
            return _words_in(World) + before + word_index(Target, path[2:])
        return _words_in(World) + self.number * _words_in(Vessel) + word_index(Vessel, path)

    def make_room(self, ticks: int) -> None:
        """For all the channel that could be left in so many ticks."""
        ships, ice = len(self.vessel_array) + len(self.target_array), self.world.ice
        needed = ice.stamp_count + ships * (ticks // self.world.survey_ticks + 2)
        if ice.present and needed > len(self.stamps):
            self.stamps = np.resize(self.stamps, 2 * needed)

    @property
    def vessel_words(self) -> Floats:
        return self.vessel_array[self.number : self.number + 1].view(np.float64)

    @property
    def vessels(self) -> list[Vessel]:
        return list(self.vessel_array)

    @property
    def targets(self) -> list[Target]:
        return list(self.target_array)

    @property
    def units(self) -> list[Unit]:
        return list(self.vessel.units[: self.vessel.unit_count])

    @property
    def thrusters(self) -> list[Thruster]:
        return list(self.vessel.thrusters[: self.vessel.thruster_count])

    @property
    def generators(self) -> list[Generator]:
        return list(self.vessel.generators[: self.vessel.generator_count])


def lies_in_the_world(path: FieldPath) -> bool:
    """Or else in a vessel."""
    return bool(path) and path[0] in ("world", "targets")
