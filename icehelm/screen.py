"""Opens the app's windows, or says in one sentence why it cannot."""

import builtins
import os
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, NoReturn

from icehelm._hiding import hiding_problem
from simulator.files.errors import InputError
from simulator.links.nmea.choice import read_choice

if TYPE_CHECKING:
    from PySide6.QtWidgets import QApplication

    from ui.app.windows import Windows

NO_SCREEN = 3
_NO_SCREEN_TEXT = "There is no screen to open a window on, but `icehelm simulate` runs without one."
_QT_FAILED_TEXT = (
    "Qt cannot open a window: either the screen cannot be reached, or the system libraries that "
    "the README lists are missing."
)


def open_windows(
    first: Callable[["Windows"], object],
    nmea_url: str | None = None,
    nmea_sentences: str | None = None,
) -> None:
    if nmea_sentences is not None and nmea_url is None:
        raise InputError("--nmea-sentences: goes only with --nmea.")
    chosen = None if nmea_sentences is None else read_choice(nmea_sentences)
    transmitter = None
    if nmea_url is not None:
        from simulator.links.nmea.address import read_address
        from simulator.links.nmea.transmitter import Transmitter

        transmitter = Transmitter(read_address(nmea_url))
    has_screen = any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")))
    if sys.platform == "linux" and not has_screen:
        _give_up(_NO_SCREEN_TEXT)
    application = start_qt()

    from ui.app.windows import run_until_closed

    def begin(windows: "Windows") -> None:
        if chosen:
            windows.nmea.sentences = chosen  # for this start only
        first(windows)

    run_until_closed(application, begin, transmitter)


def start_qt(*arguments: str) -> "QApplication":
    # Every command that needs `ui` comes here before it imports it.
    if problem := hiding_problem("ui"):
        raise InputError(problem)
    try:
        from PySide6.QtCore import QtMsgType, qInstallMessageHandler
        from PySide6.QtWidgets import QApplication
    except ImportError as error:
        _give_up(
            f"Qt cannot load ({error}), so install the system libraries that the README lists."
        )

    # PySide reads the source of every module imported after it, for a feature that we do not use.
    builtins.__import__ = getattr(builtins, "__orig_import__", builtins.__import__)

    def instead_of_aborting(kind: QtMsgType, _context: object, _message: str) -> None:
        if kind == QtMsgType.QtFatalMsg:
            _give_up(_QT_FAILED_TEXT)

    qInstallMessageHandler(instead_of_aborting)
    application = QApplication(["icehelm", *arguments])
    qInstallMessageHandler(None)
    return application


def start_qt_for_paper() -> "QApplication":
    """Drawing needs Qt's fonts but no screen. Off Linux, only the native platform finds them."""
    return start_qt(*(("-platform", "offscreen") if sys.platform == "linux" else ()))


def _give_up(sentence: str) -> NoReturn:
    print(sentence, file=sys.stderr, flush=True)
    os._exit(NO_SCREEN)  # an exception could not pass through Qt, which is about to abort
