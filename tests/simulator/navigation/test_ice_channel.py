"""The channel that is drawn is the one that the physics holds."""

from contextlib import closing

import numpy as np
import pytest
import shapely

from simulator.navigation.ice_channel import Channels
from simulator.recording.header import Header
from simulator.run.engine import Engine
from simulator.run.feeds.live import LiveRun
from simulator.run.feeds.past import Past
from simulator.run.feeds.replay import Replay
from tests.folders import STORED
from tests.sailing import box, scenario

SHIP = '[ship]\nmodel = "river-cargo"\nspeed_kn = 9\n'
ZONE = f"[[ice.zone]]\nthickness_m = 0.05\noutline_m = {box(500, -900, 700, 900)}\n"


def drawn(feed):
    outlines = Channels(feed).outlines(feed.frame(), (0.0, 0.0), 1e4, 30.0)
    return shapely.union_all(shapely.polygons(outlines).tolist())


@pytest.mark.parametrize(
    ("field", "thicknesses"),
    [("", [0, 0, 0.05]), ("", [0, 0.05, 0, 0.05]), (ZONE, [0, 0, 0, 0.05]), ("", [0, 0])],
)
def test_live_and_in_replay(field, thicknesses):
    engine = Engine(scenario(SHIP + field))
    past = Past(Header.of(engine.scenario))
    for thickness in thicknesses:
        engine.order("ice.thickness_m", thickness, "instructor")
        past.add(engine.advance(8000))
    stamps = engine.state.stamps[: engine.state.world.ice.stamp_count]["north"]
    run = LiveRun(engine, past=past)
    run.order("run.paused", True)
    run.close()
    norths = np.arange(-100.0, engine.frame()["north_m"], 5.0)
    beyond_a_hull = np.abs(norths[:, None] - stamps).min(axis=1, initial=1e9)
    beyond_a_hull -= run.header.ship.waterline.length_m / 2
    easts = np.interp(norths, *run.track()[:, :2].T)
    with closing(Replay(run.recording_path)) as replay:
        replay.seek(replay.duration_s)
        for feed in (run, replay):
            broken = shapely.contains_xy(drawn(feed), norths, easts)
            assert broken[beyond_a_hull < -6].all()
            assert not broken[beyond_a_hull > 6].any()


def test_in_a_released_recording():
    """The ice came at 30 s, when she was 139 m north."""
    path = STORED / "release-1/ice-added.icehelm"
    with closing(Replay(path)) as replay:
        replay.seek(100)
        stern_then = 139 - replay.header.ship.waterline.length_m / 2
        assert drawn(replay).bounds[0] == pytest.approx(stern_then, abs=6)
