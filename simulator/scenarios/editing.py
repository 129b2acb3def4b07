"""A scenario that is being edited. Comments, and keys that are not touched, stay as they are."""

import os
from collections.abc import Iterator, MutableMapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import tomlkit

from simulator.areas.writing import area_text
from simulator.files import library
from simulator.files.document import Document, KeyPath, normal_word
from simulator.files.errors import InputError
from simulator.files.output import replacing
from simulator.scenarios.scenario import read_scenario
from simulator.scenarios.written_order import written_orders

NEW_SCENARIO = (
    'format = 1\ntitle = "New exercise"\nduration_s = 900\n\n[ship]\nmodel = "arc7-lng"\n'
)


def _spelt(table: Any, step: str | int) -> str | int:
    """The key as the file has it, which may be in another case."""
    if isinstance(step, int):
        return step
    return next((str(key) for key in table if normal_word(key) == step), step)


def _item(value: Any) -> Any:
    if isinstance(value, str) and "\n" in value:
        return tomlkit.string(value, multiline=True) if value[0] != "\n" else tomlkit.string(value)
    return (
        round(value)
        if isinstance(value, float) and value.is_integer() and abs(value) < 1e15
        else value
    )


class Editing:
    def __init__(self, document: Document, path: Path | None = None) -> None:
        self.path = path
        self.document = document
        self._saved = document.text
        self._on_disk = _stored(path)
        self._undo: list[str] = []
        self._redo: list[str] = []
        self._gesture: object = None

    @classmethod
    def open(cls, name: str | None) -> "Editing":
        """A file, a copy of a shipped exercise, or with None a new one."""
        if name is None:
            return cls(Document("New exercise", NEW_SCENARIO, Path()))
        document = library.open_document("scenario", name)
        if "hull" in document.data or not isinstance(document.data.get("ship", {}), dict):
            raise InputError(f"{name}: is not a scenario.")
        return cls(document, Path(document.name).absolute() if document.folder else None)

    @property
    def changed(self) -> bool:
        return self.document.text != self._saved

    @property
    def changed_on_disk(self) -> bool:
        """Whether its file holds something else than when it was last opened or saved here."""
        return _stored(self.path) not in (self._on_disk, None)

    @property
    def can_undo(self) -> bool:
        return bool(self._undo)

    @property
    def can_redo(self) -> bool:
        return bool(self._redo)

    def get(self, path: KeyPath, default: Any = None) -> Any:
        value: Any = self.document.data
        try:
            for step in path:
                value = value[step]
        except (KeyError, IndexError, TypeError):
            return default
        return value

    def tables(self, path: KeyPath) -> list[dict[str, Any]]:
        found = self.get(path)
        return [each for each in found if isinstance(each, dict)] if isinstance(found, list) else []

    def set(self, changes: dict[tuple[str | int, ...], Any], gesture: object = None) -> None:
        """None takes a key out. Changes in a row with one `gesture` are undone as one."""
        with self._changing(gesture) as root:
            for path, value in changes.items():
                if value is None and self.get(path) is None:
                    continue
                table = self._reach(root, path[:-1])
                if value is None:
                    del table[_spelt(table, path[-1])]
                else:
                    table[_spelt(table, path[-1])] = _item(value)

    def append(self, path: KeyPath, keys: dict[str, Any]) -> int:
        """Adds a table to a list of them, and returns its index."""
        with self._changing(None) as root:
            parent = self._reach(root, path[:-1])
            key = _spelt(parent, path[-1])
            if key not in parent:
                parent[key] = tomlkit.aot()
            table = (
                tomlkit.table()
                if isinstance(parent[key], tomlkit.items.AoT)
                else tomlkit.inline_table()
            )
            table.update({name: _item(value) for name, value in keys.items()})
            if isinstance(table, tomlkit.items.Table):
                table.add(tomlkit.nl())
            parent[key].append(table)
        return len(self.tables(path)) - 1

    def orders_of(self, index: int) -> list[tuple[str, Any]]:
        written = written_orders(self.document, "event", index)
        return [(".".join(map(str, path[3:])), value) for path, value in written]

    def set_orders(self, index: int, orders: list[tuple[str, Any]], gesture: object = None) -> None:
        pairs = (
            f"{name} = {tomlkit.item(_item(value)).as_string()}"
            for name, value in dict(orders).items()
        )
        table = tomlkit.parse(f"set = {{ {', '.join(pairs)} }}")["set"] if orders else None
        self.set({("event", index, "set"): table}, gesture)

    def link(self, kind: library.Kind, name: str, table: KeyPath = ("ship",)) -> None:
        """Names a ship or area by its id, or a file. It takes the place of a bundled one.

        `table` is that of the vessel whose ship it is.
        """
        if kind == "ship" and library.own_ship(Path(name).stem, self.document.folder) == Path(name):
            name = Path(name).stem
        elif name not in library.shipped_ids(kind):
            name = (
                _relative(Path(name), self.path.parent) if self.path else str(Path(name).absolute())
            )
        changes: dict[tuple[str | int, ...], Any] = {("area",): name, ("bundle", "area"): None}
        if kind == "ship":
            changes = {(*table, "model"): name, (*table, "loading"): None}
        if kind == "ship" and tuple(table) == ("ship",):
            model, text = self.get(("ship", "model")), self.get(("bundle", "ship"))
            changes["bundle", "ship"] = None
            if text and any(each.get("model") == model for each in self.tables(("vessel",))):
                changes["bundle", "ships", model] = text
        self.set(changes)

    def undo(self) -> None:
        self._step(self._undo, self._redo)

    def redo(self) -> None:
        self._step(self._redo, self._undo)

    def save(self, path: Path) -> None:
        """Atomically. In a new folder, its ship and area are still found."""
        path = path.absolute()
        self._spare_linked_files(path)
        moved = Editing(self.document)
        if self.path is None or path.parent != self.path.parent:
            for key, linked in self._linked_files():
                if library.own_ship(str(self.get(key)), path.parent) != linked:
                    moved.set({tuple(key): _relative(linked, path.parent)})
        with replacing(path, even_input=True) as draft:
            draft.write_text(moved.document.text, encoding="utf-8")
        if moved.changed:
            self._undo.clear()  # they name the files from the old folder
            self._redo.clear()
        self.path, self._saved, self._gesture = path, moved.document.text, None
        self._on_disk = _stored(path)
        self.document = Document(str(path), self._saved, path.parent, counted=False)

    def export(self, path: Path) -> None:
        """As one file, with its ships and area in it."""
        if self.path and path.resolve() == self.path.resolve():
            raise InputError(f"{path}: is the exercise itself. Choose another name.")
        self._spare_linked_files(path)
        scenario, copy = read_scenario(self.document), Editing(self.document)
        if normal_word(scenario.file.ship.model) not in library.shipped_ids("ship"):
            copy.set(
                {("bundle", "ship"): scenario.ship.document.text, ("ship", "model"): "bundled"}
            )
        names: dict[str, str] = {}  # by the ship's text
        for index, vessel in enumerate(scenario.vessels[1:]):
            if normal_word(vessel.listed.start.model) not in library.shipped_ids("ship"):
                text = vessel.ship.document.text
                copy.set(
                    {
                        ("vessel", index, "model"): names.setdefault(
                            text, f"bundled-{len(names) + 1}"
                        )
                    }
                )
        copy.set({("bundle", "ships"): None})
        copy.set({("bundle", "ships", name): text for text, name in names.items()})
        if normal_word(scenario.file.area) not in library.shipped_ids("area"):
            copy.set({("bundle", "area"): area_text(scenario.area), ("area",): "bundled"})
        with replacing(path, even_input=True) as draft:
            draft.write_text(copy.document.text, encoding="utf-8")

    def _spare_linked_files(self, path: Path) -> None:
        for _, linked in self._linked_files():
            if path.resolve() in (linked.resolve(), Path(f"{linked}.toml").resolve()):
                raise InputError(f"{path}: is the exercise's ship or area. Choose another name.")

    def _linked_files(self) -> Iterator[tuple[KeyPath, Path]]:
        links: list[tuple[library.Kind, KeyPath]] = [
            ("ship", ("ship", "model")),
            ("area", ("area",)),
        ]
        links += [("ship", ("vessel", n, "model")) for n in range(len(self.tables(("vessel",))))]
        for kind, key in links:
            name = self.get(key)
            is_file = isinstance(name, str) and normal_word(name) not in library.shipped_ids(kind)
            if is_file and not self._is_bundled(kind, name):
                own = library.own_ship(name, self.document.folder) if kind == "ship" else None
                yield key, own or (self.document.folder or Path()) / name

    def _is_bundled(self, kind: library.Kind, name: str) -> bool:
        if kind == "area" or name == self.get(("ship", "model")):
            return bool(self.get(("bundle", kind)))
        return bool(self.get(("bundle", "ships", normal_word(name))))

    @staticmethod
    def _reach(root: Any, path: KeyPath) -> Any:
        for step in path:
            key = _spelt(root, step)
            if isinstance(root, MutableMapping) and key not in root:
                root[key] = tomlkit.table()
            root = root[key]
        return root

    @contextmanager
    def _changing(self, gesture: object) -> Iterator[Any]:
        before = self.document.text
        root = tomlkit.parse(before if before.endswith("\n") or not before else before + "\n")
        yield root
        if (text := tomlkit.dumps(root)) != before:
            self._take(text)
            if gesture is None or gesture != self._gesture:
                self._undo.append(before)
            self._redo.clear()
            self._gesture = gesture

    def _take(self, text: str) -> None:
        self.document = Document(self.document.name, text, self.document.folder, counted=False)

    def _step(self, source: list[str], other: list[str]) -> None:
        if source:
            other.append(self.document.text)
            self._take(source.pop())
            self._gesture = None


def _stored(path: Path | None) -> bytes | None:
    try:
        return path.read_bytes() if path and path.is_file() else None
    except OSError:
        return None


def _relative(path: Path, folder: Path) -> str:
    try:
        return Path(os.path.relpath(path.absolute(), folder)).as_posix()
    except ValueError:  # on another drive
        return str(path.absolute())
