import re
from pathlib import Path

import pytest

from scripts import write_signal_page
from simulator.areas.reading import read_area
from simulator.areas.schema import AreaFile
from simulator.catalogue.wiring import Wiring
from simulator.files.document import Document
from simulator.scenarios.rulebook import read_rulebook
from simulator.scenarios.schema import ScenarioFile
from simulator.ships.schema import ShipFile
from simulator.ships.ship import build_ship
from tests.sailing import Sailing, scenario

ROOT = Path(__file__).parents[1]


def text_of(page):
    return (ROOT / "docs" / page).read_text(encoding="utf-8")


def first_example(page):
    return re.search(r"```toml\n(.*?)```", text_of(page), re.DOTALL)[1]


def test_the_signal_page_is_up_to_date():
    """If this fails, run `python scripts/write_signal_page.py`."""
    assert text_of("signals.md") == write_signal_page.page()


@pytest.mark.parametrize(
    ("schema", "pages"),
    [
        (ScenarioFile, ("scenarios.md", "ice.md")),
        (AreaFile, ("areas.md", "marks.md")),
        (ShipFile, ("ships.md", "alerts.md")),
    ],
)
def test_every_key_of_a_file_is_documented(schema, pages):
    text = "".join(map(text_of, pages))
    root = schema.model_json_schema()
    keys = {key for table in (root, *root["$defs"].values()) for key in table["properties"]}
    assert {key for key in keys if not re.search(rf"[`\[.]{key}[`\].]", text)} == set()


def test_the_examples_work():
    assert build_ship(Document("ships.md", first_example("ships.md"))).profile.name == "My ship"
    assert read_area(Document("areas.md", first_example("areas.md"))).quay
    coached = build_ship(Document("a", first_example("ships.md") + first_example("alerts.md")))
    assert read_rulebook(coached, Wiring([coached.profile], coached.state).catalogue).procedures
    run = Sailing(scenario(first_example("scenarios.md"))).wait(900)
    assert run.engine.log[-1].kind == "passed"
    towed = Sailing(scenario(first_example("vessels.md"))).wait(600)
    assert (towed["sog_kn"] > 2, towed.engine.log[-1].kind) == (True, "passed")
    assert Sailing(scenario(first_example("ice.md"))).wait(600).past("ice.keel_m").max() > 4


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))], ids=lambda p: p.name
)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
