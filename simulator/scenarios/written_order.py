"""The orders of an event, in the order in which they were written.

A parser gathers `pod.port.rpm` and `pod.stbd.rpm` under one `pod`, even when `telegraph` stands
between them. tomlkit keeps the file's own layout, so the sequence is taken from there.
"""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

import tomlkit
from tomlkit.container import Container
from tomlkit.items import AbstractTable, AoT, Array

from simulator.files.document import Document, normal_word

Keys = tuple[str | int, ...]


class WrittenOrder:
    def __init__(self, document: Document) -> None:
        self._document = document

    def of_event(self, key: str, index: int) -> list[tuple[Keys, Any]]:
        """Each order's place in the file, and its value."""
        place: Keys = (key, index, "set")
        orders = list(_leaves(self._document.data[key][index].get("set", {}), place))
        # Regrouping can only move one of three or more, and tomlkit is slow on a long script.
        if len(orders) > 2:
            orders.sort(key=lambda order: self._positions.get(order[0], 0))
        return orders

    @cached_property
    def _positions(self) -> dict[Keys, int]:
        paths = _walk(tomlkit.parse(self._document.text), (), {})
        return {path: position for position, path in enumerate(paths)}


def _leaves(table: dict[str, Any], path: Keys) -> Iterator[tuple[Keys, Any]]:
    for key, value in table.items():
        if isinstance(value, dict) and value:
            yield from _leaves(value, (*path, key))
        else:
            yield (*path, key), value


def _walk(container: Container, path: Keys, counts: dict[Keys, int]) -> Iterator[Keys]:
    for key, item in container.body:
        if key is None:
            continue
        inner = (*path, normal_word(key.key))
        if isinstance(item, AbstractTable):
            yield from _walk(item.value, inner, counts)
        elif isinstance(item, AoT | Array):
            for table in item:
                counts[inner] = counts.get(inner, -1) + 1
                if isinstance(table, AbstractTable):
                    yield from _walk(table.value, (*inner, counts[inner]), counts)
        else:
            yield inner
