"""A user's preferences, in one versioned JSON file."""

import json
from contextlib import suppress
from typing import Any, TypeVar

from simulator.files.limits import LARGEST_FILE
from simulator.files.user_folders import data_folder

SETTINGS_FORMAT = 1
Value = TypeVar("Value")


class Settings:
    """Keys that this version does not know are kept. Trouble with the file never stops a run."""

    def __init__(self) -> None:
        self._path = data_folder() / "settings.json"
        self._values = self._read()

    def get(self, key: str, default: Value) -> Value:
        value = self._values.get(key)
        return value if isinstance(value, type(default)) else default

    def set(self, key: str, value: object) -> None:
        self._values[key] = value
        # Another window may have saved since, so change only this key in the file.
        stored = {"format": SETTINGS_FORMAT} | self._read() | {key: value}
        with suppress(OSError):
            self._path.parent.mkdir(parents=True, exist_ok=True)
            draft = self._path.with_suffix(".new")
            draft.write_text(json.dumps(stored, indent=2), encoding="utf-8")
            draft.replace(self._path)

    def _read(self) -> dict[str, Any]:
        try:
            with self._path.open("rb") as file:
                stored = json.loads(file.read(LARGEST_FILE))
            json.dumps(stored, ensure_ascii=False).encode()  # Qt takes no half characters
        except OSError:
            return {}
        except (ValueError, RecursionError):
            stored = None
        if isinstance(stored, dict):
            return stored
        with suppress(OSError):
            self._path.replace(self._path.with_suffix(".damaged"))
        return {}
