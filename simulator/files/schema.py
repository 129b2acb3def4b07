"""Checks a document against its schema, and words what is wrong for the file's author."""

from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError
from pydantic_core import ErrorDetails

from simulator.basics.collector import uncollected
from simulator.files.document import Document, DocumentError, Fault, KeyPath, normal_word
from simulator.files.errors import one_of, suggestion
from simulator.files.limits import LONGEST_TEXT
from simulator.files.syntax import DECIMAL_POINT

MOST_PROBLEMS = 10
_LONGEST_POINT = 3  # numbers. Too many in a point is a slip, and no matter of size
JsonSchema = dict[str, Any]


class Table(BaseModel):
    model_config = ConfigDict(
        extra="forbid",
        strict=True,
        frozen=True,
        allow_inf_nan=False,
        defer_build=True,
        str_max_length=LONGEST_TEXT,
    )


def normal_choice(value: object) -> object:
    """'Half Ahead' and 'half_ahead' are both 'half-ahead'."""
    if isinstance(value, str):
        return normal_word(value).replace("_", "-").replace(" ", "-")
    return value


def _normal_id(value: object) -> object:
    return normal_word(value) if isinstance(value, str) else value


AnySpelling = BeforeValidator(normal_choice)
Id = Annotated[str, Field(pattern=r"^[a-z0-9][a-z0-9_-]*$"), BeforeValidator(_normal_id)]
TableType = TypeVar("TableType", bound=Table)


def validate(document: Document, schema: type[TableType], newest_format: int) -> TableType:
    version = document.data.get("format", 1)
    if type(version) is int and version > newest_format:
        raise document.error(
            ["format"],
            f"this Icehelm reads format {newest_format} at most. Upgrade it to open the file.",
        )
    try:
        with uncollected():
            return schema.model_validate(document.data)
    except ValidationError as invalid:
        root = schema.model_json_schema()
        # A misspelt key is usually the cause of a missing one, so it comes first.
        errors = sorted(
            invalid.errors(include_url=False), key=lambda error: error["type"] != "extra_forbidden"
        )
        faults = [_fault(document, error, root) for error in errors[:MOST_PROBLEMS]]
        lines = [str(fault) for fault in faults]
        if len(errors) > MOST_PROBLEMS:
            lines.append(f"There are {len(errors) - MOST_PROBLEMS} more problems.")
        raise DocumentError("\n".join(lines), faults[0]) from None


def _fault(document: Document, error: ErrorDetails, root: JsonSchema) -> Fault:
    path: KeyPath = error["loc"]
    if path[-1] == "[key]":
        return document.fault(path[:-1], "name it with letters, digits, - and _ only.")
    return document.fault(path, word_problem(error, root), word_problem(error, root, in_form=True))


def word_problem(error: ErrorDetails, root: JsonSchema, in_form: bool = False) -> str:
    """One who types `in_form` sees no quotes, so is not told to leave them out."""
    path: KeyPath = error["loc"]
    if error["type"] == "extra_forbidden":
        return _unknown_key(root, path)
    most = error.get("ctx", {}).get("max_length", 0)
    if most > _LONGEST_POINT:
        what = "letters" if error["type"] == "string_too_long" else "entries"
        return f"has {len(error['input']):,} {what}, and the most is {most:,}."
    allowed = _allowed(_schema_at(root, path), path)
    if error["type"] == "missing":
        return f"is missing. It must be {allowed}."
    if tuple(path) == ("ship",) and isinstance(error["input"], list):
        return "must be one table, headed [ship]. Head each further ship with [[vessel]]."
    quoted = isinstance(error["input"], str) and error["type"] in ("float_type", "int_type")
    comma = f" {DECIMAL_POINT}" if (quoted and "," in error["input"]) or _is_split(error) else ""
    return f"must be {allowed}{', without quotes' if quoted and not in_form else ''}.{comma}"


def _is_split(error: ErrorDetails) -> bool:
    """Decimal commas make [10,5, 20,5] a list of four."""
    return error["type"] == "too_long" and any(type(each) is int for each in error["input"])


def _unknown_key(root: JsonSchema, path: KeyPath) -> str:
    key = str(path[-1])
    known = list(_schema_at(root, path[:-1])["properties"])
    hint = suggestion(key, known)
    for table in root["properties"]:
        inner = _schema_at(root, [table])
        if key in _resolve(root, inner.get("items", inner)).get("properties", {}):
            hint = f" It belongs under [{table}]."
    if key == "vessel" and "set" in known:
        hint = " Name her in each order, as in vessel.ID.telegraph."
    elif key in root["properties"]:
        hint = " It belongs at the top of the file, before the first [table]."
    return f"unknown key.{hint} Allowed here: {', '.join(known)}."


def _resolve(root: JsonSchema, node: JsonSchema) -> JsonSchema:
    node = node.get("anyOf", [node])[0]
    resolved: JsonSchema = root["$defs"][node["$ref"].split("/")[-1]] if "$ref" in node else node
    return resolved


def _schema_at(root: JsonSchema, path: KeyPath) -> JsonSchema:
    node = root
    for step in path:
        if isinstance(step, int):
            node = node["items"]
        elif "properties" in node:
            node = node["properties"][step]
        else:
            node = next(iter(node["patternProperties"].values()))
        node = _resolve(root, node)
    return node


def _allowed(node: JsonSchema, path: KeyPath) -> str:
    name = ".".join(step for step in path if isinstance(step, str))
    if "enum" in node or "const" in node:
        return one_of(str(choice) for choice in node.get("enum") or [node["const"]])
    if node["type"] in ("array", "string") and "description" in node:
        return str(node["description"])
    match node["type"]:
        case "number" | "integer" as kind:
            number = "a number" if kind == "number" else "a whole number"
            return f"{number} from {node['minimum']:.12g} to {node['maximum']:.12g}"
        case "string":
            return "a name of letters, digits, - and _" if "pattern" in node else "text in quotes"
        case "boolean":
            return "true or false"
        case "array":
            most = f", {node['maxItems']} at most" if "maxItems" in node else ""
            return f"a list of tables, each headed [[{name}]]{most}"
    return f"a table, such as one headed [{name}]"
