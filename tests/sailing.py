"""Short ways to put a ship to sea in a test."""

import numpy as np
import tomlkit

from simulator.files.document import Document
from simulator.navigation.other_ships import other_ships
from simulator.recording.header import Header
from simulator.run.engine import Engine
from simulator.scenarios.conditions import parse_condition
from simulator.scenarios.scenario import read_scenario

PODS = ("port", "centre", "stbd")
OWN_SHIP = """\
format = 1
name = "My ship"

[hull]
length_m = 180
beam_m = 30
draught_m = 9.5
block_coefficient = 0.72
service_speed_kn = 17

[[shaft]]
id = "main"
diameter_m = 6.0
power_kw = 11000
rpm = 110
rudder_area_m2 = 32

[[thruster]]
id = "bow"
x_m = 78
power_kw = 1200
"""


def scenario(text, folder=None):
    return read_scenario(Document("test.toml", text, folder))


class Sailing:
    """An engine that keeps its frames. `run["x"]` is the signal now, `run.past("x")` all of it."""

    def __init__(self, source):
        self.engine = Engine(source)
        self._frames = []

    def __getitem__(self, name):
        return self.engine.frame()[name]

    @property
    def others(self):
        return other_ships(Header.of(self.engine.scenario))

    def label(self, name):
        return self.engine.frame().label(name)

    def order(self, name, value):
        return self.engine.order(name, value)

    def order_pods(self, quantity, value):
        for pod in PODS:
            self.order(f"pod.{pod}.{quantity}", value)

    def wait(self, seconds):
        self._frames.append(self.engine.advance(round(seconds * 100)))
        return self

    def until(self, condition, most_s=3600):
        parsed = parse_condition(condition, self.engine.catalogue)
        self._frames += self.engine.advance_until(parsed, most_s * 100)
        return self

    def forget(self):
        self._frames = []
        return self

    def past(self, name):
        column = self.engine.catalogue.columns[name]
        return np.concatenate([frames[:, column] for frames in self._frames]).astype(float)

    def first(self, name, value):
        """When the signal first had this value or word."""
        labels = self.engine.catalogue[name].labels
        rows = np.flatnonzero(self.past(name) == (labels.index(value) if labels else value))
        return self.past("time_s")[rows[0]]

    def raised(self):
        return [entry.name for entry in self.engine.log if entry.kind == "raised"]

    def total(self, prefix, suffix):
        names = self.engine.catalogue.columns
        return sum(
            self[name] for name in names if name.startswith(prefix) and name.endswith(suffix)
        )


def sail(model="arc7-lng", tables=None, **start):
    return Sailing(
        scenario(tomlkit.dumps({"ship": {"model": str(model), **start}, **(tables or {})}))
    )


def in_ice(ice, **start):
    """The Arc7 at full power in Ice mode. `ice` is the table, or just a thickness."""
    start = {"mode": "ice", "telegraph": "full-sea-ahead", **start}
    table = ice if isinstance(ice, dict) else {"thickness_m": ice}
    return sail(tables={"ice": table}, **{k: v for k, v in start.items() if v is not None})


def box(south, west, north, east):
    return [[south, west], [south, east], [north, east], [north, west]]


def in_area(folder, area, model="electric-ferry", tables=None, **start):
    """`area` holds the tables of an area file."""
    (folder / "area.toml").write_text(tomlkit.dumps(area))
    return sail(model, {"area": str(folder / "area.toml"), **(tables or {})}, **start)


def together(*vessels, **tables):
    """Each vessel is her table. The first becomes the [ship]."""
    first, *others = vessels
    file = {"ship": first, **({"vessel": others} if others else {}), **tables}
    return Sailing(scenario(tomlkit.dumps(file)))


def vessel(id_, model, north_m=0, east_m=0, heading_deg=0, **more):
    place = {"north_m": north_m, "east_m": east_m, "heading_deg": heading_deg}
    return {"id": id_, "model": str(model), **place, **more}


TUG = """\
name = "Harbour tug"
[hull]
length_m = 30
beam_m = 11
draught_m = 4
block_coefficient = 0.55
service_speed_kn = 12
[[pod]]
id = "port"
power_kw = 1900
rpm = 240
[[pod]]
id = "stbd"
power_kw = 1900
rpm = 240
[mooring]
fender_m = 0.5
breaking_load_tf = 200
"""


def tug_file(folder, text=TUG):
    (folder / "tug.toml").write_text(text)
    return folder / "tug.toml"
