"""What a mark looks like: as its table says, and otherwise as IALA's buoyage system has it."""

from dataclasses import dataclass

from simulator.areas.schema import BodyShape, MarkTable, Paint, Pattern, Topmark

# Colours from the top down, their pattern, the topmark, and its colour.
_Usual = tuple[tuple[Paint, ...], Pattern, Topmark, Paint]
_USUAL: dict[str, _Usual] = {
    "north": (("black", "yellow"), "horizontal", "cones-up", "black"),
    "east": (("black", "yellow", "black"), "horizontal", "cones-base-to-base", "black"),
    "south": (("yellow", "black"), "horizontal", "cones-down", "black"),
    "west": (("yellow", "black", "yellow"), "horizontal", "cones-point-to-point", "black"),
    "isolated-danger": (("black", "red", "black"), "horizontal", "two-spheres", "black"),
    "safe-water": (("red", "white"), "vertical", "sphere", "red"),
    "special": (("yellow",), "horizontal", "x", "yellow"),
    "new-wreck": (("blue", "yellow"), "vertical", "cross", "yellow"),
}
# Where the preferred channel lies to starboard, the mark is left to port.
_PORT_HAND = ("port", "preferred-to-starboard")


@dataclass(frozen=True)
class Paintwork:
    colours: tuple[Paint, ...]
    pattern: Pattern = "horizontal"


@dataclass(frozen=True)
class Looks:
    floating: bool
    shape: BodyShape
    paint: Paintwork
    topmark: Topmark
    topmark_paint: Paintwork


def looks_of(table: MarkTable, buoyage: str, floating: bool) -> Looks:
    shape: BodyShape = "pillar"
    if table.mark in _USUAL:
        colours, pattern, topmark, top_colour = _USUAL[table.mark]
    else:
        to_port = table.mark in _PORT_HAND
        sides: tuple[Paint, Paint] = ("red", "green")
        own, other = sides if to_port == (buoyage == "a") else sides[::-1]
        colours = (own, other, own) if table.mark.startswith("preferred") else (own,)
        pattern, top_colour = "horizontal", next((c for c in table.body_colours if c in sides), own)
        shape, topmark = ("can", "can") if to_port else ("cone", "cone-up")
    return Looks(
        floating,
        table.body_shape or (shape if floating else "pole"),
        Paintwork(tuple(table.body_colours) or colours, table.body_pattern or pattern),
        table.topmark_shape or topmark,
        Paintwork(
            tuple(table.topmark_colours) or (top_colour,), table.topmark_pattern or "horizontal"
        ),
    )
