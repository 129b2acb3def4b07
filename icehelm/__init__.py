"""Icehelm, a real-time bridge and ship-handling simulator.

The names in `__all__` are its Python API. They load on first use, so that commands start quickly.
"""

from typing import TYPE_CHECKING

__all__ = ["InputError", "Simulation", "Snapshot"]

if TYPE_CHECKING:
    from icehelm._api import Simulation, Snapshot
    from simulator.files.errors import InputError
else:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'icehelm' has no attribute {name!r}")
        from icehelm._hiding import hiding_problem

        if problem := hiding_problem("simulator"):
            raise ImportError(problem)
        from icehelm import _api

        found = globals()[name] = getattr(_api, name)  # so that the check is made only once
        return found

    def __dir__() -> list[str]:
        return __all__
