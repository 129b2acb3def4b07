"""The view, drawn with OpenGL."""

from collections.abc import Callable
from functools import cache
from typing import Literal

from PySide6.QtCore import QCoreApplication, Qt, Signal
from PySide6.QtGui import (
    QGuiApplication,
    QImage,
    QOffscreenSurface,
    QOpenGLContext,
    QPainter,
    QPaintEvent,
    QResizeEvent,
)
from PySide6.QtOpenGLWidgets import QOpenGLWidget
from PySide6.QtWidgets import QWidget

from ui.view.gl import RENDERER, ShaderError
from ui.view.renderer import Renderer
from ui.view.scene import Picture

_SOFTWARE = ("llvmpipe", "softpipe", "swrast", "swiftshader", "basic render", "software")


@cache
def opengl_kind() -> Literal["card", "software"] | None:
    if QGuiApplication.platformName() in ("offscreen", "minimal"):
        return None
    context, surface = QOpenGLContext(), QOffscreenSurface()
    surface.create()
    if not (context.create() and context.makeCurrent(surface)):
        return None
    name = str(context.functions().glGetString(RENDERER)).lower()
    context.doneCurrent()
    if context.isOpenGLES() or context.format().version() < (2, 1):
        return None
    return "software" if any(each in name for each in _SOFTWARE) else "card"


class ShadedView(QOpenGLWidget):
    failed = Signal()

    def __init__(self, picture: Callable[[], Picture]) -> None:
        super().__init__()
        self._picture = picture
        self._renderer: Renderer | None = None
        self.fine = True

    def initializeGL(self) -> None:
        """Again each time that the panel is torn off or put back."""
        self.context().aboutToBeDestroyed.connect(self.let_go)
        try:
            self._renderer = Renderer(self.context().functions())
        except ShaderError:
            self.failed.emit()

    def paintGL(self) -> None:
        if self._renderer:
            target = self.defaultFramebufferObject()
            self._renderer.draw(self._picture(), target, self.devicePixelRatioF(), self.fine)

    def let_go(self) -> None:
        if self._renderer:
            self.makeCurrent()
            self._renderer.close()
            self._renderer = None
            self.doneCurrent()


class CopiedView(QWidget):
    """Shows a ShadedView that is kept out of the window.

    Inside it, Qt would send the whole bridge through OpenGL, which in software halves the frames.
    """

    def __init__(self, shaded: ShadedView) -> None:
        super().__init__()
        self.shaded = shaded
        self._image: QImage | None = None
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.destroyed.connect(shaded.deleteLater)

    def renew(self, fine: bool = False) -> None:
        self.shaded.fine, self._image = fine, None
        self.update()

    def refine(self) -> None:
        """While nothing moves, there is time to draw it well."""
        if not self.shaded.fine:
            self.renew(fine=True)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.shaded.resize(event.size())
        QCoreApplication.sendEvent(self.shaded, event)  # a hidden widget is not told
        self.renew()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._image is None:
            self._image = self.shaded.grabFramebuffer()
        with QPainter(self) as painter:
            painter.drawImage(self.rect(), self._image)
