"""Any mixture of attributes on any shape loads, or is refused in words."""

import random
from contextlib import suppress

import pytest
import shapely

from simulator.areas.schema import AreaFile
from simulator.files.errors import InputError
from tests.geojson_files import load

TAGS = [
    *({"natural": each} for each in ("water", "coastline", "reef", "wood")),
    *({"seamark:type": each} for each in ("fairway", "wreck", "bridge", "berth", "buoy_lateral")),
    *({"man_made": each} for each in ("pier", "bridge", "dolphin")),
    *({"OBJL": each} for each in (10, 11, 17, 42, 46, 71, 75, 85, 122, 129, 154, 159, 302)),
    *({"place": "islet"}, {"waterway": "canal", "width": "60"}, {"kind": "land"}, {"osm_id": 1}),
]
KEYS = (
    "depth depth_m width name tags other_tags DRVAL1 DRVAL2 VALSOU DEPTH COLOUR OBJNAM SECTR1 "
    "seamark:light:1:sector_start seamark:light:group seamark:light:character "
    "seamark:topmark:shape seamark:bridge:clearance_height"
)
VALUES = [0, -3, 7.5, 99_999, 1e300, "5 ft", "x", "Fl(", True, [1, "a"], {"a": [None]}, "9" * 400]


def any_shape(chance):
    points = [(5 + chance.randint(0, 5) / 500, 60 + chance.randint(0, 5) / 500) for _ in range(5)]
    return chance.choice(
        [
            shapely.Point(*points[0], 4),
            shapely.MultiPoint(points),
            shapely.LineString(points[:2]),
            shapely.LineString([*points, points[0]]),
            shapely.Polygon(points),
            shapely.Polygon([(*point, 1) for point in points[:3]]),
            shapely.GeometryCollection([shapely.Point(points[0]), shapely.Polygon(points)]),
        ]
    )


def mixture(seed):
    chance = random.Random(seed)
    return [
        (
            any_shape(chance),
            chance.choice(TAGS)
            | {key: chance.choice(VALUES) for key in chance.sample(KEYS.split(), 2)},
        )
        for _ in range(chance.randint(1, 6))
    ]


@pytest.mark.filterwarnings("error")
def test_any_mixture(tmp_path):
    loaded = 0
    for seed in range(60):
        with suppress(InputError):
            area = load(tmp_path, mixture(seed))
            assert AreaFile.model_validate_json(area.model_dump_json()) == area
            loaded += 1
    assert loaded > 40
