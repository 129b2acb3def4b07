"""The view from the bridge, with its viewpoints."""

import time
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QWidget

from ui.chart.viewport import true_pose
from ui.kit.station import Station
from ui.kit.widgets import button
from ui.view.bearing_overlay import BearingOverlay
from ui.view.camera import BINOCULARS, Camera, Lookout, Viewpoint
from ui.view.painted import PaintedView
from ui.view.scene import Picture, Scene
from ui.view.shaded import CopiedView, ShadedView, opengl_kind

_BUTTONS = {
    Viewpoint.CENTRE: ("Centre", "The centre of the bridge"),
    Viewpoint.PORT: ("Port", "The port wing"),
    Viewpoint.STARBOARD: ("Stbd", "The starboard wing"),
    Viewpoint.AFT: ("Aft", "The aft bridge"),
    Viewpoint.OUTSIDE: ("Outside", "A camera outside"),
}
_PAINTED_EVERY_S, _SETTLED_S, _SOFTWARE_PIXELS_A_SECOND = 0.2, 0.6, 2.5e7


class View(QWidget):
    def __init__(self, station: Station) -> None:
        super().__init__()
        self._station, self._scene = station, Scene(station)
        self.lookout = Lookout(self._scene.vessel)
        self._aft = False
        self._shown: object = None
        self._shown_at = 0.0
        self.setMinimumSize(300, 110)
        self.viewpoints = {
            at: button(title, f"{tip} (F5)", partial(self.go_to, at), checkable=True, flat=True)
            for at, (title, tip) in _BUTTONS.items()
        }
        self.binoculars = button(
            "Binoculars",
            "Seven times as close (F6)",
            self._raise_binoculars,
            checkable=True,
            flat=True,
        )
        self.overlay = BearingOverlay(station, self.lookout, self.camera)
        self.overlay.setParent(self)
        if station.feed.header.vessels:  # for when the view fills a screen
            self.overlay.whose = station.feed.header.vessel_name
        self.overlay.moved.connect(self._redraw)
        self.picture: QWidget = QWidget(self)
        self._shaded = ShadedView(self._take_picture) if opengl_kind() else None
        if shaded := self._shaded:
            shaded.failed.connect(self._fall_back, Qt.ConnectionType.QueuedConnection)
            self._show(shaded if opengl_kind() == "card" else CopiedView(shaded))
        else:
            self._fall_back()
        self.go_to(Viewpoint.CENTRE)
        station.watch(self._look)

    def camera(self) -> Camera:
        return self.lookout.camera(true_pose(self._station.frame), self.width(), self.height())

    def go_to(self, viewpoint: Viewpoint) -> None:
        """Looking straight out. Choosing it again puts the head straight."""
        self.lookout.go_to(viewpoint)
        if self._aft and viewpoint in (Viewpoint.PORT, Viewpoint.STARBOARD, Viewpoint.OUTSIDE):
            self.lookout.look_round(180.0, 0.0)
        for at, each in self.viewpoints.items():
            each.setChecked(at is viewpoint)
        self._redraw()

    def next_viewpoint(self) -> None:
        every = list(Viewpoint)
        self.go_to(every[(every.index(self.lookout.viewpoint) + 1) % len(every)])

    def look_round(self, way: int) -> None:
        self.lookout.look_round(15.0 * way / self.lookout.power, 0.0)
        self._redraw()

    def let_go(self) -> None:
        """Of OpenGL's things, while their context still stands."""
        if self._shaded:
            self._shaded.let_go()

    def resizeEvent(self, event: QResizeEvent) -> None:
        for layer in (self.picture, self.overlay):
            layer.setGeometry(self.rect())

    def _take_picture(self) -> Picture:
        return self._scene.picture(self.lookout, self.width(), self.height())

    def _show(self, picture: QWidget) -> None:
        self.picture.deleteLater()
        self.picture = picture
        picture.setParent(self)
        picture.setGeometry(self.rect())
        picture.lower()
        picture.show()

    def _fall_back(self) -> None:
        self._shaded = None
        self.overlay.notice = "Simple view: OpenGL 2.1 is not available"
        self._show(PaintedView(self._take_picture))

    def _raise_binoculars(self) -> None:
        self.lookout.power = BINOCULARS if self.binoculars.isChecked() else 1.0
        self._redraw()

    def _redraw(self) -> None:
        self._shown_at = time.perf_counter()
        self.binoculars.setChecked(self.lookout.is_magnified)
        if isinstance(self.picture, CopiedView):
            self.picture.renew()
        self.picture.update()
        self.overlay.update()

    def _look(self) -> None:
        station = self._station
        if station.aft != self._aft:
            self._aft = station.aft
            self.go_to(Viewpoint.AFT if self._aft else Viewpoint.CENTRE)
        shown = (station.frame["time_s"], len(station.log))
        idle_s = time.perf_counter() - self._shown_at
        if shown != self._shown and idle_s >= self._least_pause_s():
            self._redraw()
            self._shown = shown
        elif idle_s > _SETTLED_S and isinstance(self.picture, CopiedView):
            self.picture.refine()

    def _least_pause_s(self) -> float:
        """A slow picture is drawn less often, so that the levers stay quick."""
        if isinstance(self.picture, CopiedView):
            pixels = self.width() * self.height() * self.devicePixelRatioF() ** 2
            return pixels / _SOFTWARE_PIXELS_A_SECOND
        return 0.0 if self._shaded else _PAINTED_EVERY_S
