import os
import platform
import tempfile

from benchmarks import bridge, engine, startup


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        os.environ["ICEHELM_DATA_DIR"] = folder
        os.environ["SDL_AUDIODRIVER"] = "dummy"
        print(f"{platform.system()}, {os.cpu_count()} cores, Python {platform.python_version()}")
        for measures in (engine.measure(), startup.measure(), bridge.measure()):
            for name, figure in measures:
                print(f"{name:58}{figure}", flush=True)


main()
