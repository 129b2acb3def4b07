"""The URI by which SQLite opens a file in a given mode."""

import os
from pathlib import PurePath, PureWindowsPath
from urllib.parse import quote


def sqlite_uri(path: PurePath, query: str) -> str:
    """For an absolute path.

    SQLite refuses a URI that names a host, so a Windows share becomes `file:////server/share`.
    """
    name = path.as_posix()
    if isinstance(path, PureWindowsPath):
        # The long forms of a share and of a drive.
        if name.upper().startswith("//?/UNC/"):
            name = f"//{name[len('//?/UNC/') :]}"
        name = name.removeprefix("//?/")
    root = "" if name.startswith("/") else "/"
    return f"file://{root}{quote(os.fsencode(name), safe='/:')}?{query}"
