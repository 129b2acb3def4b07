"""Runs every benchmark, or those that are named."""

import os
import platform
import sys
import tempfile
from importlib import import_module

_GROUPS = (
    "peer",
    "engine",
    "scaling",
    "startup",
    "memory",
    "bridge",
    "vessels",
    "charts",
    "fitting",
)


def main() -> None:
    if unknown := set(sys.argv[1:]) - set(_GROUPS):
        sys.exit(f"There is no benchmark {unknown.pop()}. Choose from: {', '.join(_GROUPS)}.")
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(ICEHELM_DATA_DIR=folder, SDL_AUDIODRIVER="dummy")
        print(f"{platform.system()}, {os.cpu_count()} cores, Python {platform.python_version()}")
        for group in sys.argv[1:] or _GROUPS:
            for name, figure in import_module(f"benchmarks.{group}").measure():
                print(f"{name:76}{figure}", flush=True)


main()
