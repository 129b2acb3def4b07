"""The S-57 lights at one place become the keys of an area's lights.

A chart has one object for each sector. Those that differ only in colour and range are one light.
"""

import re
from collections.abc import Iterator
from typing import Any

from simulator.areas.charts.account import Account
from simulator.areas.charts.features import Feature
from simulator.areas.charts.values import codes_of, figure_of
from simulator.areas.lights import Sector, read_light
from simulator.files.limits import LONGEST_LIGHT

# By LITCHR. Each {} takes one bracket of SIGGRP. 21 to 24 are from S-57's second edition.
_RHYTHMS = {
    1: "F", 2: "Fl{}", 3: "LFl{}", 4: "Q{}", 5: "VQ{}", 6: "UQ{}", 7: "Iso", 8: "Oc{}",
    9: "IQ{}", 10: "IVQ{}", 11: "IUQ{}", 12: "Mo{}", 13: "FFl{}", 14: "Fl{}+LFl{}",
    15: "Oc{}+Fl{}", 16: "FLFl{}", 17: "Al Oc{}", 18: "Al LFl{}", 19: "Al Fl{}", 20: "Al Fl{}",
    21: "2F(vert)", 22: "2F(hor)", 23: "3F(vert)", 24: "3F(hor)",
    25: "Q{}+LFl{}", 26: "VQ{}+LFl{}", 27: "UQ{}+LFl{}", 28: "Al", 29: "Al FFl{}",
}  # fmt: skip
_SOUTH_CARDINAL, _UNTIMED = (25, 26, 27), (1, 4, 5, 6, 21, 22, 23, 24)
_COLOURS = {1: "W", 3: "R", 4: "G", 5: "Bu", 6: "Y", 9: "Am", 10: "Vi", 11: "Or"}
_SHOWN = {1: "always", 2: "day", 3: "fog"}  # EXCLIT
_DIRECTIONAL, _AERO, _EMERGENCY, _SIDE_BY_SIDE = {1, 16}, 5, 17, 19  # CATLIT
_OBSCURED, _PARTLY_OBSCURED = 7, 8  # LITVIS
_NOT_LIT = {4, 11}  # STATUS: disused, or extinguished
_BEAM_DEG = 4.0  # assumed, for a directional light with no sector
_MOST_SECTORS = LONGEST_LIGHT // 30
Arc = tuple[float, float]


def light_keys(lights: list[Feature], account: Account) -> list[dict[str, Any]]:
    """Those of each light at the place, the main one first."""
    burning = [each for each in lights if _burns(each, account)]
    hidden = [each for each in burning if _is_obscured(each)]
    groups: dict[tuple[Any, ...], list[tuple[Feature, Sector | None]]] = {}
    for light, sector in _visible(burning, hidden, account):
        # All-round lights stay apart, from each other and from a sector that shows with them.
        apart = light if sector is None or _arc(light) is None else None
        groups.setdefault((apart, *_likeness(light)), []).append((light, sector))
    ranked = sorted(groups.values(), key=_rank)
    return [
        _keys(group[first : first + _MOST_SECTORS], account)
        for group in ranked
        for first in range(0, len(group), _MOST_SECTORS)
    ]


def _rank(group: list[tuple[Feature, Sector | None]]) -> tuple[bool, float, float]:
    by_night = group[0][0].attributes.get("EXCLIT") not in (2, 3)
    width = sum(sector.width_deg if sector else 360.0 for _, sector in group)
    return not by_night, -width, -(figure_of(group[0][0], "VALNMR") or 0.0)


def _likeness(light: Feature) -> tuple[Any, ...]:
    keys = ("LITCHR", "SIGGRP", "SIGPER", "SIGSEQ", "HEIGHT", "EXCLIT", "MLTYLT")
    return tuple(str(light.attributes.get(key)) for key in keys)


def _burns(light: Feature, account: Account) -> bool:
    if _NOT_LIT & set(codes_of(light, "STATUS")):
        account.leave_out("Lights that are extinguished or disused")
    elif _EMERGENCY in codes_of(light, "CATLIT"):
        account.leave_out("Emergency lights, which burn only when the main light fails")
    else:
        return True
    return False


def _arc(light: Feature) -> Arc | None:
    start, end = figure_of(light, "SECTR1"), figure_of(light, "SECTR2")
    if start is None or end is None or (end - start) % 360.0 == 0.0:
        return None
    return start % 360.0, end % 360.0


def _is_obscured(light: Feature) -> bool:
    return _OBSCURED in codes_of(light, "LITVIS") and _arc(light) is not None


def _visible(
    lights: list[Feature], hidden: list[Feature], account: Account
) -> Iterator[tuple[Feature, Sector | None]]:
    """Each with a sector over which it is seen, or with None if that is all round."""
    shown = [each for each in lights if each not in hidden]
    account.take("Obscured sectors of lights", len(hidden))
    if hidden and not shown:
        account.guess("Lights charted only by an obscured sector, shown on all other bearings")
    for light in shown or hidden[:1]:
        arcs = [_lit_arc(light, account) if shown else None]
        for dark in hidden:
            # An obscured sector belongs to the light of its character, or else to them all.
            owners = [each for each in shown if _likeness(each)[:3] == _likeness(dark)[:3]]
            if (light in owners or not owners) and (shadow := _arc(dark)):
                arcs = [left for arc in arcs for left in _without(arc, shadow)]
        colours, miles = _colours(light, account), figure_of(light, "VALNMR")
        yield from ((light, arc and Sector(colours, *arc, miles)) for arc in arcs)


def _lit_arc(light: Feature, account: Account) -> Arc | None:
    if {_OBSCURED, _PARTLY_OBSCURED} & set(codes_of(light, "LITVIS")):
        account.guess("Lights obscured in part, on bearings that are not charted, shown as clear")
    if arc := _arc(light):
        return arc
    categories, along = set(codes_of(light, "CATLIT")), figure_of(light, "ORIENT")
    if along is not None and (_DIRECTIONAL & categories or not categories):
        account.guess(f"Directional lights with no sector, given a beam of {_BEAM_DEG:g}°")
        return (along - _BEAM_DEG / 2) % 360.0, (along + _BEAM_DEG / 2) % 360.0
    if _DIRECTIONAL & categories:
        account.guess("Directional lights with no bearing, shown all round")
    elif ("SECTR1" in light.attributes) != ("SECTR2" in light.attributes):
        account.guess("Sectors with only one limit, shown all round")
    return None


def _without(arc: Arc | None, shadow: Arc) -> list[Arc]:
    if arc is None:
        return [(shadow[1], shadow[0])]
    # Measured from the end of the shadow, what is clear runs from nought to `clear`.
    clear, start = (shadow[0] - shadow[1]) % 360.0, (arc[0] - shadow[1]) % 360.0
    end = start + (arc[1] - arc[0]) % 360.0
    pieces = ((max(start, turn), min(end, turn + clear)) for turn in (0.0, 360.0))
    return [((a + shadow[1]) % 360.0, (b + shadow[1]) % 360.0) for a, b in pieces if b - a > 0.02]


def _colours(light: Feature, account: Account) -> tuple[str, ...]:
    codes = codes_of(light, "COLOUR")[:4]
    if not codes or any(code not in _COLOURS for code in codes):
        account.guess("Lights with no colour that a light can have, shown white")
    return tuple(_COLOURS.get(code, "W") for code in codes) or ("W",)


def _rhythm(light: Feature, account: Account) -> str:
    code = next(iter(codes_of(light, "LITCHR")), 0)
    if code not in _RHYTHMS:
        account.guess("Lights with no known character, shown fixed")
        return "F"
    written, rhythm = str(light.attributes.get("SIGGRP", "")), _RHYTHMS[code]
    groups = re.findall(r"\(([^()]{0,20})\)", written) or [written.strip()[:20]]
    slots = rhythm.count("{}")
    groups = [each for each in groups if each] if slots == 1 else groups
    if rhythm.startswith(("FF", "FL", "Al FF")):  # the first bracket, if there are two, is F's
        groups = groups[-1:]
    if code in _SOUTH_CARDINAL and groups[0] in ("", "1"):
        account.guess("Quick lights with a long flash and no group, given six flashes")
        groups = ["6"]
    rhythm = rhythm.format(*(f"({g})" if g not in ("", "1") else "" for g in [*groups, "", ""]))
    count, categories = int(figure_of(light, "MLTYLT") or 1), codes_of(light, "CATLIT")
    if 1 < count < 10 and not rhythm[0].isdigit():
        return f"{count}{rhythm}({'hor' if _SIDE_BY_SIDE in categories else 'vert'})"
    return f"Aero {rhythm}" if _AERO in categories and not rhythm[0].isdigit() else rhythm


def _figure(light: Feature, key: str, unit: str) -> str:
    figure = figure_of(light, key)
    return f"{round(figure, 2):g}{unit}" if figure and 0.01 <= figure < 10_000 else ""


def _sector_text(sector: Sector, with_range: bool) -> str:
    limits = "-".join(f"{round(each, 2):g}" for each in (sector.start_deg, sector.end_deg))
    miles = sector.range_nm if with_range else None
    return f"{''.join(sector.colours)} {limits}" + (
        f" {round(miles, 1):g}M" if miles and 0.1 <= miles < 100 else ""
    )


def _keys(group: list[tuple[Feature, Sector | None]], account: Account) -> dict[str, Any]:
    light = max((each for each, _ in group), key=lambda each: figure_of(each, "VALNMR") or 0.0)
    sectors = [sector for _, sector in group if sector]
    rhythm, own = (
        _rhythm(light, account),
        max((_colours(each, Account()) for each, _ in group), key=len),
    )
    if len(own) > 1 and "Al" not in rhythm:
        account.guess("Lights with several colours on one bearing, shown as alternating")
        rhythm = re.sub(r"^(\d|Aero )?", r"\g<0>Al ", rhythm)
    if len(own) == 1:
        every = {sector.colours[0] for sector in sectors} or set(own)
        own = tuple(colour for colour in _COLOURS.values() if colour in every)
    directional = bool(sectors and _DIRECTIONAL & set(codes_of(light, "CATLIT")))
    words = [
        "Dir" if directional and not rhythm[0].isdigit() else "",
        rhythm,
        "" if own == ("W",) else "".join(own),
        *(_figure(light, *each) for each in (("SIGPER", "s"), ("HEIGHT", "m"), ("VALNMR", "M"))),
    ]
    ranges_differ = len({sector.range_nm for sector in sectors}) > 1
    keys = {
        "light": " ".join(filter(None, words)),
        "sectors": ", ".join(_sector_text(each, ranges_differ) for each in sectors),
    }
    account.take("Lights")
    for remark in read_light(keys["light"], keys["sectors"]).remarks:
        account.guess(f"Lights of which this is so: {remark}")
    if shown := _SHOWN.get(next(iter(codes_of(light, "EXCLIT")), 0)):
        keys["light_shown"] = shown
    return keys | _timing(light, keys["light"], account)


def _timing(light: Feature, character: str, account: Account) -> dict[str, str]:
    sequence = str(light.attributes.get("SIGSEQ", "")).replace(",", ".").strip()[:LONGEST_LIGHT]
    if sequence:
        if set(read_light(character, "", sequence).remarks) <= set(read_light(character).remarks):
            return {"light_sequence": re.sub(r"(?<![\d.])0(?=\d)", "", sequence)}
        account.guess("Lights whose sequence does not suit their character, given the usual one")
    untimed = next(iter(codes_of(light, "LITCHR")), 1) in _UNTIMED and "Q(" not in character
    if not (untimed or figure_of(light, "SIGPER")):
        account.guess("Lights with no period, given a usual one")
    return {}
