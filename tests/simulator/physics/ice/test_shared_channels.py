"""A channel has the width of the ship that broke it, and serves whoever follows."""

import pytest
import shapely

from simulator.navigation.ice_channel import Channels
from simulator.recording.header import Header
from simulator.run.feeds.live import LiveRun
from simulator.run.feeds.past import Past
from simulator.run.feeds.replay import Replay
from tests.sailing import together, vessel

ICE = {"thickness_m": 0.8}


def following(model, beam_m, east_m=0):
    """Behind a target of that beam, or with none alone."""
    leader = {"id": "t", "route_m": [[0, east_m], [9e4, east_m]], "length_m": 200, "speed_kn": 20}
    traffic = {"traffic": [leader | {"beam_m": beam_m}]} if beam_m else {}
    own = vessel("own", model, -500, telegraph="full-ahead", speed_kn=9, mode="ice")
    run = together(own, ice=ICE, **traffic)
    run.order("autopilot.heading_deg", 0)
    return run.wait(500)


def test_the_wider_the_channel_the_less_is_left_to_break():
    left = [following("arc7-lng", beam_m)["ice.breaking_m"] for beam_m in (0, 15, 34, 70)]
    assert left[0] == pytest.approx(0.8)
    assert left[0] > left[1] > left[2] > left[3] == 0


def test_a_channel_beside_her_is_of_no_use():
    assert following("arc7-lng", 34, 150)["ice.breaking_m"] == pytest.approx(0.8)


def convoy(escorted=True):
    cargo = vessel("cargo", "electric-ferry", -900, telegraph="slow-ahead", speed_kn=3)
    breaker = vessel("breaker", "arc7-lng", -300, 0 if escorted else 5000, mode="ice")
    zone = {"outline_m": [[0, -9e3], [0, 9e3], [9e4, 9e3], [9e4, -9e3]], "thickness_m": 1.2}
    run = together(cargo, breaker | {"telegraph": "full-sea-ahead"}, ice={"zone": [zone]})
    for whose in ("cargo", "breaker"):
        run.order(f"vessel.{whose}.autopilot.heading_deg", 0)
    return run


def test_a_ship_that_the_ice_stops_gets_through_behind_another_vessel():
    alone, escorted = convoy(False).wait(900), convoy().wait(900)
    assert alone["north_m"] < 100
    assert escorted["north_m"] > 800
    assert escorted["traffic.collision"] == escorted["ice.breaking_m"] == 0


@pytest.mark.parametrize("bridge", ["cargo", "breaker"])
def test_every_bridge_draws_it_at_her_beam_live_and_in_replay(bridge):
    engine = convoy().engine
    past = Past(Header.of(engine.scenario))
    past.add(engine.advance(30_000))
    run = LiveRun(engine, past=past, paused=True, vessel=bridge)
    run.close()
    replay = Replay(run.recording_path, vessel=bridge)
    replay.seek(300)
    for feed in (run, replay):
        outlines = Channels(feed).outlines(feed.frame(), (500.0, 0.0), 2000.0, 30.0)
        channel = shapely.union_all(shapely.polygons(outlines).tolist())
        across = channel.intersection(shapely.LineString([(700, -200), (700, 200)]))
        assert across.length == pytest.approx(50, abs=1)
    replay.close()
