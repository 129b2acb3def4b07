"""Scenarios made on the spot, for sailing without an exercise."""

from pathlib import Path
from typing import Any

import tomlkit

from simulator.files.document import Document
from simulator.scenarios.scenario import Scenario, read_scenario


def free_sailing(title: str, ship: dict[str, Any], **tables: Any) -> Scenario:
    """`ship` and the other tables hold the keys of the scenario file."""
    text = tomlkit.dumps({"format": 1, "title": title, "ship": ship, **tables})
    return read_scenario(Document(title, text, Path()))
