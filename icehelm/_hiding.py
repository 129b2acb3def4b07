"""Finds a user's file that Python would import in place of Icehelm's `simulator` or `ui`."""

import sys
from importlib.util import find_spec
from pathlib import Path

_HOME = Path(__file__).resolve().parents[1]


def hiding_problem(package: str) -> str | None:
    """What to tell the user, if it is hidden. None of the user's code is run to find out."""
    culprit = _hidden_by(package)
    if culprit is None:
        return None
    return (
        f"{culprit}: has the same name as Icehelm's package `{package}`, and hides it. "
        f"Rename it, for example to my_{culprit.name}."
    )


def _hidden_by(package: str) -> Path | None:
    try:
        spec = find_spec(package)
    except ValueError:  # a module made by hand, with no file to name
        return None
    if spec is None:
        return None
    folders = list(spec.submodule_search_locations or ())
    if spec.origin is None:
        return Path(folders[0]) if folders and _bare_folders_hide(package, folders) else None
    origin = Path(spec.origin)
    if origin.resolve().parent == _HOME / package:
        return None
    return origin.parent if folders else origin


def _bare_folders_hide(package: str, folders: list[str]) -> bool:
    """A folder with no __init__.py comes before an editable install, yet may let its parts by."""
    for part in (_HOME / package).glob("*/__init__.py"):
        name = f"{package}.{part.parent.name}"
        spec = next(filter(None, (each.find_spec(name, folders) for each in sys.meta_path)), None)
        if spec is None or spec.origin is None or Path(spec.origin).resolve() != part:
            return True
    return False
