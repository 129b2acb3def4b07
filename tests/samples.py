"""Clean files that use most of their formats."""

import json

SCENARIO = """\
format = 1
title = "Title"
duration_s = 900.0

[ship]
model = "electric-ferry"
heading_deg = 45.0
speed_kn = 6.5
mode = "maneuvering"

[weather]
wind_kn = 20.0
wave_height_m = 1.0

[[ice.zone]]
outline_m = [[-90, -90], [-90, 500], [500, 500]]
thickness_m = 0.1

[[ice.channel]]
path_m = [[0, 0], [900, 900]]
width_m = 40.0

[[tug]]
station = "bow"

[[traffic]]
id = "coaster"
route_m = [[900, 0], [900, 900]]

[[zone]]
id = "centre"
outline_m = [[0, 0], [0, 500], [500, 500]]

[[gate]]
id = "moles"
path_m = [[300, 200], [200, 300]]

[[event]]
at_s = 0.2
set = { shaft.port.rpm = 20, telegraph = "half-ahead", mode = "sea", shaft.stbd.rpm = 30 }

[[event]]
when = "speed_kn > 5 and not aground"
set = { helm_deg = 10.0 }

[[criterion]]
stay_in = "centre"
"""
AREA = """\
format = 1
name = "Title"
depth_m = 20.0
piles_m = [[350, 200]]
soundings_m = [[0, 0, 12.5]]

[origin]
latitude_deg = 59.9
longitude_deg = 10.7

[start]
heading_deg = 45.0

[[land]]
outline_m = [[400, -300], [400, 300], [600, 300], [600, -300]]
holes_m = [[[450, 0], [450, 50], [500, 50]]]

[[depth]]
outline_m = [[0, -300], [0, 300], [400, 300], [400, -300]]
depth_m = 8.5

[[channel]]
path_m = [[0, 0], [390, 0]]
width_m = 90.0
depth_m = 12.0

[[quay]]
path_m = [[400, -150], [400, 150]]

[[beacon]]
at_m = [200, 120]
mark = "safe-water"
light = "Fl(2) WR 6s 12m 5M"
sectors = "W 330-015, R 015-070"

[[current]]
speed_kn = 1.5
path_m = [[200, -300], [200, 300]]
width_m = 100.0
"""


def _feature(shape, coordinates, **keys):
    geometry = {"type": shape, "coordinates": coordinates}
    return {"type": "Feature", "properties": keys, "geometry": geometry}


_RING = [[19.6, 57.205], [19.605, 57.205], [19.605, 57.207], [19.6, 57.205]]
_FEATURES = [
    _feature("Point", [19.6, 57.2], kind="origin"),
    _feature("MultiPolygon", [[_RING]], kind="land"),
    _feature("LineString", _RING[:2], kind="quay", name="Title"),
    _feature("LineString", [[19.6, 57.2], _RING[0]], kind="channel", width_m=90.0, depth_m=12.5),
    _feature("Point", [19.603, 57.203], kind="buoy", mark="safe-water", light="Iso 4s"),
    _feature("Point", [19.602, 57.203], depth_m=9.0),
    _feature("Polygon", [_RING], kind="current", speed_kn=1.0, to_deg=45.0),
]
GEOJSON = (
    '{"type": "FeatureCollection",\n'
    '"crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:OGC:1.3:CRS84"}},\n'
    '"features": [\n' + ",\n".join(map(json.dumps, _FEATURES)) + "\n]}\n"
)
