"""The view, drawn with OpenGL."""

from collections.abc import Callable
from functools import cache

from PySide6.QtCore import Signal
from PySide6.QtGui import QGuiApplication, QOpenGLContext
from PySide6.QtOpenGLWidgets import QOpenGLWidget

from ui.view.gl import RENDERER, ShaderError
from ui.view.renderer import Renderer
from ui.view.scene import Picture

_SOFTWARE = ("llvmpipe", "softpipe", "swrast", "swiftshader", "basic render", "software")


@cache
def has_opengl() -> bool:
    if QGuiApplication.platformName() in ("offscreen", "minimal"):
        return False
    context = QOpenGLContext()
    return context.create() and not context.isOpenGLES() and context.format().version() >= (2, 1)


class ShadedView(QOpenGLWidget):
    failed = Signal()

    def __init__(self, picture: Callable[[], Picture]) -> None:
        super().__init__()
        self._picture = picture
        self._renderer: Renderer | None = None
        self.in_software = False
        self.at_leisure = False  # nothing moves, so there is time to draw it well

    def initializeGL(self) -> None:
        """Again each time that the panel is torn off or put back."""
        self.context().aboutToBeDestroyed.connect(self.let_go)
        name = str(self.context().functions().glGetString(RENDERER)).lower()
        self.in_software = any(each in name for each in _SOFTWARE)
        try:
            self._renderer = Renderer(self.context().functions())
        except ShaderError:
            self.failed.emit()

    def paintGL(self) -> None:
        if self._renderer:
            target, fine = self.defaultFramebufferObject(), self.at_leisure or not self.in_software
            self._renderer.draw(self._picture(), target, self.devicePixelRatioF(), fine)

    def let_go(self) -> None:
        if self._renderer:
            self.makeCurrent()
            self._renderer.close()
            self._renderer = None
            self.doneCurrent()
