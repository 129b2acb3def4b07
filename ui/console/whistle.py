"""The whistle, which sounds for as long as its button, its key or a controller holds it."""

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QWindow
from PySide6.QtWidgets import QApplication

from ui.console.switch import Switch
from ui.kit.station import Station

WHISTLE_KEY = "Backspace"
# X11 repeats a held key as a release and a press, which Qt does not always see through.
_REPEAT_GAP_MS = 60


class Whistle(Switch):
    def __init__(self, station: Station) -> None:
        super().__init__(
            station,
            "WHISTLE",
            f"Hold it to sound the whistle ({WHISTLE_KEY})",
            lambda: bool(station.frame.get("order.whistle")),
            lambda: None,
        )
        self._hands: set[str] = set()
        self._keyed_in: QWindow | None = None
        self._key_up = QTimer(self, singleShot=True, interval=_REPEAT_GAP_MS)
        self._key_up.timeout.connect(self._let_key_go)
        self.pressed.connect(lambda: self.hold("button", True))
        self.released.connect(lambda: self.hold("button", False))
        station.watch(self._mind_menus)

    def hold(self, hand: str, down: bool) -> None:
        was = bool(self._hands)
        (self._hands.add if down else self._hands.discard)(hand)
        if bool(self._hands) != was:
            self._station.order("whistle", float(down))

    def hold_by_key(self) -> None:
        """A shortcut tells only of the press, so this watches its window for the release."""
        self._key_up.stop()
        if self._keyed_in is None and (window := QApplication.focusWindow()):
            self._keyed_in = window
            window.installEventFilter(self)
            self.hold("key", True)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        let_go = (
            isinstance(event, QKeyEvent)
            and event.type() == QEvent.Type.KeyRelease
            and event.key() == Qt.Key.Key_Backspace
            and not event.isAutoRepeat()
        )
        if let_go:
            self._key_up.start()
        elif event.type() in (QEvent.Type.FocusOut, QEvent.Type.Hide):
            self._let_key_go()
        return False

    def _mind_menus(self) -> None:
        """An open menu would swallow the release."""
        if self._keyed_in and QApplication.activePopupWidget():
            self._let_key_go()

    def _let_key_go(self) -> None:
        if self._keyed_in:
            self._keyed_in.removeEventFilter(self)
        self._keyed_in = None
        self.hold("key", False)
