"""Finds the cells and updates in what people download: files, folders, catalogues and zips."""

import os
import re
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from simulator.areas.charts.account import Account
from simulator.areas.charts.records import listed_files
from simulator.files.errors import InputError, unreadable

MOST_CELLS, MOST_FILES, MOST_BYTES = 100, 20_000, 100_000_000
FEWER = "Name only the cells of one port or passage."
_CATALOGUE = "CATALOG.031"
_NUMBERED = re.compile(r"[^.].*\.[0-9]{3}")
# A cell's name has eight letters. A browser or a file manager adds such as " (1)" to a copy.
_COPY = re.compile(r"(?<=^\w{8})[ (].*")


@dataclass(frozen=True)
class ChartFile:
    label: str  # where it is, for a message
    name: str
    content: bytes

    @property
    def cell(self) -> str:
        return _cell_of(self.name)

    @property
    def number(self) -> int:
        """Of the update. A base cell has 0."""
        return int(self.name[-3:]) if _NUMBERED.fullmatch(self.name) else 0


def _cell_of(name: str) -> str:
    return _COPY.sub("", PurePosixPath(name).stem).upper()


def chart_files(sources: Sequence[Path], account: Account) -> list[ChartFile]:
    finder = _Finder(account)
    for source in sources:
        try:
            finder.search(source)
        except OSError as error:
            raise unreadable(Path(error.filename or source), error) from None
    held = {each.name.upper() for each in finder.files.values()}
    for name in sorted({name.upper() for name in finder.listed} - held):
        account.leave_out(f"{name}, which the catalogue lists, but which is missing")
    return list(finder.files.values())


def _is_chart(name: str) -> bool:
    return bool(_NUMBERED.fullmatch(name)) and name.upper() != _CATALOGUE


class _Finder:
    def __init__(self, account: Account) -> None:
        self.files: dict[str, ChartFile] = {}
        self.listed: list[str] = []
        self._account, self._room, self._cells = account, MOST_BYTES, 0

    def search(self, source: Path) -> None:
        if source.is_dir():
            self._search_folder(source)
        elif source.name.upper() == _CATALOGUE:
            listed = self._list(str(source), self._read(source))
            cells = {Path(name).stem.upper() for name in listed}
            if not self._take_all(_walk(source.parent), cells):
                raise InputError(f"{source}: none of the cells that it lists is in its folder.")
        elif source.suffix.lower() == ".zip":
            self._search_zip(source)
        else:
            self._take(str(source), source.name, self._read(source))
            # Exchange sets may keep each update in a numbered folder beside that of the cell.
            folder = source.absolute().parent
            folders = [folder]
            if folder.name.isdigit():
                folders = [e for e in folder.parent.iterdir() if e.name.isdigit() and e.is_dir()]
            beside = (path for each in sorted(folders) for path in sorted(each.iterdir()))
            self._take_all((e for e in beside if e.suffix != ".000"), {_cell_of(source.name)})

    def _search_folder(self, folder: Path) -> None:
        paths = list(_walk(folder))
        zips = [path for path in paths if path.suffix.lower() == ".zip"]
        for path in paths:
            if path.name.upper() == _CATALOGUE:
                self._list(str(path), self._read(path))
        if not self._take_all(iter(paths)):
            advice = " Name the zips in it themselves." if zips else ""
            raise InputError(f"{folder}: holds no chart cell, whose name ends in .000.{advice}")
        self._account.leave_out("Zips within a folder, which are read only if named", len(zips))

    def _search_zip(self, path: Path) -> None:
        """Nothing is unpacked to the disk, so no name in it can lead anywhere."""
        before, zips = len(self.files), 0
        try:
            with zipfile.ZipFile(path) as archive:
                if len(members := archive.infolist()) > MOST_FILES:
                    raise InputError(f"{path}: holds more than {MOST_FILES:,} files. {FEWER}")
                for member in members:
                    name = re.split(r"[\\/]", member.filename)[-1]
                    label = f"{path}, {member.filename}"
                    zips += name.lower().endswith(".zip")
                    if _NUMBERED.fullmatch(name):
                        content = self._unpack(archive, member, label)
                        if _is_chart(name):
                            self._take(label, name, content)
                        else:
                            self._list(label, content)
        except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError):
            raise InputError(f"{path}: is not a zip, or is damaged or cut short.") from None
        if len(self.files) == before and not any(key.startswith(f"{path}, ") for key in self.files):
            advice = " Unpack it, and name the zips that it holds." if zips else ""
            raise InputError(f"{path}: holds no chart cell, whose name ends in .000.{advice}")
        self._account.leave_out("Zips within a zip", zips)

    def _unpack(self, archive: zipfile.ZipFile, member: zipfile.ZipInfo, label: str) -> bytes:
        if member.flag_bits & 1:
            raise InputError(f"{label}: needs a password. Unpack the zip first.")
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            # Python cannot bound what the other methods unpack.
            raise InputError(f"{label}: is packed in an unusual way. Unpack the zip first.")
        self._check_room(label, member.file_size)
        with archive.open(member) as file:
            return file.read(member.file_size + 1)

    def _check_room(self, label: str, size: int) -> None:
        if size > self._room:
            most = MOST_BYTES // 1_000_000
            raise InputError(f"{label}: with it, the charts come to more than {most} MB. {FEWER}")

    def _read(self, path: Path) -> bytes:
        self._check_room(str(path), path.stat().st_size)
        with path.open("rb") as file:
            return file.read(self._room)

    def _list(self, label: str, catalogue: bytes) -> list[str]:
        names = [name for name in listed_files(label, catalogue) if _is_chart(name)]
        self.listed += names
        return names

    def _take_all(self, paths: Iterator[Path], cells: set[str] | None = None) -> int:
        wanted = [
            path
            for path in paths
            if _is_chart(path.name)
            and (cells is None or _cell_of(path.name) in cells)
            and path.is_file()
        ]
        for path in wanted:
            self._take(str(path), path.name, self._read(path))
        return len(wanted)

    def _take(self, label: str, name: str, content: bytes) -> None:
        if label not in self.files:
            file = self.files[label] = ChartFile(label, name, content)
            self._room -= len(content)
            self._cells += not file.number
            if self._cells > MOST_CELLS:
                raise InputError(f"{label}: with it, there are over {MOST_CELLS} cells. {FEWER}")


def _walk(folder: Path) -> Iterator[Path]:
    def refuse(error: OSError) -> None:
        raise error

    count = 0
    for parent, folders, names in os.walk(folder, onerror=refuse):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        if (count := count + len(folders) + len(names)) > MOST_FILES:
            raise InputError(f"{folder}: holds more than {MOST_FILES:,} files. {FEWER}")
        yield from (Path(parent, name) for name in sorted(names))
