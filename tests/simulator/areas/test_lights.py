import pytest

from simulator.areas.aids import aids_of, light_remarks
from simulator.areas.lights import read_light
from simulator.areas.reading import load_area
from simulator.areas.schema import AreaFile
from simulator.checking.any_file import check_file
from simulator.files.library import shipped_ids


@pytest.mark.parametrize(
    ("character", "flashes", "lit_s", "period_s", "colour"),
    [
        ("Fl R 4s", 1, 0.5, 4, "R"),
        ("Fl.G.2,5s", 1, 0.5, 2.5, "G"),
        ("Fl(2+1) G 10s 12m 5M", 3, 1.5, 10, "G"),
        ("Q", 1, 0.3, 1, "W"),
        ("VQ(3) 5s", 3, 0.6, 5, "W"),
        ("Q(6)+LFl 15s", 7, 3.8, 15, "W"),
        ("Iso WRG 6s", 1, 3, 6, "W"),
        ("Oc(2) Y 8s", 2, 6, 8, "Y"),
        ("Mo(A) 8s", 2, 2, 8, "W"),
        ("F Bu", 1, 1, 1, "Bu"),
    ],
)
def test_a_character_is_read(character, flashes, lit_s, period_s, colour):
    light = read_light(character)
    assert (len(light.lit), light.period_s, light.colour) == (flashes, period_s, colour)
    assert sum(end - start for start, end in light.lit) == pytest.approx(lit_s)


def test_a_sector_may_span_north_and_the_rest_is_obscured():
    light = read_light("Iso WRG 6s 18m 8M", "G 340-357, W 357-003; r 003-020")
    assert [light.colour_on(bearing) for bearing in (350, 0, 10, 180)] == ["G", "W", "R", None]
    assert (light.height_m, light.range_nm) == (18, 8)


def lengths(light):
    """Of each flash, and of the eclipse after it."""
    starts = [start for start, _ in light.lit[1:]] + [light.lit[0][0] + light.period_s]
    return [(end - start, then - end) for (start, end), then in zip(light.lit, starts, strict=True)]


@pytest.mark.parametrize(
    ("character", "a_minute"), [("Q(6)+LFl 15s", 60), ("VQ(6)+LFl 10s", 120), ("UQ(6)+LFl 8s", 240)]
)
def test_a_south_cardinal_keeps_its_rate_and_its_long_flash(character, a_minute):
    *quick, (long_s, dark_s) = lengths(read_light(character))
    assert [60 / sum(each) for each in quick] == pytest.approx([a_minute] * 6)
    assert dark_s > long_s >= 2


@pytest.mark.parametrize("character", ["LFl 5s", "LFl 10s", "LFl(2) 12s", "LFl"])
def test_a_long_flash_lasts_two_seconds(character):
    assert all(lit >= 2 for lit, _ in lengths(read_light(character)))


@pytest.mark.parametrize(("character", "step_s"), [("IQ 12s", 1), ("IVQ 9s", 0.5), ("IUQ", 0.25)])
def test_an_interrupted_quick_light_has_one_long_eclipse(character, step_s):
    *quick, (_, dark_s) = lengths(read_light(character))
    assert len(quick) >= 5
    assert [sum(each) for each in quick] == pytest.approx([step_s] * len(quick))
    assert dark_s >= 3


@pytest.mark.parametrize("period_s", [6, 10, 15])
def test_a_composite_group_can_be_counted(period_s):
    within, between, closing = (dark for _, dark in lengths(read_light(f"Fl(2+1) {period_s}s")))
    assert closing + 1e-9 >= between >= 3 * within - 1e-9


@pytest.mark.parametrize(
    ("letters", "signs"),
    [("U", "..-"), ("K", "-.-"), ("Q", "--.-"), ("Z", "--.."), ("4", "....-"), ("ar", ".- .-.")],
)
def test_morse(letters, signs):
    shown = "".join(
        ("-" if lit > 1 else ".") + " " * (dark > 1)
        for lit, dark in lengths(read_light(f"Mo({letters}) 30s"))
    )
    assert shown.strip() == signs


def seen(light, moments, bearing=0):
    return [light.showing(bearing, moment, 10) for moment in moments]


def test_alternating_lights_change_colour():
    assert seen(read_light("Al WR 4s"), (1, 3, 5)) == [("W", 10), ("R", 10), ("W", 10)]
    assert seen(read_light("Al.Fl.WG.10s"), (0.2, 2, 5.2)) == [("W", 10), None, ("G", 10)]
    sectored = read_light("Al WR 4s", "W 010-012, WR 012-013")
    assert [seen(sectored, [3], bearing)[0][0] for bearing in (11, 12.5)] == ["W", "R"]


def test_a_fixed_and_flashing_light_is_never_dark_and_its_flash_is_brighter():
    flash, *steady = seen(read_light("FFl R 5s 10M"), (0.2, 1, 3, 4.9))
    assert flash == ("R", 10)
    assert all(colour == "R" and 0 < miles < 10 for colour, miles in steady)


def test_a_sequence_gives_the_exact_timing():
    assert read_light("Fl(2) 6s", "", "0.3+(0.7)+0.3+(4.7)").lit == ((0, 0.3), (1, 1.3))
    assert read_light("Oc", "", "(1)+3").lit == ((1, 4),)
    wrong = read_light("Fl 6s", "", "0.3+(2.2)")
    assert (wrong.period_s, len(wrong.remarks)) == (6, 1)


@pytest.mark.parametrize(
    ("character", "colour"),
    [("F Or", "Or"), ("Oc.Am.4s", "Am"), ("IsoVi 2s", "Vi"), ("fl r 4s", "R"), ("FG", "G"),
     ("2F.R(vert)", "R"), ("Fl (2) green 5 s", "G"), ("Aero Al.Fl.WG.7,5s11M", "W")],
)  # fmt: skip
def test_the_usual_spellings_are_understood(character, colour):
    light = read_light(character)
    assert (light.colour, light.remarks) == (colour, ())


@pytest.mark.parametrize(
    "character",
    ["Blk(2) 6s", "Lt(6)(1) 15s", "Fl R 4", "Fl(x) 5s", "Fl(99) 5s", "Iso WRG 6s", "Dir F", "Q 10s",
     "Mo 8s", "Fl 0s", "Al W", "Iso Oc", "R 5s"],
)  # fmt: skip
def test_check_names_a_character_that_is_not_understood(tmp_path, character):
    path = tmp_path / "area.toml"
    lights = "".join(f'[[buoy]]\nat_m = [0, 0]\nlight = "{each}"\n' for each in ("Q", character))
    path.write_text(lights)
    report = "\n".join(check_file(str(path)))
    assert f'buoy 2, light = "{character}"' in report
    assert "buoy 1," not in report


@pytest.mark.parametrize("name", shipped_ids("area"))
def test_every_shipped_light_is_understood(name):
    assert list(light_remarks(load_area(name))) == []


def test_sectors_are_true_bearings_far_from_the_origin():
    # The meridian leans by the difference of longitude times the sine of the latitude: 1.3° here.
    light = {"at_m": [0.0, 50_000.0], "light": "F", "sectors": "W 359.5-000.5"}
    origin = {"latitude_deg": 71.0, "longitude_deg": 0.0}
    (aid,) = aids_of(AreaFile.model_validate({"format": 2, "origin": origin, "light": [light]}))
    assert [aid.lights[0][1].colour_on(bearing) for bearing in (0, -1.3)] == [None, "W"]
