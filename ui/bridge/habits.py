"""How a person has set a bridge up, which she takes along to another vessel's."""

from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory

from PySide6.QtCore import QRect

from ui.view.camera import Viewpoint


@dataclass
class Habits:
    tab: int
    viewpoint: Viewpoint
    switches: list[bool]
    chart_span_m: float
    radar_scale_nm: float
    side_windows: dict[int, QRect]  # those that are open
    in_side_window: int | None  # the one that has the keyboard
    unsent: list[str] = field(default_factory=list)  # the instructor's
    ghost: Path | None = None
    scratch: "TemporaryDirectory[str] | None" = None  # where the ghost may lie
