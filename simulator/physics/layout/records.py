"""Turns annotated classes into numpy records, so that mypy checks the fields that kernels use.

Every field is eight bytes wide. The whole state can then be seen as one flat array of floats,
from which signals are gathered by index.
"""

from collections.abc import Sequence
from functools import cache
from typing import Annotated, Any, get_args, get_origin, get_type_hints

import numpy as np

FieldPath = Sequence[str | int]
_WORD = 8


@cache
def dtype_of(layout: type) -> np.dtype[Any]:
    """Fields are `float`, `int`, another layout, or `Annotated[list[...], length]`."""
    if layout is float:
        return np.dtype(np.float64)
    if layout is int:
        return np.dtype(np.int64)
    fields: list[Any] = []
    for name, hint in get_type_hints(layout, include_extras=True).items():
        if get_origin(hint) is Annotated:
            container, length = get_args(hint)
            fields.append((name, dtype_of(get_args(container)[0]), (length,)))
        else:
            fields.append((name, dtype_of(hint)))
    return np.dtype((np.record, np.dtype(fields, align=True)))


def word_index(layout: type, path: FieldPath) -> int:
    """Where the float at `path`, such as ("units", 1, "thrust"), lies in the flat view."""
    dtype, offset = dtype_of(layout), 0
    for step in path:
        if isinstance(step, int):
            dtype = dtype.base
            offset += step * dtype.itemsize
        else:
            assert dtype.fields is not None
            dtype, field_offset = dtype.fields[step][:2]
            offset += field_offset
    if dtype != np.float64:
        raise TypeError(f"{path} is not a float")
    return offset // _WORD


def fill(record: object, **fields: Any) -> None:
    for name, value in fields.items():
        setattr(record, name, value)
