"""Salt, brackish and fresh water."""

import pytest

from simulator.files.errors import InputError
from tests.sailing import in_area, sail

SEA = {"depth_m": 30}
RIVER = SEA | {"water_density_kg_m3": 1000}


def water(density):
    return {"water": {"density_kg_m3": density}}


def profile(run):
    return run.engine.scenario.ship.profile


def test_a_tanker_sinks_by_her_fresh_water_allowance(tmp_path):
    salt, fresh = (in_area(tmp_path, area, "kvlcc2") for area in (SEA, RIVER))
    # The load line rule is Δ / 40 TPC, in cm. Her waterplane coefficient is 0.90.
    allowance = 0.01 * 320_438 / (40 * 0.01025 * 0.90 * 320 * 58)
    sunk = profile(fresh).draught_m - profile(salt).draught_m
    assert sunk == pytest.approx(allowance, rel=0.04)
    assert profile(fresh).displacement_t == profile(salt).displacement_t
    assert profile(salt).air_draught_m - profile(fresh).air_draught_m == pytest.approx(sunk)
    assert salt["ukc_m"] - fresh["ukc_m"] == pytest.approx(sunk, abs=1e-3)


def test_the_scenario_overrules_the_area_and_brackish_water_lies_between(tmp_path):
    salt, brackish, fresh = (
        profile(in_area(tmp_path, RIVER, "tug-barge", tables=water(density))).barge.draught_m
        for density in (1025, 1015, 1000)
    )
    assert salt == profile(sail("tug-barge")).barge.draught_m
    assert (brackish - salt) / (fresh - salt) == pytest.approx(10 / 25, rel=0.02)


def test_a_river_ship_has_her_draught_in_fresh_water_and_rises_in_salt():
    own, at_sea = profile(sail("river-cargo")), profile(sail("river-cargo", tables=water(1025)))
    assert own.draught_m == 3.4
    assert own.displacement_t == pytest.approx(110 * 13 * 3.4 * 0.84)
    assert 0.06 < 3.4 - at_sea.draught_m < 0.085


@pytest.mark.parametrize("model", ["arc7-lng", "kvlcc2", "electric-ferry"])
def test_thrust_at_the_same_rpm_follows_the_density(model):
    def thrust(density):
        run = sail(model, tables=water(density), telegraph="slow-ahead", speed_kn=2)
        return run.engine.state.units[0].thrust

    assert thrust(1000) / thrust(1025) == pytest.approx(1000 / 1025, abs=0.003)


def test_water_that_floats_her_in_salt_is_refused_in_fresh():
    sail("kvlcc2", tables={"water": {"depth_m": 21}})
    with pytest.raises(InputError, match=r"her draught of 21\.2"):
        sail("kvlcc2", tables={"water": {"depth_m": 21, "density_kg_m3": 1000}})
    with pytest.raises(InputError, match=r"density_kg_m3.*990"):
        sail(tables=water(1.025))
