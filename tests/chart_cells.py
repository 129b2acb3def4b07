"""Small charts of our own: as features, and as S-57 files. Places are [north_m, east_m]."""

import struct

import numpy as np
import pyproj
import shapely

from simulator.areas.charts.account import Account
from simulator.areas.charts.features import feature_of
from simulator.areas.charts.translate import add_features
from simulator.areas.drafting import Draft
from simulator.areas.geography import Projection
from simulator.areas.schema import AreaFile
from simulator.areas.shapes import coverage_of, footprint_of, polygon_of

_LOCAL = pyproj.Proj(proj="stere", lat_0=54, lon_0=8, ellps="WGS84")


def in_degrees(shape):
    def turn(rows):
        longitude, latitude = _LOCAL(rows[:, 1], rows[:, 0], inverse=True)
        return np.column_stack([longitude, latitude, rows[:, 2:]])

    return shapely.transform(shape, turn, include_z=shape.has_z)


def feature(code, shape, **attributes):
    return feature_of(code, in_degrees(shape), attributes)


def translated(*features):
    draft, account = Draft(Projection(54, 8)), Account()
    add_features(draft, list(features), account)
    return AreaFile.model_validate(draft.tables | {"account": account.table, "depth_m": 999})


def depths_at(area, places, dangers=True):
    """By the rules of the area file. Land and solids are minus infinity, and no data is NaN."""
    points = shapely.points(np.reshape(places, (-1, 2)))
    tree, found = shapely.STRtree(points), np.full(len(points), area.depth_m, float)
    for table in area.depth:
        found[tree.query(polygon_of(table), "intersects")] = table.depth_m
    for table in area.danger if dangers else ():
        over = tree.query(footprint_of(table), "intersects")
        found[over] = np.minimum(found[over], -np.inf if table.depth_m is None else table.depth_m)
    if area.coverage:
        within = tree.query(coverage_of(area), "intersects")
        found[np.setdiff1d(np.arange(len(points)), within)] = np.nan
    for table in area.land:
        found[tree.query(polygon_of(table), "intersects")] = -np.inf
    return found


def depth_at(area, north, east):
    """At a place of ours, wherever the area has its origin."""
    degrees = shapely.get_coordinates(in_degrees(shapely.Point(north, east)))
    return depths_at(area, area.projection.to_metres(degrees))[0]


# The numbers and the layout of the fields are those of IHO S-57, edition 3.1.
CLASSES = {"DEPARE": 42, "LNDARE": 71, "BOYLAT": 17, "SOUNDG": 129, "WRECKS": 159, "M_COVR": 302}
CLASSES |= {"BRIDGE": 11, "depare": 17003, "bcnlat": 17028, "slcons": 17032, "uwtroc": 17033}
_ATTRIBUTES = {"CATCOV": 18, "CATLAM": 36, "COLOUR": 75, "DRVAL1": 87, "DRVAL2": 88, "OBJNAM": 116}
_ATTRIBUTES |= {"VALSOU": 179, "VERCLR": 181, "WATLEV": 187, "catlam": 17011, "watlev": 17104}
_FIELDS = {
    "DSID": (
        "RCNM!RCID!EXPP!INTU!DSNM!EDTN!UPDN!UADT!ISDT!STED!PRSP!PSDN!PRED!PROF!AGEN!COMT",
        "b11,b14,2b11,3A,2A(8),R(4),b11,2A,b11,b12,A",
    ),
    "DSSI": ("DSTR!AALL!NALL!NOMR!NOCR!NOGR!NOLR!NOIN!NOCN!NOED!NOFA", "3b11,8b14"),
    "DSPM": (
        "RCNM!RCID!HDAT!VDAT!SDAT!CSCL!DUNI!HUNI!PUNI!COUN!COMF!SOMF!COMT",
        "b11,b14,3b11,b14,4b11,2b14,A",
    ),
    "VRID": ("RCNM!RCID!RVER!RUIN", "b11,b14,b12,b11"),
    "VRPT": ("*NAME!ORNT!USAG!TOPI!MASK", "B(40),4b11"),
    "SG2D": ("*YCOO!XCOO", "2b24"),
    "SG3D": ("*YCOO!XCOO!VE3D", "3b24"),
    "FRID": ("RCNM!RCID!PRIM!GRUP!OBJL!RVER!RUIN", "b11,b14,2b11,2b12,b11"),
    "FOID": ("AGEN!FIDN!FIDS", "b12,b14,b12"),
    "ATTF": ("*ATTL!ATVL", "b12,A"),
    "NATF": ("*ATTL!ATVL", "b12,A"),
    "FSPT": ("*NAME!ORNT!USAG!MASK", "B(40),3b11"),
}


def _record(fields, describes=False):
    directory, body = b"", b""
    for tag, value in fields:
        value += b"\x1e\0" if tag == "NATF" and not describes else b"\x1e"
        directory += f"{tag}{len(value):05}{len(body):05}".encode()
        body += value
    base = 25 + len(directory)
    kind, sets = ("3LE1 09", " ! ") if describes else (" D     ", "   ")
    return f"{base + len(body):05}{kind}{base:05}{sets}5504".encode() + directory + b"\x1e" + body


def _file(records, fields=_FIELDS):
    described = [("0000", b"0000;&   \x1f"), ("0001", b"0500;&   Record\x1f\x1f(b12)")]
    for tag, (names, formats) in fields.items():
        start = "2600" if names[0] == "*" else "1600"
        described.append((tag, f"{start};&   {tag}\x1f{names}\x1f({formats})".encode()))
    numbered = ([("0001", struct.pack("<H", n)), *each] for n, each in enumerate(records, 1))
    return _record(described, describes=True) + b"".join(map(_record, numbered))


def catalogue(*names):
    entries = [[("CATD", f"CD{n:010}{name}\x1f\x1f".encode())] for n, name in enumerate(names)]
    return _file(entries, {"CATD": ("RCNM!RCID!FILE!LFIL", "A(2),I(10),2A")})


def s101():
    return _file([], {"DSID": ("RCNM", "b11"), "FTCS": ("*FTCD!FTNC", "A,b12")})


class CellFile:
    """A base cell, or with `updating` an update. Features are numbered from 100 × its number."""

    def __init__(self, number=0, updating=False, edition=1, scale=10_000, units=(1, 1)):
        self._about = number, updating, edition, scale, units
        self._vectors, self._features, self._count = [], [], 100 * number

    def _vector(self, sort, rows, *fields):
        self._count += 1
        whole = np.round(rows[:, [1, 0, 2][: rows.shape[1]]] * (1e7, 1e7, 10)[: rows.shape[1]])
        name = struct.pack("<BI", sort, self._count)
        places = (f"SG{rows.shape[1]}D", whole.astype("<i4").tobytes())
        self._vectors.append([("VRID", name + struct.pack("<HB", 1, 1)), *fields, places])
        return name

    def add(self, code, shape, **attributes):
        """Returns its number. A shape of None points at nothing."""
        primitive, pointers = 1, []
        if shape is not None:
            rows = shapely.get_coordinates(in_degrees(shape), include_z=shape.has_z)
            if shape.length:
                primitive = 3 if shape.area else 2
                first = self._vector(120, rows[:1])
                last = first if shape.area else self._vector(120, rows[-1:])
                ends = first + bytes([255, 255, 1, 255]) + last + bytes([255, 255, 2, 255])
                name = self._vector(130, rows[1:-1], ("VRPT", ends))
            else:
                name = self._vector(110, rows)
            pointers = [("FSPT", name + bytes([1, 1, 255]))]
        self._count += 1
        self._feature(self._count, primitive, CLASSES.get(code, code), 1, 1, attributes, pointers)
        return self._count

    def change(self, number, code, version, **attributes):
        self._feature(number, 1, CLASSES[code], version, 3, attributes, [])

    def delete(self, number, code, version):
        self._feature(number, 1, CLASSES[code], version, 2, {}, [])

    def _feature(self, number, primitive, kind, version, instruction, attributes, pointers):
        head = struct.pack("<BIBBHHB", 100, number, primitive, 2, kind, version, instruction)
        fields = [("FRID", head), ("FOID", struct.pack("<HIH", 1, number, 1))]
        national = attributes.pop("NOBJNM", "")
        if attributes:
            pairs = ((_ATTRIBUTES[key], f"{value}\x1f") for key, value in attributes.items())
            fields.append(("ATTF", b"".join(struct.pack("<H", a) + b.encode() for a, b in pairs)))
        if national:
            fields.append(("NATF", struct.pack("<H", 301) + f"{national}\x1f".encode("utf-16-le")))
        self._features.append(fields + pointers)

    def __bytes__(self):
        number, updating, edition, scale, units = self._about
        identity = struct.pack("<BIBB", 10, 1, 1 + updating, 5)
        identity += f"TEST\x1f{edition}\x1f{number}\x1f202601012026010103.1\1\x1f2.0\x1f".encode()
        identity += struct.pack("<BH", 1 + updating, 1) + b"\x1f"
        counts = struct.pack("<3B8I", 2, 1, 2, 0, 0, len(self._features), 0, 0, 0, 0, 0)
        figures = struct.pack("<BI3BI4B2I", 20, 1, 2, 3, 3, scale, *units, 1, 1, 10**7, 10)
        head = [[("DSID", identity), ("DSSI", counts)]]
        head += [] if updating else [[("DSPM", figures + b"\x1f")]]
        return _file([*head, *self._vectors, *self._features])

    def save(self, path):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(bytes(self))
        return path


def sea(depth=12, outline=None, **about):
    """A cell of plain water."""
    cell, outline = CellFile(**about), outline or shapely.box(-1000, -1000, 1000, 1000)
    cell.add("DEPARE", outline, DRVAL1=depth)
    cell.add("M_COVR", outline, CATCOV=1)
    return cell
