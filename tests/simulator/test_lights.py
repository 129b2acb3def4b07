import pytest

from simulator.areas.lights import read_light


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
