"""Compiles kernels, and keeps the machine code between runs."""

import gc
import hashlib
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, cast

import numba
import platformdirs
from numba.core import event
from numba.extending import register_jitable

from simulator.physics.jit import KERNELS, Function
from simulator.physics.shortcuts import take_shortcuts

# Kernels allocate nothing, so they do without numba's reference counting.
_OPTIONS = {"error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}


def entry_point(function: Function) -> Function:
    """The one kernel that Python calls. It releases the GIL, and is cached where possible."""
    for each in KERNELS:
        register_jitable(**_OPTIONS)(each)
    folder = _cache_folder()
    previous, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder or "")
    try:
        compiled = numba.njit(nogil=True, cache=folder is not None, **_OPTIONS)(function)
    finally:
        numba.config.CACHE_DIR = previous
    take_shortcuts(compiled)
    return cast(Function, compiled)


def _cache_folder() -> Path | None:
    # numba notices an edit only in the entry point's own file, so the folder names them all.
    digest = hashlib.sha256(numba.__version__.encode())
    for source in sorted(Path(__file__).parent.glob("*.py")):
        digest.update(source.read_bytes())
    folder = platformdirs.user_cache_path("icehelm", False) / "kernels" / digest.hexdigest()[:16]
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:
        return None
    return folder if os.access(folder, os.W_OK) else None


@contextmanager
def compile_progress(report: Callable[[float], None]) -> Iterator[None]:
    """Reports the share of kernels compiled so far. Silent when they come from the cache."""
    done: set[object] = set()

    class Listener(event.Listener):  # type: ignore[misc]
        def on_start(self, started: Any) -> None:
            report(len(done) / len(KERNELS))

        def on_end(self, ended: Any) -> None:
            done.update({ended.data["dispatcher"].py_func} & set(KERNELS))

    # The compiler makes millions of objects, and collecting among them costs a fifth of its time.
    collecting = gc.isenabled()
    gc.disable()
    try:
        with event.install_listener("numba:compile", Listener()):
            yield
    finally:
        if collecting:
            gc.enable()
