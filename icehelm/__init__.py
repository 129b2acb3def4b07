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
        from icehelm import _api

        return getattr(_api, name)

    def __dir__() -> list[str]:
        return __all__
