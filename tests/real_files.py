"""Other people's files, which lie beside the checkout or where ICEHELM_TEST_DATA says."""

import os
from pathlib import Path

import pytest

FOLDER = Path(os.environ.get("ICEHELM_TEST_DATA") or Path(__file__).parents[2] / "shared")


def real_file(name):
    """Skips the test where the file is absent."""
    if not (FOLDER / name).exists():
        pytest.skip(f"{name} is not in {FOLDER}. ICEHELM_TEST_DATA can name another folder.")
    return FOLDER / name
