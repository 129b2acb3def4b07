"""Spares numba work that a program with a single entry point does not need.

This reaches into numba, so it is done only on the release that it was tried with. On any other the
physics is the same, and a start takes longer.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

import numba
from numba.core import codegen
from numba.core.compiler_lock import global_compiler_lock

from simulator.physics.compile.jit import KERNELS

_TRIED_WITH = (0, 68)


def take_shortcuts(entry_point: Any) -> None:
    if numba.version_info.short != _TRIED_WITH:
        return
    # It spells a record's whole layout out for messages that it then drops, thousands of times.
    numba.types.Record.__repr__ = cache(numba.types.Record.__repr__)
    entry_point.compile = _only_linking_kernels()(entry_point.compile)

    # Before it reads its cache it loads all of its compiler, which cached code does not use.
    def load_overload(signature: Any, context: Any) -> Any:
        with kept._guard_against_spurious_io_errors():
            return kept._load_overload(signature, context)

    kept = entry_point._cache
    if hasattr(kept, "_load_overload"):
        kept.load_overload = load_overload


@contextmanager
def _only_linking_kernels() -> Iterator[None]:
    """Otherwise each kernel is first optimised and built by itself, though nothing calls it so."""
    names = {kernel.__qualname__ for kernel in KERNELS}
    library, engine = codegen.JITCodeLibrary, codegen.JITCPUCodegen
    usual = library._optimize_final_module, library._finalize_final_module, engine.set_env

    def optimise(self: Any) -> None:
        if self.name not in names:
            usual[0](self)

    def build(self: Any) -> None:
        if self.name not in names:
            usual[1](self)
        self._finalized = True

    def set_environment(self: Any, name: str, environment: Any) -> None:
        if self._engine.is_symbol_defined(name):
            usual[2](self, name, environment)

    with global_compiler_lock:  # so that nobody else's code is compiled meanwhile
        library._optimize_final_module, library._finalize_final_module = optimise, build
        engine.set_env = set_environment
        try:
            yield
        finally:
            library._optimize_final_module, library._finalize_final_module, engine.set_env = usual
