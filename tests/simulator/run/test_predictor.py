import math

import pytest

from simulator.run.predictor import predict
from tests.sailing import sail

ICE = {"tables": {"ice": {"thickness_m": 1.2, "variation_pct": 15}}, "mode": "ice"}


@pytest.mark.parametrize(
    ("model", "start", "orders"),
    [
        ("arc7-lng", {"speed_kn": 19}, {"helm_deg": 35}),
        ("arc7-lng", {"speed_kn": 19}, {"telegraph": "full-astern"}),
        ("arc7-lng", {}, {"telegraph": "full-sea-ahead", "autopilot.heading_deg": 90}),
        ("arc7-lng", {"speed_kn": 20}, {"gen.1.tripped": 1, "gen.2.tripped": 1}),
        ("arc7-lng", {**ICE, "telegraph": "full-sea-ahead"}, {"helm_deg": 15}),
        ("arc7-lng", {**ICE, "aft_bridge": True}, {"telegraph": "full-sea-ahead"}),
        ("electric-ferry", {"speed_kn": 2}, {"thruster.bow.pitch_pct": 100}),
        ("kvlcc2", {"speed_kn": 15}, {"helm_deg": 35}),
        ("river-cargo", {"speed_kn": 9}, {"helm_deg": 30}),
        ("tug-barge", {"speed_kn": 5}, {"helm_deg": -35, "telegraph": "half-astern"}),
    ],
)
def test_three_minutes_ahead_it_is_within_three_percent_of_the_run(model, start, orders):
    run = sail(model, **start).wait(7.77)
    for name, value in orders.items():
        run.order(name, value)
    before, untouched = run["distance_m"], run.engine.state.words.copy()
    poses = predict(run.engine.state.copy())
    assert (run.engine.state.words.view("i8") == untouched.view("i8")).all()
    assert len(poses) == 301
    run.wait(180)
    miss = math.dist(poses[180, :2], (run["north_m"], run["east_m"]))
    assert miss < 0.03 * (run["distance_m"] - before)
    assert abs(math.remainder(poses[180, 2] - run["heading_deg"], 360)) < 2
