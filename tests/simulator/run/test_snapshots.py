import random

import pytest

from simulator.run.engine import Engine
from simulator.scenarios.scenario import load_scenario
from tests.sailing import scenario

# She backs down her own channel, so what it holds decides her motion.
RAMMING = """
duration_s = 600
seed = 7
[ship]
model = "arc7-lng"
mode = "ice"
telegraph = "full-ahead"
[weather]
wind_kn = 30
gusts = true
[ice]
thickness_m = 1.2
variation_pct = 25
[[traffic]]
id = "t"
route_m = [[4000, 900], [4000, -900]]
[[event]]
when = "north_m > 300"
set = { weather.wind_from_deg = 80 }
[[event]]
at_s = 90
set = { gen.2.tripped = true }
[[event]]
at_s = 200
set = { telegraph = "full-astern", position.lost = true }
[[criterion]]
ever = "north_m > 250"
[[criterion]]
never = "surge_kn < -1"
[[criterion]]
at_end = "surge_kn < 0"
"""


def ending(engine):
    frames = engine.advance(10**6)
    channel = engine.state.stamps[: engine.state.world.ice.stamp_count]
    return frames[-50:].tobytes(), engine.state.words.tobytes(), channel.tobytes(), list(engine.log)


@pytest.mark.parametrize(
    ("load", "watched"),
    [
        (lambda: scenario(RAMMING), "raised"),
        (lambda: load_scenario("crash-stop-guided", demonstration=True), "step"),
    ],
    ids=["ice", "guided"],
)
def test_snapshots_in_any_order_continue_as_a_run_that_was_never_disturbed(load, watched):
    expected = ending(Engine(load()))
    assert {watched, "passed", "order"} <= {entry.kind for entry in expected[-1]}
    engine, moments = Engine(load()), []
    for ticks in (0, 7, 3001, 5992, 55, 11_000, 9000, 15_000):
        engine.advance(ticks)
        moments.append((engine.snapshot(), engine.frame()["north_m"]))
    for moment, north in random.Random(1).sample(moments * 2, 2 * len(moments)):
        engine.restore(moments[0][0])
        for name, value in (("helm_deg", 25), ("gen.1.tripped", 1), ("weather.wind_kn", 50)):
            engine.order(name, value)
        assert ending(engine) != expected  # another future, which overwrites the channel
        engine.restore(moment)
        assert engine.frame()["north_m"] == north
        assert ending(engine) == expected


def test_looking_at_her_changes_nothing():
    endings = []
    for look in (False, True):
        engine = Engine(scenario(RAMMING))
        for step in range(60):
            for name, value in (("helm_deg", step % 9), ("weather.current_kn", step % 2)):
                engine.order(name, value)
                if look:
                    engine.frame()
                    engine.restore(engine.snapshot())
            engine.advance(25 + step % 3 * 25)
        endings.append(ending(engine))
    assert endings[0] == endings[1]
