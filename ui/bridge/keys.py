"""The keys of the bridge, and the sheet that lists them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from PySide6.QtWidgets import QDialog, QGridLayout, QWidget

from ui.bridge.panels import Panels
from ui.bridge.top_bar import MODE_KEYS, TopBar
from ui.chart.chart import Chart
from ui.console.console import Console
from ui.console.whistle import WHISTLE_KEY
from ui.kit.widgets import label
from ui.view.panel import View

_ON_A_CONTROL = (
    ("Tab, or a click", "Choose a control"),
    ("Arrows; with Shift", "Move it one step; five steps"),
    ("Home", "Centre it"),
    ("Digits, then Enter", "Type its order"),
)


@dataclass(frozen=True)
class Binding:
    keys: tuple[str, ...]
    description: str
    actions: tuple[Callable[[], object], ...]  # one for each key


def time_and_chart_keys(top: TopBar, chart: Chart) -> Iterator[Binding]:
    rates = (partial(top.time.change_rate, -1), partial(top.time.change_rate, 1))
    yield Binding(("Space",), "Pause or go on", (top.time.pause.click,))
    yield Binding(("[", "]"), "Slower, faster", rates)
    yield Binding(("Z", "X"), "Zoom out, in", (chart.zoom_out.click, chart.zoom_in.click))
    yield Binding(
        ("F", "P"), "Force arrows, predictor", (chart.forces.click, chart.predictor.click)
    )
    tools = (chart.swept.click, chart.ruler.click, chart.docking.click)
    yield Binding(("U", "R", "Y"), "Swept path, range and bearing, docking view", tools)
    yield Binding(("H", "C"), "Head up, follow the ship", (chart.head_up.click, chart.follow.click))


def panel_keys(panels: Panels, view: View) -> Iterator[Binding]:
    yield Binding(("G",), "The next panel: plant, deck, radar, debrief", (panels.next_tab,))
    turns = (partial(view.look_round, -1), partial(view.look_round, 1))
    yield Binding(("1", "2"), "Look left, right", turns)
    yield Binding(
        ("F5", "F6", "F7", "F8"),
        "View: next viewpoint, binoculars, fill a screen, hide",
        (
            view.next_viewpoint,
            view.binoculars.click,
            panels.fill_a_screen_with_view,
            panels.toggle_view,
        ),
    )


def conning_keys(top: TopBar, console: Console) -> Iterator[Binding]:
    wheel, telegraph = console.wheel, console.telegraph

    def both_ways(step: Callable[[int], None], size: int) -> tuple[Callable[[], None], ...]:
        return partial(step, -size), partial(step, size)

    yield Binding(("A", "D"), "Wheel 5° to port, to starboard", both_ways(wheel.step, 5))
    yield Binding(("M",), "Midships", (wheel.centre,))
    pilot = console.autopilot.switches
    yield Binding(("O",), "Autopilot holds this heading", (pilot["heading"].click,))
    yield Binding(("S", "W"), "Telegraph astern, ahead", both_ways(telegraph.step, 1))
    for thruster in console.thrusters[:1]:
        yield Binding(("Q", "E"), "Thruster to port, to starboard", both_ways(thruster.step, 5))
    if console.aft_bridge:
        yield Binding(("V",), "To the aft bridge, and back", (console.aft_bridge.click,))
    yield Binding((WHISTLE_KEY,), "Hold to sound the whistle", (console.whistle.hold_by_key,))
    keys = tuple(MODE_KEYS[name] for name in top.modes)
    modes = ", ".join(name.capitalize() for name in top.modes)
    yield Binding(keys, f"{modes} mode", tuple(switch.click for switch in top.modes.values()))


class KeySheet(QDialog):
    def __init__(self, parent: QWidget, bindings: Sequence[Binding], conning: bool) -> None:
        super().__init__(parent)
        self.setWindowTitle("Keys")
        rows = [("   ".join(binding.keys), binding.description) for binding in bindings]
        layout = QGridLayout(self)
        layout.setContentsMargins(20, 16, 20, 16)
        layout.setHorizontalSpacing(28)
        rows += _ON_A_CONTROL if conning else ()
        for index, (keys, description) in enumerate(rows):
            side, line = divmod(index, (len(rows) + 1) // 2)
            layout.addWidget(label(keys, "strong"), line, 2 * side)
            layout.addWidget(label(description), line, 2 * side + 1)
