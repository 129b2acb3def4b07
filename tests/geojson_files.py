"""Writes small GeoJSON files, and says what an area holds at a place."""

import json

import numpy as np
import shapely

from simulator.areas.reading import load_area
from simulator.areas.shapes import coverage_of, depths_of, land_of


def write(folder, features, stem="port", **members):
    """Each feature is a shape and its properties."""
    written = [
        {"type": "Feature", "properties": keys, "geometry": shape and shape.__geo_interface__}
        for shape, keys in features
    ]
    path = folder / f"{stem}.geojson"
    collection = {"type": "FeatureCollection", **members, "features": written}
    path.write_text(json.dumps(collection), encoding="utf-8")
    return path


def load(folder, features, stem="port", **members):
    return load_area(str(write(folder, features, stem, **members)))


def metres(area, longitude, latitude):
    return area.projection.to_metres(np.array([[longitude, latitude]], float))[0].tolist()


def ground(area, longitude, latitude):
    """'land', 'no data', or the depth."""
    place = shapely.Point(metres(area, longitude, latitude))
    if area.coverage and not coverage_of(area).intersects(place):
        return "no data"
    if land_of(area).contains(place):
        return "land"
    return [area.depth_m, *(depth for zone, depth in depths_of(area) if zone.intersects(place))][-1]


def said(remarks, *words):
    return any(all(word in remark for word in words) for remark in remarks)
