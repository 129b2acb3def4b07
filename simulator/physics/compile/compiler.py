"""Compiles kernels, and keeps the machine code between runs."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, cast

import numba
from numba.core import event
from numba.extending import register_jitable

from simulator.basics.collector import uncollected
from simulator.physics.compile.jit import KERNELS, Function
from simulator.physics.compile.kernel_cache import cache_folder, heal, seal
from simulator.physics.compile.shortcuts import take_shortcuts

_PHYSICS = Path(__file__).parents[1]
# Kernels allocate nothing, so they do without numba's reference counting.
_OPTIONS = {"error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}


def entry_point(function: Function) -> Function:
    """The one kernel that Python calls. It releases the GIL, and is cached where possible."""
    for each in KERNELS:
        register_jitable(**_OPTIONS)(each)
    return cast(Function, compile_once(function, cache_folder(_PHYSICS)))


def compile_once(function: Callable[..., Any], folder: Path) -> Callable[..., Any]:
    """Keeps the machine code in `folder`. No trouble with that folder stops a call."""
    cached = _with_cache(function, folder)
    compiled = cached or numba.njit(nogil=True, **_OPTIONS)(function)
    take_shortcuts(compiled)
    versions = 0

    def call(*arguments: Any) -> Any:
        nonlocal versions
        try:
            result = compiled(*arguments)
        except OSError:  # it is compiled and has not run: only saving it has failed
            result = compiled(*arguments)
        if versions != len(compiled.overloads):
            versions = len(compiled.overloads)
            if cached and cached.stats.cache_misses:
                seal(Path(cached.stats.cache_path))
        return result

    return call


def _with_cache(function: Callable[..., Any], folder: Path) -> Any:
    previous, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
    try:
        compiled = numba.njit(nogil=True, cache=True, **_OPTIONS)(function)
        # Where it cannot write, numba turns to folders of its own, whose code may be stale.
        place = Path(compiled.stats.cache_path)
        if not place.is_relative_to(folder):
            return None
        heal(place)
    except (OSError, RuntimeError):  # the latter when it can write nowhere
        return None
    finally:
        numba.config.CACHE_DIR = previous
    return compiled


@contextmanager
def compile_progress(report: Callable[[float], None]) -> Iterator[None]:
    """Reports the share of kernels compiled so far. Silent when they come from the cache."""
    done: set[object] = set()

    class Listener(event.Listener):  # type: ignore[misc]
        def on_start(self, started: Any) -> None:
            report(len(done) / max(len(KERNELS), 1))

        def on_end(self, ended: Any) -> None:
            done.update({ended.data["dispatcher"].py_func} & set(KERNELS))

    # The compiler makes millions of objects, and collecting among them costs a fifth of its time.
    with uncollected(), event.install_listener("numba:compile", Listener()):
        yield
