"""Spoils a good file, for the tests that fuzz the loaders."""

import copy
import json
import math
import tomllib
from functools import cache
from random import Random

import tomlkit
from hypothesis import strategies as st

ODD_VALUES = [
    *(0, -1, 1, 0.5, 1e-300, 1e300, 10**30, math.nan, math.inf, True),
    *("", " ", "x", "12,5", "..", "/", "\0", "Ё" * 300, "{key}", "1 <"),
    *([], [[]], [0, 0], [[0, 0]] * 3, [[0, 0], [1, 1], [2, 2]], [[[0, 0]] * 4], [{}], {}, {"a": 1}),
    [[-1e6, -1e6], [1e6, 1e6], [1e6, -1e6], [-1e6, 1e6]],
]
ODD_BYTES = [*(bytes([sign]) for sign in b"\"'[]{},.=#\\\n\r\0\xff\xe9-0 "), b'"""', "“".encode()]
seeds = st.integers(0, 2**32).map(Random)


def slots(value):
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from slots(value[key])


def extremes(root, node, random):
    """A value that the schema allows, at an end of its range."""
    node = node.get("anyOf", [node])[0]
    node = root["$defs"][node["$ref"].split("/")[-1]] if "$ref" in node else node
    if "properties" in node:
        keys = {*node.get("required", ()), random.choice(list(node["properties"]))}
        return {key: extremes(root, node["properties"][key], random) for key in sorted(keys)}
    if "items" in node:
        return [extremes(root, node["items"], random) for _ in range(node.get("minItems", 1))]
    ends = [node[end] for end in ("minimum", "maximum") if end in node]
    return random.choice(node.get("enum") or ends or [True if node["type"] == "boolean" else "a"])


def overlay(data, extra, random):
    for key, value in extra.items():
        old = data.get(key)
        if isinstance(value, dict) and isinstance(old, dict):
            overlay(old, dict([random.choice(list(value.items()))]), random)
        elif old and isinstance(value, list) and isinstance(value[0], dict):
            overlay(old[0], dict([random.choice(list(value[0].items()))]), random)
        else:
            data[key] = value


@cache
def described(schema):
    return schema.model_json_schema()


def mangled(text, random, schema=None, ways=("bytes", "values", "values")):
    """With wrong bytes, wrong values, or right values at their limits. JSON has no schema."""
    way = random.choice([*ways, *["limits"] * 3 * bool(schema)])
    if way == "bytes":
        raw = bytearray(text.encode())
        for _ in range(random.randint(1, 3)):
            at = random.randrange(len(raw) + 1)
            raw[at : at + random.choice([0, 0, 1, 9, 9999])] = random.choice(ODD_BYTES)
        return bytes(raw)
    data = tomllib.loads(text) if schema else json.loads(text)
    if way == "limits":
        root = described(schema)
        key = random.choice(list(root["properties"]))
        overlay(data, {key: extremes(root, root["properties"][key], random)}, random)
    else:
        holder, key = random.choice(list(slots(data)))
        old = holder[key]
        scaled = [old * by for by in (-1, 0.1, 3, 1000)] if type(old) in (int, float) else []
        holder[key] = copy.deepcopy(random.choice(ODD_VALUES + 5 * scaled + [None] * (not schema)))
        if random.random() < 0.1:
            del holder[key]
    return (tomlkit.dumps(data) if schema else json.dumps(data, indent=1)).encode()
