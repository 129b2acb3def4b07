"""Guards the machine code that numba keeps between runs.

numba trusts its files, and a damaged one can crash the process. So each gets a seal: an empty file
that is named after its content. Seals need no lock. If two starts cross, one compiles again.
"""

import hashlib
from contextlib import suppress
from pathlib import Path

import numba
import platformdirs

_KEPT, _SEALS = "*.nb[ic]", "*.seal"


def cache_folder(sources: Path) -> Path:
    """numba notices an edit only in the entry point's own file, so the folder names them all."""
    digest = hashlib.sha256(numba.__version__.encode())
    for source in sorted(sources.rglob("*.py")):
        digest.update(source.relative_to(sources).as_posix().encode() + source.read_bytes())
    return platformdirs.user_cache_path("icehelm", False) / "kernels" / digest.hexdigest()[:16]


def _seal_of(path: Path) -> Path:
    digest = hashlib.sha256(path.name.encode() + path.read_bytes())
    return path.with_name(f"{digest.hexdigest()[:16]}.seal")


def seal(folder: Path) -> None:
    with suppress(OSError):
        for path in folder.glob(_KEPT):
            _seal_of(path).touch()


def heal(folder: Path) -> None:
    """Empties it unless every file is as it was written. Raises OSError if it cannot."""
    with suppress(OSError):
        if all(_seal_of(path).exists() for path in folder.glob(_KEPT)):
            return
    for path in (*folder.glob(_KEPT), *folder.glob(_SEALS)):
        path.unlink(missing_ok=True)
