"""What the pages of the start window can ask for."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Protocol

from simulator.files.settings import Settings

if TYPE_CHECKING:
    from simulator.scenarios.scenario import Scenario

_MOST_RECENT = 12


class Launcher(Protocol):
    def sail_with(self, load: Callable[[], "Scenario"]) -> None: ...

    def replay(self, path: Path, vessel: str = "") -> None: ...

    def edit(self, name: str | None) -> None: ...

    def edit_ship(self, name: str | None, ship_type: str = "") -> None: ...

    def when_loaded(self, title: str, action: Callable[[], object]) -> None: ...


def sail_named(launcher: Launcher, name: str, demonstration: bool = False) -> None:
    from simulator.scenarios.scenario import load_scenario

    launcher.sail_with(lambda: load_scenario(name, demonstration))


def remember_recent(settings: Settings, path: Path) -> None:
    name = str(path.absolute())
    others = [each for each in settings.get("recent", list[str]()) if each != name]
    settings.set("recent", [name, *others][:_MOST_RECENT])
