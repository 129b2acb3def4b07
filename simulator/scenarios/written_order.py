"""The orders of an event, in the order in which they were written.

A parser gathers `pod.port.rpm` and `pod.stbd.rpm` under one `pod`, even when `telegraph` stands
between them. So the sequence is taken from the file's own text.
"""

from collections.abc import Iterator
from typing import Any

from simulator.files.document import Document
from simulator.files.positions import Keys


def written_orders(document: Document, key: str, index: int) -> list[tuple[Keys, Any]]:
    """Each order's place in the file, and its value."""
    orders = list(_leaves(document.data[key][index].get("set", {}), (key, index, "set")))
    if len(orders) > 2:  # regrouping can only move one of three or more
        orders.sort(key=lambda order: document.offset_of(order[0]))
    return orders


def _leaves(table: dict[str, Any], path: Keys) -> Iterator[tuple[Keys, Any]]:
    for key, value in table.items():
        if isinstance(value, dict) and value:
            yield from _leaves(value, (*path, key))
        else:
            yield (*path, key), value
