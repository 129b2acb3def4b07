"""A ship's figures by the names that `icehelm check` lists, such as shaft.main.rudder.flow_x."""

from collections.abc import Mapping
from copy import copy, deepcopy
from typing import Any

from simulator.files.document import Document, Fault, KeyPath, normal_word
from simulator.files.positions import Keys
from simulator.ships.schema import ConditionTable

Constants = Mapping[str, float | str]
EVERY = -1  # in a path, for all the tables of a list


def path_of(data: dict[str, Any], key: str) -> Keys | None:
    """Where it stands for all her loadings. None if she has no such unit or thruster."""
    first, *rest = key.split(".")
    if first == "generator" and rest:
        return (first, EVERY, *rest) if data.get(first) else (first, *rest)
    if not isinstance(data.get(first), list):
        return (first, *rest)
    ids = [normal_word(table.get("id", "")) for table in data[first]]
    return (first, ids.index(rest[0]), *rest[1:]) if len(rest) > 1 and rest[0] in ids else None


def name_of(data: dict[str, Any], path: Keys) -> tuple[str, str | None]:
    """The name of what stands at this path, and its loading if it is one loading's alone."""
    if path[0] == "loading":
        steps = path[3:] if path[2] == "constants" else ("hull", *path[2:])
        return ".".join(map(str, steps)), str(path[1])
    table = data[str(path[0])]
    names = (table[step].get("id", "") if isinstance(step, int) else step for step in path)
    return normal_word(".".join(filter(None, names))), None


def follows_loading(key: str) -> bool:
    """Whether a [loading.ID] table takes it as it takes the draught."""
    first, second, *_ = *key.split("."), ""
    return first == "hull" and second in ConditionTable.model_fields


def path_in_loading(data: dict[str, Any], key: str, loading: str) -> Keys | None:
    """Where it stands for this loading alone."""
    if loading not in data.get("loading", {}):
        return path_of(data, key)
    if follows_loading(key):
        return ("loading", loading, *key.split(".")[1:])
    return ("loading", loading, "constants", key)


def stated(data: dict[str, Any], key: str, loading: str) -> tuple[Keys, Any] | None:
    """Where the file gives it for this loading, and as what."""
    for path in filter(None, (path_in_loading(data, key, loading), path_of(data, key))):
        value: Any = data
        for step in path:
            value = value[step] if isinstance(step, int) else (value or {}).get(step)
        if value is not None:
            return path, value
    return None


def with_constants(document: Document, loading: str, constants: Constants) -> Document:
    """The document as if it gave these for this loading. Its text stays as it was."""
    changed = copy(document)
    changed.data = deepcopy(document.data)
    for key, value in constants.items():
        path = path_in_loading(changed.data, key, loading)
        assert path is not None
        _set(changed.data, path, value)
    return changed


class AsLoaded(Document):
    """A ship file with each of one loading's `constants` in the place that its name gives."""

    def __init__(self, document: Document, loading: str) -> None:
        vars(self).update(vars(document), data=deepcopy(document.data))
        self._whole, self._table = document, ("loading", loading, "constants")
        self._names: dict[Keys, str] = {}
        for key, value in self.data["loading"][loading].pop("constants").items():
            path = path_of(self.data, key)
            if path is None or path[0] == "loading" or not _set(self.data, path, value):
                problem = "is none of her figures. Name it as `icehelm check` lists it."
                raise document.error([*self._table, key], problem)
            self._names |= {path[:length]: key for length in range(1, len(path) + 1)}

    def fault(self, path: KeyPath, problem: str, plain: str = "") -> Fault:
        """The file was valid without them, so the fault lies in one of these constants."""
        name = self._names.get(tuple(path))
        if name is None:
            problem = (
                f"with these, {'.'.join(each for each in path if isinstance(each, str))} {problem}"
            )
        return self._whole.fault([*self._table, name] if name else self._table, problem)


def _set(data: Any, path: Keys, value: float | str) -> bool:
    if EVERY in path:
        return all(_set(table, path[2:], value) for table in data[path[0]])
    for step in path[:-1]:
        if isinstance(data, list) != isinstance(step, int):
            return False
        data = data[step] if isinstance(step, int) else data.setdefault(step, {})
        if not isinstance(data, dict | list):
            return False
    if not isinstance(data, dict):
        return False
    data[path[-1]] = value
    return True
