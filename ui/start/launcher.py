"""What the pages of the start window can ask for."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Protocol

if TYPE_CHECKING:
    from simulator.scenarios.scenario import Scenario


class Launcher(Protocol):
    def sail_with(self, load: Callable[[], "Scenario"]) -> None: ...

    def replay(self, path: Path) -> None: ...

    def when_loaded(self, title: str, action: Callable[[], object]) -> None: ...


def sail_named(launcher: Launcher, name: str) -> None:
    from simulator.scenarios.scenario import load_scenario

    launcher.sail_with(lambda: load_scenario(name))
