"""Marks and lights as a chart codes them. The codes are those of S-57's attribute catalogue."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from shapely import LineString, Point

from simulator.areas.aids import aids_of
from simulator.areas.charts.account import Account
from simulator.areas.charts.features import Feature
from simulator.areas.charts.marks import CODES, add_marks
from simulator.areas.drafting import Draft
from simulator.areas.geography import Projection
from simulator.areas.schema import AreaFile
from tests.examples import examples

WHITE, BLACK, RED, GREEN, BLUE, YELLOW = ((code,) for code in range(1, 7))


def charted(code, **attributes):
    return Feature(code, Point(5, 60), attributes)


def light(colour=WHITE, sector=None, **attributes):
    limits = dict(zip(("SECTR1", "SECTR2"), sector, strict=True)) if sector else {}
    return charted("LIGHTS", **{"COLOUR": colour, "LITCHR": 1} | limits | attributes)


def area_of(*features):
    draft, account = Draft(Projection(60, 5)), Account()
    add_marks(draft, list(features), account)
    return AreaFile.model_validate(draft.tables | {"account": account.table})


def only_aid(*features):
    (aid,) = aids_of(area_of(*features))
    return aid


def colours_on(aid, bearing):
    return {each.colour_on(bearing) for _, each in aid.lights} - {None}


@pytest.mark.parametrize(
    ("code", "group", "written", "phases"),
    [
        (1, "", "F", 1), (2, "(2+1)", "Fl(2+1)", 3), (3, "(1)", "LFl", 1), (4, "(9)", "Q(9)", 9),
        (5, "(3)", "VQ(3)", 3), (6, "(4)", "UQ(4)", 4), (7, "(1)", "Iso", 1),
        (8, "(2)", "Oc(2)", 2), (9, "()", "IQ", 9), (10, "", "IVQ", 18), (11, "", "IUQ", 36),
        (12, "(K)", "Mo(K)", 3), (13, "()(2)", "FFl(2)", 4), (14, "(2)(1)", "Fl(2)+LFl", 3),
        (15, "(1)(1)", "Oc+Fl", 3), (16, "()(1)", "FLFl", 2), (17, "(1)", "Al Oc WR", 2),
        (18, "(1)", "Al LFl WR", 2), (19, "(1)", "Al Fl WR", 2), (20, "(2)", "Al Fl(2) WR", 2),
        (21, "", "2F(vert)", 1), (22, "", "2F(hor)", 1), (23, "", "3F(vert)", 1),
        (24, "", "3F(hor)", 1), (25, "(6)(1)", "Q(6)+LFl", 7), (26, "(6)", "VQ(6)+LFl", 7),
        (27, "", "UQ(6)+LFl", 7), (28, "()", "Al WR", 2), (29, "()(1)", "Al FFl WR", 2),
    ],
)  # fmt: skip
def test_every_character(code, group, written, phases):
    colour = WHITE + RED if "Al" in written else WHITE
    ((table, shown),) = only_aid(light(colour, LITCHR=code, SIGGRP=group, SIGPER=15.0)).lights
    assert (table.light, len(shown.phases), shown.remarks) == (f"{written} 15s", phases, ())
    colours = {each[0] for t in range(300) if (each := shown.showing(0, t / 20, 5))}
    assert colours == ({"W", "R"} if "Al" in written else {"W"})


@pytest.mark.parametrize("subsidiary_first", [False, True])
def test_an_all_round_light_burns_with_its_subsidiary_sector(subsidiary_first):
    lights = [light(), light(RED, (100.0, 130.0), CATLIT=(10,))]
    aid = only_aid(*lights[:: -1 if subsidiary_first else 1])
    assert [colours_on(aid, bearing) for bearing in (115, 200)] == [{"W", "R"}, {"W"}]


@pytest.mark.parametrize("lit", [None, (300.0, 60.0), (20.0, 350.0)])
def test_an_obscured_sector_is_dark(lit):
    aid = only_aid(light(sector=lit), light(sector=(350.0, 20.0), LITVIS=(7,)))
    assert [colours_on(aid, b) for b in (340, 355, 10, 30)] == [{"W"}, set(), set(), {"W"}]


def test_a_directional_light_is_a_narrow_sector_and_that_is_said():
    feature = light(CATLIT=(1,), ORIENT=359.0)
    aid = only_aid(feature)
    assert [colours_on(aid, b) for b in (350, 359, 0.5, 10)] == [set(), {"W"}, {"W"}, set()]
    assert any("Directional" in each for each in area_of(feature).account.guessed)


@pytest.mark.parametrize(("code", "colour"), [(9, "Am"), (10, "Vi"), (11, "Or"), (5, "Bu")])
def test_rarer_colours(code, colour):
    assert colours_on(only_aid(light((code,))), 0) == {colour}


def test_each_sector_keeps_its_range():
    aid = only_aid(light(WHITE, (10.0, 20.0), VALNMR=12.0), light(RED, (20.0, 90.0), VALNMR=8.0))
    ((_, shown),) = aid.lights
    assert [shown.showing(bearing, 0, 1) for bearing in (15, 50)] == [("W", 12), ("R", 8)]


def test_the_charted_sequence_and_the_hours_are_kept():
    flashing = light(LITCHR=2, SIGPER=4.0, SIGSEQ="00.4+(03.6)")
    aid = only_aid(light(YELLOW, EXCLIT=3), flashing, light(RED, EXCLIT=2))
    assert [table.light_shown for table, _ in aid.lights] == ["night", "fog", "day"]
    assert aid.lights[0][1].lit == ((0, 0.4),)


def test_a_light_that_does_not_burn_is_left_out_and_counted():
    area = area_of(light(STATUS=(11,)), light(CATLIT=(17,)))
    assert (area.light, len(area.account.left_out)) == ([], 2)


@pytest.mark.parametrize(
    ("feature", "mark"),
    [
        (charted("BOYLAT", CATLAM=3), "preferred-to-starboard"),
        (charted("BCNLAT", CATLAM=4), "preferred-to-port"),
        (charted("BOYCAR", CATCAM=3), "south"),
        (charted("BOYCAR", COLOUR=YELLOW + BLACK + YELLOW), "west"),
        (charted("BOYSPP", COLOUR=BLUE + YELLOW, COLPAT=(2,)), "new-wreck"),
        (charted("BOYWTW", CATWWM=4), "port"),
        (charted("BCNWTW", CATWWM=8), "starboard"),
        (charted("LITFLT", COLOUR=RED + WHITE, COLPAT=(2,)), "safe-water"),
    ],
)
def test_which_mark_it_is(feature, mark):
    assert only_aid(feature).mark.mark == mark


def test_a_mark_looks_as_charted_and_carries_its_light():
    buoy = charted("BOYSPP", BOYSHP=2, COLOUR=(1, 11), COLPAT=(1,))
    aid = only_aid(light(), charted("TOPMAR", TOPSHP=12, COLOUR=BLACK), buoy)
    assert (aid.looks.shape, aid.looks.paint.colours) == ("can", ("white", "orange"))
    assert (aid.looks.topmark, aid.looks.topmark_paint.colours) == ("diamond", ("black",))
    assert len(aid.lights) == 1
    assert only_aid(buoy).looks.topmark == "none"


def test_the_region_follows_from_the_lateral_colours():
    assert area_of(charted("BOYLAT", CATLAM=2, COLOUR=RED)).buoyage == "b"
    assert area_of(charted("BOYLAT", CATLAM=2, COLOUR=GREEN)).buoyage == "a"


def test_a_clearing_line_is_named_as_one():
    line = Feature("NAVLNE", LineString([(5, 60), (5, 60.01)]), {"CATNAV": 1})
    assert [each.name for each in area_of(line).leading_line] == ["Clearing line"]


KEYS = (
    "LITCHR SIGGRP SIGPER SIGSEQ COLOUR COLPAT SECTR1 SECTR2 ORIENT CATLIT LITVIS MLTYLT HEIGHT "
    "VALNMR CATLAM TOPSHP BOYSHP OBJNAM"
)
values = st.one_of(
    st.integers(-2, 30),
    st.floats(),
    st.lists(st.integers(0, 13), max_size=20).map(tuple),
    st.text("()+.019A ", max_size=12),
)
features = st.builds(
    lambda code, attributes: charted(code, **attributes),
    st.sampled_from(sorted(CODES) + ["LIGHTS"] * 20),
    st.dictionaries(st.sampled_from(KEYS.split()), values, min_size=4),
)


@examples(100)
@given(st.lists(features, max_size=4))
def test_any_attributes_give_a_valid_area_that_loses_no_mark(features):
    area = area_of(*features)
    assert len(area.buoy) == sum(each.code.startswith(("BOY", "LITF", "LITV")) for each in features)
    for _, shown in (each for aid in aids_of(area) for each in aid.lights):
        assert all(0 <= start <= end <= shown.period_s for start, end in shown.lit)
