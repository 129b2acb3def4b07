"""Marks, dangers, bridges and ships' lights, as the chart, the view and the radar show them."""

import tomllib

import numpy as np
import pytest
from PySide6.QtGui import QImage, QPainter

from simulator.areas.schema import AreaFile
from simulator.files.library import shipped_ids
from simulator.navigation.radar import Radar
from simulator.run.engine import Engine
from simulator.run.feeds.live import LiveRun
from tests.sailing import OWN_SHIP, scenario
from ui.chart.ground import Ground
from ui.chart.marks import Marks
from ui.chart.viewport import Pose, Viewport
from ui.kit.canvas import Canvas
from ui.kit.station import Station
from ui.kit.theme import PALETTES
from ui.view import lamps, ship_meshes
from ui.view.camera import Lookout
from ui.view.mark_meshes import INKS
from ui.view.scene import Scene
from ui.view.ship_meshes import Looks
from ui.view.shore import Shore

DAY = PALETTES["day"]
SPAN = "[[bridge]]\noutline_m = [[500, -200], [520, -200], [520, 200], [500, 200]]\n"
PIER = "[[land]]\noutline_m = [[498, 95], [522, 95], [522, 105], [498, 105]]\n"


def area_of(text):
    return AreaFile.model_validate(tomllib.loads(text))


class Drawn(Canvas):
    """A chart of 400 pixels square round the origin, and the words on it."""

    def __init__(self, text, scale=1.0, safe_m=10.0, north=0.0):
        area, view = area_of(text), Viewport(north, 0, scale, 0, 400, 400)
        image, self.words = QImage(400, 400, QImage.Format.Format_RGBX8888), []
        with QPainter(image) as painter:
            super().__init__(painter)
            Ground(area).paint(painter, DAY, view, safe_m)
            Marks(area).paint(self, DAY, view, safe_m, 12)
        self.pixels = np.array(image.constBits()).reshape(400, 400, 4)[..., :3].astype(int)

    def text(self, at, text, *others, **keys):
        self.words.append(text)
        return super().text(at, text, *others, **keys)

    def where(self, colour):
        """Pixels up and to the right of the middle."""
        wanted = [int(colour[at : at + 2], 16) for at in (1, 3, 5)]
        rows, columns = np.nonzero(np.abs(self.pixels - wanted).max(axis=2) < 25)
        return 200 - rows, columns - 200


def solids(text, tide_m=0.0):
    return Shore(area_of(text), wintry=False).small_things(0, 0, tide_m)


def painted(mesh, paint):
    """The corners of the faces that have that paint."""
    return mesh[np.abs(mesh[:, 0, 6:9] - INKS[paint]).max(axis=1) < 0.01][..., :3].reshape(-1, 3)


def buoy(mark, top=""):
    return f'{top}\n[[buoy]]\nat_m = [0, 0]\nmark = "{mark}"\n'


@pytest.mark.parametrize(
    ("mark", "paints"), [("safe-water", "red white"), ("new-wreck", "blue yellow")]
)
def test_vertical_stripes_run_the_whole_height(mark, paints):
    mesh = solids(buoy(mark) + 'topmark_shape = "none"')
    one, other = (painted(mesh, paint)[:, 2] for paint in paints.split())
    assert (one.min(), one.max()) == (other.min(), other.max()) == (0, mesh[..., 2].max())


def test_safe_water_has_a_red_ball_and_upright_stripes_on_the_chart_too():
    mesh = solids(buoy("safe-water"))
    assert painted(mesh, "red")[:, 2].max() > painted(mesh, "white")[:, 2].max() + 1
    chart = Drawn('[[beacon]]\nat_m = [0, 0]\nmark = "safe-water"\nbody_shape = "can"')
    up, _ = chart.where(DAY.red_mark)
    assert set(range(3, 10)) <= set(up)  # no band breaks it
    assert up.max() > 15


@pytest.mark.parametrize(
    ("mark", "widest"),
    [("north", (0, 0)), ("south", (1, 1)), ("east", (1, 0)), ("west", (0, 1)),
     ("isolated-danger", (0.5, 0.5))],
)  # fmt: skip
def test_two_black_shapes_are_widest_where_iala_says(mark, widest):
    """From the lower to the upper, as a share of its height: a cone that points up has 0."""
    black = painted(solids(buoy(mark) + 'body_colours = ["grey"]'), "black")
    upper = black[:, 2] > (black[:, 2].min() + black[:, 2].max()) / 2
    for shape, share in zip((black[~upper], black[upper]), widest, strict=True):
        z = shape[np.hypot(shape[:, 0], shape[:, 1]).argmax(), 2]
        assert (z - shape[:, 2].min()) / np.ptp(shape[:, 2]) == pytest.approx(share, abs=0.05)


@pytest.mark.parametrize(
    ("region", "mark", "body", "band", "pointed"),
    [
        ("a", "port", "red", None, False),
        ("b", "port", "green", None, False),
        ("b", "starboard", "red", None, True),
        ("a", "preferred-to-starboard", "red", "green", False),
        ("a", "preferred-to-port", "green", "red", True),
        ("b", "preferred-to-starboard", "green", "red", False),
        ("b", "preferred-to-port", "red", "green", True),
    ],
)
def test_lateral_marks(region, mark, body, band, pointed):
    mesh = solids(buoy(mark, f'buoyage = "{region}"'))
    own, other = painted(mesh, body), painted(mesh, "red" if body == "green" else "green")
    assert (own[:, 2].min(), own[:, 2].max()) == (0, mesh[..., 2].max())
    assert bool(len(other)) == bool(band)
    assert (np.abs(own[own[:, 2] == own[:, 2].max(), :2]).max() < 0.01) == pointed


def test_a_sector_lies_on_the_far_side_from_its_bearing():
    chart = Drawn('[[light]]\nat_m = [0, 0]\nlight = "F"\nsectors = "R 000-090, G 090-135"')
    for colour, limits in ((DAY.red_mark, (180, 270)), (DAY.green_mark, (270, 315))):
        up, right = chart.where(colour)
        bearings = np.degrees(np.arctan2(right, up)) % 360
        assert (bearings.min(), bearings.max()) == pytest.approx(limits, abs=3)


def danger(kind, keys="", north=0):
    return f'[[danger]]\nkind = "{kind}"\nat_m = [{north}, 0]\n{keys}\n'


def test_each_sort_of_danger_has_its_own_symbol():
    guessed = [f"depth_m = {depth}\nsounded = false" for depth in (-1, 0, 15, 30)]
    sorts = [("rock", keys) for keys in ("", *guessed)]
    sorts += [("wreck", keys) for keys in ("", *guessed[2:])]
    sorts += [("obstruction", ""), ("obstruction", guessed[2]), ("platform", "")]
    assert len({Drawn(danger(*each), 0.1).pixels.tobytes() for each in sorts}) == len(sorts)


def test_only_a_real_sounding_is_printed():
    def picture(depth, sounded):
        return Drawn(danger("wreck", f"depth_m = {depth}\nsounded = {sounded}"), 0.1).pixels

    assert (picture(3, "false") == picture(4, "false")).all()
    assert (picture(3, "true") != picture(4, "true")).any()
    assert (picture(3.99, "true") == picture(3.9, "true")).all()


@pytest.mark.parametrize("scale", [0.001, 0.05, 3])
def test_a_shoal_danger_stands_out_at_any_zoom_among_harmless_ones(scale):
    deep = "".join(danger("wreck", "depth_m = 30", north) for north in range(1, 9))
    text = deep + danger("rock", "depth_m = 6", 4)
    assert len(Drawn(text, scale, safe_m=7).where(DAY.danger)[0]) > 10
    assert len(Drawn(text, scale, safe_m=5).where(DAY.danger)[0]) == 0


def test_no_data_lies_beyond_the_coverage():
    chart = Drawn(
        "[[coverage]]\noutline_m = [[-900, -900], [50, -900], [50, 900], [-900, 900]]", north=100
    )
    up, _ = chart.where(DAY.no_data)
    assert len(up) > 0.9 * 250 * 400
    assert up.min() == pytest.approx(-50, abs=2)
    assert "NO DATA" in chart.words
    assert "NO DATA" not in Drawn(PIER).words


def test_bridges_and_berths_are_named():
    quay = '[[quay]]\npath_m = [[400, -50], [400, 50]]\nname = "Berth 7"\n'
    assert {"clr 23.1 m", "Berth 7"} <= set(
        Drawn(quay + SPAN + "clearance_m = 23.19", north=450).words
    )
    assert "clr unknown" in Drawn(SPAN, north=450).words


@pytest.mark.parametrize(
    ("keys", "least_m"),
    [("clearance_m = 23", 23), ("clearance_m = 5\nopens = true\nopen_clearance_m = 40", 40)],
)
def test_a_deck_is_at_its_clearance_and_its_pier_reaches_it(keys, least_m):
    corners = solids(PIER + SPAN + keys)[..., :3].reshape(-1, 3)
    on_pier = np.abs(corners[:, 1] - 100) < 6
    assert corners[~on_pier, 2].min() == pytest.approx(least_m)
    assert (corners[on_pier, 2].min(), corners[on_pier, 2].max()) == pytest.approx((0, least_m))


def test_outlines_with_no_area_are_drawn_as_nothing():
    flat = "outline_m = [[0, 0], [5, 0], [10, 0]]\n"
    text = f'[[bridge]]\n{flat}[[danger]]\n{flat}[[danger]]\nkind = "platform"\n{flat}'
    assert len(solids(text)) == 0
    assert len(Drawn(text).where(DAY.bridge)[0]) == 0


@pytest.fixture
def afloat(tmp_path):
    def run(area, top="", ship="tug-barge"):
        (tmp_path / "area.toml").write_text(f"depth_m = 50\n{area}")
        text = f'area = "area.toml"\n{top}\n[ship]\nmodel = "{ship}"'
        return Station(LiveRun(Engine(scenario(text, tmp_path))))

    return run


@pytest.mark.parametrize(
    ("area", "tide_m", "shows"),
    [
        (danger("rock", "depth_m = -1", 510), 0.5, True),
        (danger("rock", "depth_m = -1", 510), 1.5, False),
        (danger("wreck", "depth_m = 2", 510), 0, False),
        (danger("wreck", "", 510), 4, True),
        (danger("platform", "", 510), 4, True),
        (SPAN + "clearance_m = 30", 0, True),
    ],
)
def test_what_stands_above_the_tide_is_seen_and_echoes(afloat, area, tide_m, shows):
    station = afloat(area, f"[water]\ntide_m = {tide_m}")
    scan = Radar(station.feed).scan(station.frame, 1000)
    assert bool(scan.echoes[scan.cells_of(np.array([[510.0, 0.0]]))] > 0.5) == shows
    scene = Scene(station)
    meshes = [mesh for mesh, _ in scene.picture(Lookout(scene.vessel), 800, 400).solids]
    assert any((mesh[..., 0] > 490).any() for mesh in meshes) == shows


def lights_seen(station):
    scene = Scene(station)
    glimmers = scene.picture(Lookout(scene.vessel), 800, 400).glimmers
    return [(place, tint) for place, tint, _ in glimmers if place[0] > 200]


def test_two_lights_at_one_place_share_a_tower_and_both_show(afloat):
    main = '[[light]]\nat_m = [900, 0]\nlight = "F 20m 12M"\n'
    both = main + '[[light]]\nat_m = [900, 0]\nlight = "F R"\nsectors = "R 350-010"\n'
    assert len(solids(both)) == len(solids(main))
    (white, _), (red, tint) = lights_seen(afloat(both, "time_of_day_h = 0"))
    assert (white[2], tint[1]) == (20, pytest.approx(0, abs=0.2))
    assert red[2] < 19


@pytest.mark.parametrize(
    ("shown", "expected"),
    [("night", "-nf"), ("always", "dnf"), ("day", "d-f"), ("fog", "--f")],
)
def test_when_a_light_burns(afloat, shown, expected):
    area = f'[[light]]\nat_m = [600, 0]\nlight = "F 9M"\nlight_shown = "{shown}"'
    times = {"d": "", "n": "time_of_day_h = 0", "f": "[weather]\nvisibility_m = 1500"}
    seen = (key if lights_seen(afloat(area, top)) else "-" for key, top in times.items())
    assert "".join(seen) == expected


def check_annex_one(v):
    """Seen from fine on her starboard bow, and with the hull's height taken as her freeboard."""
    shining = list(lamps.of_vessel(v, Pose(0, 0, 0), (5000, 1000, 10)))
    mastheads = sorted((place for place, colour, _ in shining if colour == "W"), reverse=True)
    (side,) = (place for place, colour, _ in shining if colour == "G")
    (x, _, z), hull = mastheads[0], v.freeboard
    assert len(mastheads) == (2 if v.length >= 50 else 1)
    assert z - hull >= (min(max(v.beam, 6), 12) if v.length >= 20 else 2.5)
    assert 0 < side[2] - hull <= 0.75 * (z - hull)
    assert z - side[2] >= 1
    assert v.length < 20 or 0 < x >= side[0]
    if v.length >= 50:
        after_x, _, after_z = mastheads[1]
        assert after_z - z >= 4.5
        assert x >= v.length / 4
        assert x - after_x >= min(v.length / 2, 100)
        ahead = 1000 + v.length / 2
        assert after_z / (ahead - after_x) > z / (ahead - x)
    corners = ship_meshes.from_afar(v)[..., :3].reshape(-1, 3)
    assert all(np.linalg.norm(corners - place, axis=1).min() < 0.7 for place in mastheads)


@pytest.mark.parametrize("length", [5, 11.9, 12, 19.9, 20, 30, 44, 47, 50, 70, 139, 140, 300, 500])
@pytest.mark.parametrize("slenderness", [3.9, 6.5, 12])
def test_a_targets_lights_follow_annex_one(length, slenderness):
    check_annex_one(Looks.target(length, max(length / slenderness, 1)))


@pytest.mark.parametrize("name", shipped_ids("ship"))
def test_her_own_lights_do_too_and_her_mast_ends_at_her_air_draught(afloat, name):
    ship = afloat("", ship=name).ship
    vessel = Looks.own(ship)
    check_annex_one(vessel)
    assert ship_meshes.from_afar(vessel)[..., 2].max() == pytest.approx(ship.topsides.air_draught_m)


def test_a_short_broad_ship_is_given_a_mast_that_is_high_enough(afloat, tmp_path):
    text = OWN_SHIP.split("[[thruster]]")[0]
    for figure, smaller in (
        ("180", "52"),
        ("30", "14"),
        ("9.5", "4"),
        ("6.0", "2.5"),
        ("17", "12"),
    ):
        text = text.replace(f"= {figure}\n", f"= {smaller}\n")
    (tmp_path / "short.toml").write_text(text.replace("11000", "1500").replace("= 32", "= 5"))
    check_annex_one(Looks.own(afloat("", ship="short.toml").ship))
