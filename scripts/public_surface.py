"""The public surface as facts, each about a subject. A later release may only add facts."""

import inspect
import io
import json
import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import Any
from unittest.mock import patch

import typer

import icehelm
from icehelm import cli
from simulator.catalogue.wiring import Wiring
from simulator.files.library import shipped_ids
from simulator.scenarios.scenario import compose, load_scenario
from simulator.studies.trials.plan import KINDS, load_ship
from simulator.studies.validation.findings import Case, holds

Fact = tuple[str, str]  # its subject, and what is so


def commands() -> Iterator[Fact]:
    root: Any = typer.main.get_command(cli.app)
    for name, command in {"icehelm": root, **root.commands}.items():
        arguments = [each for each in command.params if each.param_type_name == "argument"]
        options = [each for each in command.params if each.param_type_name == "option"]
        needed = [f"{sum(each.required for each in arguments)} arguments"]
        needed += sorted(each.opts[0] for each in options if each.required)
        yield name, f"needs only {', '.join(needed)}"
        for number in range(1, len(arguments) + 1):
            yield name, f"takes argument {number}"
        for option in options:
            for word in option.opts:
                yield name, f"{word} takes {'no' if option.is_flag else 'a'} value"
                yield name, f"{word} is {option.default} if left out"
                if option.multiple:
                    yield name, f"{word} may be repeated"


def exit_statuses() -> Iterator[Fact]:
    yield "done", f"exits with {run('list')[0]}"
    for line in (("check", "no-such-file.toml"), ("list", "--no-such-option")):
        yield "bad-input", f"exits with {run(*line)[0]}"
    missed = [Case("case", "", "", [holds("", 0.0, "", met=False)])]
    with patch("simulator.studies.validation.report.run_cases", return_value=missed):
        yield "target-missed", f"exits with {run('validate')[0]}"
    no_screen = os.environ | {"QT_QPA_PLATFORM": "no-such-platform"}
    ended = subprocess.run([sys.executable, "-m", "icehelm"], env=no_screen, capture_output=True)
    yield "no-screen", f"exits with {ended.returncode}"


def json_keys(folder: Path) -> Iterator[Fact]:
    lines = [("list",), ("tow-plan",), ("yaw-sweep",), ("validate",)]
    trials = [("arc7-lng", kind) for kind in KINDS]
    trials += [(ship, "turning") for ship in shipped_ids("ship") if ship != "arc7-lng"]
    for line in (*lines, *(("trial", *trial) for trial in trials)):
        for key in _keys(json.loads(run(*line, "--json")[1])):
            yield ":".join(line), key
    for recording in folder.glob("*.icehelm"):
        for key in _keys(json.loads(run("report", str(recording), "--json")[1])):
            yield "report", key


def shipped() -> Iterator[Fact]:
    for kind, ids in json.loads(run("list", "--json")[1]).items():
        yield from ((kind, each) for each in ids)


def orders_and_signals(folder: Path) -> Iterator[Fact]:
    """Of each shipped ship, and what tugs, traffic, zones and gates add to those."""
    known = set()
    for ship in shipped_ids("ship"):
        for fact in _wired(compose(load_ship(ship), {}, 100.0, {}).wiring):
            known.add(fact)
            yield ship, fact
    for name in ("harbour", "traffic"):
        for fact in _wired(load_scenario(str(folder / f"{name}.toml")).wiring):
            if fact not in known or any(word in fact for word in ("tug.", "traffic.")):
                yield name, fact


def api() -> Iterator[Fact]:
    for name in icehelm.__all__:
        exported = getattr(icehelm, name)
        yield name, "is an exception" if issubclass(exported, Exception) else "is a class"
    for name, member in vars(icehelm.Simulation).items():
        if isinstance(member, property):
            yield f"Simulation.{name}", "is a property"
        elif name == "__init__" or not name.startswith("_"):
            parameters = list(inspect.signature(member).parameters.values())[1:]
            needed = [each.name for each in parameters if each.default is each.empty]
            yield f"Simulation.{name}", f"needs only ({', '.join(needed)})"
            for number, each in enumerate(parameters, 1):
                fact = f"parameter {number} is {each.name}, {each.kind.description}"
                yield f"Simulation.{name}", fact


def surface(folder: Path) -> dict[str, Iterator[Fact]]:
    """Each part is taken only when it is read. The folder holds a release's fixtures."""
    return {
        "commands": commands(),
        "exit-statuses": exit_statuses(),
        "json-keys": json_keys(folder),
        "shipped": shipped(),
        "orders-and-signals": orders_and_signals(folder),
        "api": api(),
    }


def run(*words: str) -> tuple[int, str]:
    """A command's exit status, and what it printed."""
    printed, status = io.StringIO(), 0
    with (
        patch.object(sys, "argv", ["icehelm", *words]),
        redirect_stdout(printed),
        redirect_stderr(io.StringIO()),
    ):
        try:
            cli.main()
        except SystemExit as ended:
            status = int(ended.code or 0)
    return status, printed.getvalue()


def _wired(wiring: Wiring) -> Iterator[str]:
    for order in wiring.book.values():
        kind = "text" if order.is_text else "number" if order.limits else "flag"
        if order.choices:
            yield from (f"order {order.name} takes {word}" for word in order.choices)
        else:
            yield f"order {order.name} is a {kind} [{order.unit}]"
    for signal in wiring.catalogue.signals:
        yield f"signal {signal.name} [{signal.unit}]"
        for number, label in enumerate(signal.labels):
            yield f"signal {signal.name} {number} is {label}"


def _keys(content: object, path: str = "") -> Iterator[str]:
    if isinstance(content, dict):
        for key, value in content.items():
            yield f"{path}/{key}"
            yield from _keys(value, f"{path}/{key}")
    elif isinstance(content, list):
        for item in content:
            yield from _keys(item, f"{path}[]")
