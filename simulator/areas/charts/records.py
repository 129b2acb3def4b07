"""The records of an S-57 file, as far as GDAL does not tell of them.

GDAL builds the geometry. But it drops the classes and attributes that it does not know, which are
most of an inland chart's, and it passes over an update that does not fit without a word.
"""

import re
import struct
from collections.abc import Iterator
from dataclasses import dataclass, field

from simulator.files.errors import InputError

_LEADER, _UNIT_END = 24, b"\x1f"
_FEATURE = 100  # RCNM
_INSERT, _DELETE = 1, 2  # RUIN. Any other modifies
_ERASED = "\x7f"
_NARROW = re.compile(rb"(..)([^\x1f]*)\x1f", re.DOTALL)
_WIDE = re.compile(rb"(..)((?:..)*?)\x1f\x00", re.DOTALL)


class OtherFormatError(InputError):
    """The file may be sound, but it is no S-57 cell."""

    def __init__(self, label: str, problem: str, advice: str = "") -> None:
        super().__init__(f"{label}: {problem}. {advice}".strip())
        self.problem = problem


@dataclass
class Record:
    version: int
    instruction: int
    kind: int = 0  # the code of a feature's class
    attributes: dict[int, str] = field(default_factory=dict)


@dataclass
class DataSet:
    """A base cell, or one update."""

    edition: int = 0  # of an update, 0 withdraws the cell
    update: int = 0
    is_update: bool = False
    scale: int = 0
    datum: int = 2
    depth_unit: int = 1
    height_unit: int = 1
    records: list[tuple[tuple[int, int], Record]] = field(default_factory=list)


def _records(content: bytes) -> Iterator[list[tuple[bytes, bytes]]]:
    """The tags and fields of each record, as ISO 8211 lays them out."""
    at = 0
    while content[at : at + _LEADER].strip(b"\0\x1a\r\n "):
        leader = content[at : at + _LEADER]
        base, length, place, tag = (
            int(leader[a:b]) for a, b in ((12, 17), (20, 21), (21, 22), (23, 24))
        )
        fields, end, step = [], 0, tag + length + place
        for entry in range(at + _LEADER, at + base - step, step):
            size = int(content[entry + tag : entry + tag + length])
            start = at + base + int(content[entry + tag + length : entry + step])
            fields.append((content[entry : entry + tag], content[start : start + size]))
            end = max(end, start + size)
        if not at + _LEADER < end <= len(content):
            raise ValueError
        yield fields
        at = end


def damaged(label: str) -> InputError:
    return InputError(f"{label}: is damaged or cut short. Download it again.")


def listed_files(label: str, catalogue: bytes) -> list[str]:
    """The names in an exchange set's catalogue, without their folders."""
    try:
        _, *records = _records(catalogue)
    except ValueError:
        raise damaged(label) from None
    entries = (value for record in records for tag, value in record if tag == b"CATD")
    paths = (entry[12:].split(_UNIT_END)[0].decode("latin-1") for entry in entries)
    return [re.split(r"[\\/]", path)[-1] for path in paths]


def read_data_set(label: str, content: bytes) -> DataSet:
    if not content:
        raise InputError(f"{label}: is empty.")
    if content[5:7] != b"3L":
        raise OtherFormatError(
            label, "is not an S-57 cell, or is encrypted", "Charts encrypted by S-63 are not read."
        )
    try:
        records = _records(content)
        tags = {tag for tag, _ in next(records)}
        if b"FTCS" in tags:
            raise OtherFormatError(
                label, "is an S-101 chart, and S-101 is not read", "Use the S-57 edition."
            )
        if b"DSID" not in tags:
            raise OtherFormatError(label, "is not an S-57 cell")
        return _data_set(records)
    except (ValueError, IndexError, StopIteration, struct.error):
        raise damaged(label) from None


def _data_set(records: Iterator[list[tuple[bytes, bytes]]]) -> DataSet:
    found, wide, promised = DataSet(), False, -1
    for fields in records:
        record = Record(0, 0)
        for tag, value in fields:
            if tag == b"DSID":
                _, edition, update, *_ = value[7:].split(_UNIT_END)
                found.edition, found.update = int(edition or 1), int(update or 0)
                found.is_update, promised = value[5] == 2, 0
            elif tag == b"DSSI":
                wide, promised = value[2] == 2, sum(struct.unpack_from("<4I", value, 3))
            elif tag == b"DSPM":
                about = struct.unpack_from("<BxxIBB", value, 5)
                found.datum, found.scale, found.depth_unit, found.height_unit = about
            elif tag == b"VRID":
                sort, number, *state = struct.unpack_from("<BIHB", value)
                found.records.append(((sort, number), Record(*state)))
            elif tag == b"FRID":
                number, kind, version, instruction = struct.unpack_from("<xIxxHHB", value)
                record = Record(version, instruction, kind)
                found.records.append(((_FEATURE, number), record))
            elif tag in (b"ATTF", b"NATF"):
                record.attributes |= _attributes(value, wide and tag == b"NATF")
    # Features come last, so a file that was cut between two records lacks some.
    features = sum(sort == _FEATURE for (sort, _), _ in found.records)
    if promised < 0 or (features < promised and not found.is_update):
        raise ValueError
    return found


def _attributes(value: bytes, wide: bool) -> dict[int, str]:
    pattern, encoding = (_WIDE, "utf-16-le") if wide else (_NARROW, "latin-1")
    return {
        int.from_bytes(code, "little"): text.decode(encoding, "replace")
        for code, text in pattern.findall(value)
    }


class Contents:
    """A cell's records, as its updates leave them."""

    def __init__(self, base: DataSet) -> None:
        self._records = dict(base.records)

    @property
    def features(self) -> dict[int, Record]:
        return {number: each for (sort, number), each in self._records.items() if sort == _FEATURE}

    def apply(self, update: DataSet) -> bool:
        """Changes nothing, and returns False, if it was made for other records than these."""
        records = dict(self._records)
        for key, change in update.records:
            old = records.get(key)
            if change.instruction == _INSERT:
                records[key] = change
            elif old is None or change.version != old.version + 1:
                return False
            elif change.instruction == _DELETE:
                del records[key]
            else:
                merged = (old.attributes | change.attributes).items()
                attributes = {code: text for code, text in merged if text != _ERASED}
                records[key] = Record(change.version, old.instruction, old.kind, attributes)
        self._records = records
        return True
