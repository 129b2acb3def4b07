import os
import threading
from contextlib import contextmanager

import pytest
from hypothesis import settings

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ.setdefault("SDL_AUDIODRIVER", "dummy")
settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=150, database=None
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def data_folder(tmp_path, monkeypatch):
    """No test sees the developer's recordings or settings, and none leaves a thread behind."""
    monkeypatch.setenv("ICEHELM_DATA_DIR", str(tmp_path / "data"))
    yield tmp_path / "data"
    for thread in threading.enumerate():
        if thread.name.startswith("icehelm-"):
            thread.join(timeout=60 if thread.name in ("icehelm-job", "icehelm-loader") else 2)
            assert not thread.is_alive(), f"{thread.name} was left running"


@pytest.fixture
def fill_disk():
    """The system itself refuses to let any file grow beyond this size, even for root."""
    resource = pytest.importorskip("resource")
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)

    @contextmanager
    def at(size):
        resource.setrlimit(resource.RLIMIT_FSIZE, (size, limits[1]))
        try:
            yield
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, limits)

    return at
