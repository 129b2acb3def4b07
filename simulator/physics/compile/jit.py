"""Marks the functions that are compiled. Marking them does not load the compiler."""

from collections.abc import Callable
from typing import Any, TypeVar

Function = TypeVar("Function", bound=Callable[..., Any])

KERNELS: list[Callable[..., Any]] = []


def kernel(function: Function) -> Function:
    """Compiled into its callers. Called from Python, it runs as plain Python."""
    KERNELS.append(function)
    return function
