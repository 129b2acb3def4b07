"""What `icehelm check` says of a scenario."""

from collections.abc import Iterator

from simulator.areas.layers import ground_remarks
from simulator.basics.units import KNOT, clock_text
from simulator.checking.area import listed_remarks
from simulator.files.document import Document
from simulator.scenarios.scenario import read_scenario


def describe_scenario(document: Document) -> Iterator[str]:
    scenario = read_scenario(document)
    ship, duration = scenario.ship.profile, scenario.file.duration_s
    yield f"{document.name}: a valid scenario."
    yield f"  Title: {scenario.title}"
    yield f"  Ship: {ship.name}, {ship.loading}"
    for other in scenario.vessels[1:]:
        yield f"  Vessel {other.id}: {other.ship.profile.name}, {other.ship.profile.loading}"
    yield f"  Duration: {clock_text(duration) if duration else 'open-ended'}"
    yield f"  Events: {len(scenario.file.event)}. Criteria: {len(scenario.file.criterion)}."
    for index, event in enumerate(scenario.file.event):
        if duration and (event.at_s or 0.0) > duration:
            yield document.describe(
                ["event", index, "at_s"], "falls after the end, so never fires."
            )
    for index, target in enumerate(scenario.file.traffic):
        speeds_kn = target.passage.turning_speeds / KNOT
        if speeds_kn.min() < 0.5 * target.speed_kn:
            yield document.describe(
                ["traffic", index, "route_m"],
                f"its turn at point {speeds_kn.argmin() + 1} is so tight for her length that she "
                f"slows to about {speeds_kn.min():.1f} kn.",
            )
    for listed in scenario.file.listed[1:]:
        start = listed.start
        if start.route_m and (start.moored or not (start.speed_kn or start.telegraph)):
            remark = (
                "she starts with no way on, so she follows it only once an event gets her going."
            )
            yield document.describe(listed.path_to("route_m"), remark)
    if (first := scenario.file.listed[0]).start.route_m:
        remark = 'she follows it only once autopilot.mode = "track" is ordered, or nobody cons her.'
        yield document.describe(first.path_to("route_m"), remark)
    account = scenario.area.account
    yield from listed_remarks(
        "In its area, guessed", [*ground_remarks(scenario.area), *account.guessed]
    )
    yield from listed_remarks("In its area, left out", account.left_out)
