"""The little of OpenGL 2.1 that the view needs."""

import ctypes
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray
from PySide6.QtCore import QSize
from PySide6.QtGui import QImage, QOpenGLContext, QOpenGLFunctions
from PySide6.QtOpenGL import (
    QOpenGLBuffer,
    QOpenGLFramebufferObject,
    QOpenGLFramebufferObjectFormat,
    QOpenGLShader,
    QOpenGLShaderProgram,
    QOpenGLTexture,
)

from simulator.files.library import asset_path
from ui.view.textures import Texels

POINTS, TRIANGLES = 0x0000, 0x0004
ONE, ONE_MINUS_SOURCE_ALPHA, FLOAT = 0x0001, 0x0303, 0x1406
DEPTH_TEST, BLEND, POINT_SIZE, POINT_SPRITE = 0x0B71, 0x0BE2, 0x8642, 0x8861
COLOUR_BUFFER, DEPTH_BUFFER = 0x4000, 0x0100
TEXTURE_2D, TEXTURE_0, FRAMEBUFFER = 0x0DE1, 0x84C0, 0x8D40
RENDERER, _FILTERS, _LINEAR = 0x1F01, (0x2800, 0x2801), 0x2601
_ATTRIBUTES = {"corner": (0, 3), "normal": (3, 3), "colour": (6, 3), "glow": (9, 1)}
_STRIDE = 40


class ShaderError(Exception):
    pass


def unlocked(name: str, *arguments: type) -> Callable[..., None]:
    """PySide keeps Python's lock through a call, and a slow one would hold up the physics."""
    address = QOpenGLContext.currentContext().getProcAddress(name.encode())
    return ctypes.CFUNCTYPE(None, *arguments)(address)


class Program:
    def __init__(self, gl: QOpenGLFunctions, vertex: str, fragment: str, define: str = "") -> None:
        self._gl, self._program, self._places = gl, QOpenGLShaderProgram(), dict[str, int]()
        self._draw = unlocked("glDrawArrays", ctypes.c_uint, ctypes.c_int, ctypes.c_int)
        shaders, kinds = asset_path("shaders"), QOpenGLShader.ShaderTypeBit
        head = f"#version 120\n{f'#define {define}' if define else ''}\n"
        head += (shaders / "air.glsl").read_text(encoding="utf-8")
        for kind, name in ((kinds.Vertex, f"{vertex}.vert"), (kinds.Fragment, f"{fragment}.frag")):
            source = head + (shaders / name).read_text(encoding="utf-8")
            if not self._program.addShaderFromSourceCode(kind, source):
                raise ShaderError(self._program.log())
        for index, name in enumerate(_ATTRIBUTES):
            self._program.bindAttributeLocation(name, index)
        if not self._program.link():
            raise ShaderError(self._program.log())

    def use(self, **uniforms: ArrayLike) -> None:
        """A whole number is a texture unit."""
        gl = self._gl
        self._program.bind()
        for name, value in uniforms.items():
            if name not in self._places:
                self._places[name] = self._program.uniformLocation(name)
            if (place := self._places[name]) < 0:
                continue
            figures = np.ravel(value, order="F").tolist()
            if isinstance(value, int):
                gl.glUniform1i(place, value)
            elif len(figures) == 16:
                gl.glUniformMatrix4fv(place, 1, False, figures)
            else:
                getattr(gl, f"glUniform{len(figures)}f")(place, *figures)

    def draw(self, buffer: "Buffer", shape: int = TRIANGLES) -> None:
        buffer.bind()
        for index, (offset, size) in enumerate(_ATTRIBUTES.values()):
            self._program.enableAttributeArray(index)
            self._program.setAttributeBuffer(index, FLOAT, 4 * offset, size, _STRIDE)
        self._draw(shape, 0, buffer.count)


class Buffer(QOpenGLBuffer):
    def __init__(self, corners: NDArray[np.floating]) -> None:
        super().__init__()
        data = corners.astype(np.float32).tobytes()
        self.count = len(data) // _STRIDE
        self.create()
        self.bind()
        self.allocate(data, len(data))


def texture(texels: Texels) -> QOpenGLTexture:
    made = QOpenGLTexture(
        QImage(texels.data, len(texels), len(texels), QImage.Format.Format_RGBA8888)
    )
    made.setMinMagFilters(QOpenGLTexture.Filter.LinearMipMapNearest, QOpenGLTexture.Filter.Linear)
    made.setWrapMode(QOpenGLTexture.WrapMode.Repeat)
    return made


def layer(gl: QOpenGLFunctions, size: QSize, samples: int) -> QOpenGLFramebufferObject:
    """A picture to draw into. One with several samples a pixel also keeps depths."""
    form = QOpenGLFramebufferObjectFormat()
    if samples:
        form.setSamples(samples)
        form.setAttachment(QOpenGLFramebufferObject.Attachment.CombinedDepthStencil)
    made = QOpenGLFramebufferObject(size, form)
    gl.glBindTexture(TEXTURE_2D, made.texture())
    for name in _FILTERS:
        gl.glTexParameteri(TEXTURE_2D, name, _LINEAR)
    return made
