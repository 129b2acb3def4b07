"""Which of the two IALA regions a chart lies in."""

from collections import Counter

from simulator.areas.charts.account import Account
from simulator.areas.charts.features import Feature
from simulator.areas.geography import Projection

_REGIONS = {1: "a", 2: "b"}  # MARSYS
_BY_COLOUR = {(1, (3,)): "a", (2, (4,)): "a", (1, (4,)): "b", (2, (3,)): "b"}  # CATLAM and COLOUR
# Roughly, as south, west, north and east: the Americas, Japan and Korea, Taiwan, the Philippines.
_REGION_B = (
    (-60, -170, 59, -30),
    (59, -170, 85, -60),
    (24, 124.5, 42, 146),
    (42, 139, 45.7, 146),
    (5, 119.5, 25.5, 127),
)


def buoyage_of(features: list[Feature], origin: Projection, account: Account) -> str:
    """As the chart states it, or else as its lateral marks are painted, or else by the place."""
    stated, painted = Counter[str](), Counter[str]()
    for each in features:
        facts = each.attributes
        if region := _REGIONS.get(facts.get("MARSYS", 0)):
            stated[region] += 1
        if region := _BY_COLOUR.get((facts.get("CATLAM", 0), facts.get("COLOUR", ()))):
            painted[region] += 1
    if votes := stated or painted:
        return votes.most_common(1)[0][0]
    in_b = any(
        south < origin.latitude_deg < north and west < origin.longitude_deg < east
        for south, west, north, east in _REGION_B
    )
    region = "b" if in_b else "a"
    lateral = sum("CATLAM" in each.attributes for each in features)
    account.guess(f"Lateral marks taken to be of IALA region {region.upper()}", lateral)
    return region
