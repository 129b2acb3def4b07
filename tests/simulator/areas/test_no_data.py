"""Beyond a chart's coverage."""

import pytest
import shapely

from simulator.areas.schema import AreaFile
from simulator.areas.seabed import visible_land
from simulator.files.errors import InputError
from tests.sailing import box, in_area

# From west to east: a town, a shelf of 8 m and a deep of 60 m.
CELL = {
    "depth_m": 60,
    "coverage": [{"outline_m": box(-1000, -1000, 1000, 1000)}],
    "land": [{"outline_m": box(-1000, -1000, 1000, -500)}],
    "depth": [
        {"outline_m": box(-1000, -500, 1000, 0), "depth_m": 8},
        {"outline_m": box(-1000, 0, 1000, 1000), "depth_m": 60},
    ],
}


def least_depth(run):
    return run["ukc_m"] + run["squat_m"] + run.engine.scenario.ship.profile.draught_m


@pytest.mark.parametrize("north", [1200, -9000, 200_000])
@pytest.mark.parametrize(("east", "depth"), [(-450, 8), (-40, 8), (40, 60), (5000, 60)])
def test_the_nearest_charted_ground_carries_on(tmp_path, north, east, depth):
    run = in_area(tmp_path, CELL, north_m=north, east_m=east)
    assert run["uncharted"] == 1
    assert (least_depth(run), run["depth_m"]) == pytest.approx((depth, depth), rel=0.01)


def test_the_town_does_not_end_at_the_edge_of_the_chart(tmp_path):
    with pytest.raises(InputError, match="she would lie on land"):
        in_area(tmp_path, CELL, north_m=0, east_m=-3000)
    run = in_area(tmp_path, CELL, north_m=1500, east_m=-200, heading_deg=270, speed_kn=6).wait(200)
    assert run["aground"]
    assert run["contact.east_m"] == pytest.approx(-500, abs=3)
    seen = visible_land(AreaFile.model_validate(CELL))
    assert shapely.contains_xy(seen, [0, 1500, 1500], [-3000, -600, -400]).tolist() == [1, 1, 0]


def test_she_is_warned_as_soon_as_her_bow_leaves_the_chart(tmp_path):
    run = in_area(tmp_path, CELL, north_m=800, east_m=500, speed_kn=6)
    assert run["uncharted"] == 0
    run.until("uncharted", 100)
    bow = run["north_m"] + run.engine.scenario.ship.profile.length_overall_m / 2
    assert bow == pytest.approx(1000.6, abs=0.6)
    assert "no-chart-data" in run.wait(2).raised()


def test_a_hole_in_the_coverage_has_no_data_and_what_is_drawn_there_still_counts(tmp_path):
    holed = {**CELL, "coverage": [{**CELL["coverage"][0], "holes_m": [box(-9, 480, 9, 520)]}]}
    holed["danger"] = [{"at_m": [0, 500], "radius_m": 2, "depth_m": 11}]
    run = in_area(tmp_path, holed, north_m=20, east_m=500)
    assert (run["uncharted"], least_depth(run)) == (1, pytest.approx(11))


def test_an_area_without_a_coverage_holds_everywhere(tmp_path):
    whole = {key: value for key, value in CELL.items() if key != "coverage"}
    run = in_area(tmp_path, whole, north_m=0, east_m=-3000)
    assert (run["uncharted"], least_depth(run)) == (0, pytest.approx(60))


def test_a_pier_on_the_edge_does_not_become_an_endless_wall(tmp_path):
    pier = {**CELL, "land": [*CELL["land"], {"outline_m": box(970, 495, 1000, 505)}]}
    assert least_depth(in_area(tmp_path, pier, north_m=1500, east_m=500)) == pytest.approx(60)
