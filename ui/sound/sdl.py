"""pygame, which takes a tenth of a second to import, and so is imported only when it is needed."""

import os
from typing import Any


def load_pygame() -> Any:
    """A thread that calls this must end before the program does: pygame's exit hook imports too."""
    os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
    os.environ.setdefault("SDL_NO_SIGNAL_HANDLERS", "1")
    # The window is Qt's, so SDL never believes that it has the focus.
    os.environ.setdefault("SDL_JOYSTICK_ALLOW_BACKGROUND_EVENTS", "1")
    import pygame

    return pygame
