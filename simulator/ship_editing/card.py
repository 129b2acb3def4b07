"""A pilot card made whole: what is typed, with the rest taken from what is typical of her type."""

from dataclasses import dataclass, field

import numpy as np

from simulator.basics.units import KILO
from simulator.files.errors import InputError
from simulator.physics.layout.propulsion import MAX_THRUSTERS
from simulator.ship_editing.fields import (
    AHEAD,
    ASTERN,
    ENDS,
    FIELDS,
    ORDERS,
    Typed,
    Value,
    order_of,
    read_field,
)
from simulator.ships.combinator import Combinator
from simulator.ships.console_builder import TELEGRAPH_SHARES
from simulator.ships.figures import bounded
from simulator.ships.own_ships import ship_types
from simulator.ships.pitch_builder import IDLE_SHARE
from simulator.ships.water import DENSITIES

OVERALL_LENGTH = 1.05  # of that between perpendiculars, as the hull's builder has it
MIXED = "mixed"  # pods and shafts together, which the form leaves as her file has them
UNNAMED = "Unnamed ship"
FROM_ITS_SPEED = "from its speed"
_TYPICAL = "typical of her type and size"
_ALIKE = "her two ends are alike"
_WITHOUT_TYPE = "coaster"
_BALLAST_DRAUGHT = 0.65  # assumed, of the loaded one
_SLOW_REVERSING_S = 45.0  # assumed: few engines need longer when the shaft is at rest
_AGREEMENT = 0.04
# Assumed, as shares of what is typical of her type.
_LEANEST_BLOCK = 0.87  # a deadweight is seldom more of the displacement than this
_FASTEST_RPM = 2.0  # a gear seldom reduces by less
_OF_SHAFTS = {"engine", "pitch", "rudder_type", "rudder_area", "max_angle"}
_OF_UNITS = {"units", "power", "power_unit", "rpm", "diameter"}


@dataclass
class Card:
    values: dict[str, Value] = field(default_factory=dict)
    bases: dict[str, str] = field(default_factory=dict)  # of the values that were not typed
    problems: dict[str, str] = field(default_factory=dict)
    doubts: dict[str, str] = field(default_factory=dict)  # she sails in spite of these
    unused: set[str] = field(default_factory=set)  # the fields that do not apply to her

    def __getitem__(self, name: str) -> float:
        return float(self.values[name])

    def __contains__(self, name: str) -> bool:
        return name in self.values

    def assume(self, name: str, value: Value, basis: str = _TYPICAL, digits: int = 3) -> None:
        if name not in self:
            if not isinstance(value, str):
                value = bounded(float(f"{value:.{digits}g}"), *FIELDS[name].limits or (0, 0))
            self.values[name], self.bases[name] = value, basis

    def refuse(self, name: str, problem: str) -> None:
        self.problems[name] = problem
        del self.values[name]

    def tonnes_per_block(self, draught: float) -> float:
        density = DENSITIES[str(self.values.get("water", "salt"))]
        return self["length"] * self["beam"] * draught * density / KILO


def whole_card(typed: Typed, rudders: bool = True, sailed: dict[str, float] | None = None) -> Card:
    """Without `rudders`, her file steers her by nozzles or by another model of rudder.

    `sailed` has the rpm or pitch at which she was found to make the speeds of her card.
    """
    card = Card()
    for name in typed:
        try:
            card.values[name] = read_field(name, typed)
        except InputError as error:
            card.problems[name] = str(error)
    usual = ship_types()[typed.get("type", _WITHOUT_TYPE)]
    card.assume("name", UNNAMED, "she needs a name before she is saved")
    _machinery(card, usual, rudders)
    _hull(card, usual)
    _speed_and_power(card, usual)
    if any(name.startswith("ballast_") for name in typed):
        _ballast(card)
    for name, setting in (sailed or {}).items():
        card.assume(name, setting, FROM_ITS_SPEED, 6)
    _telegraph(card)
    card.problems = {name: text for name, text in card.problems.items() if name not in card.unused}
    return card


def _machinery(card: Card, usual: dict[str, Value], rudders: bool) -> None:
    if card.values.get("double_ended") == "yes":
        card.assume("units", "2", "one at each end")
    plain = {"engine": "geared", "pitch": "fixed", "ducted": "no"}
    for name in ("propulsion", "units", "engine", "pitch", "ducted", "rudder_type"):
        if choice := usual.get(name, plain.get(name)):
            card.assume(name, choice, "typical of her type")
    if card.values.get("double_ended") == "yes":
        _thrusters_alike(card, usual)
    for end in ENDS:
        powered = not {f"{end}_power", f"{end}_time"}.isdisjoint([*card.values, *card.problems])
        card.assume(f"{end}_count", usual.get(f"{end}_count", "1" if powered else "0"))
        if not card[f"{end}_count"] and f"{end}_count" not in card.bases:
            card.unused |= {f"{end}_power", f"{end}_time"}
    if card["bow_count"] + card["stern_count"] > MAX_THRUSTERS:
        card.problems["stern_count"] = f"She can have {MAX_THRUSTERS} thrusters in all."

    if "reversing" in card and card["reversing"] > _SLOW_REVERSING_S:
        card.doubts["reversing"] = (
            "She will take this long even at a berth. If it was timed from full speed, leave it "
            "empty, and fit her to her crash stop."
        )

    is_ = card.values.get
    shafts, controllable = is_("propulsion") == "shaft", is_("pitch") == "controllable"
    abreast = card["units"] > 1 and is_("double_ended") != "yes"
    applies = {
        **dict.fromkeys(_OF_SHAFTS, shafts),
        **dict.fromkeys(_OF_UNITS, is_("propulsion") != MIXED),
        "rudder_type": shafts and rudders,
        "ducted": is_("propulsion") == "pod",
        "hand": shafts and not abreast,
        "turning": shafts and abreast,
        **dict.fromkeys(ORDERS, not (shafts and controllable)),
        **{f"{order}_pitch": shafts and controllable for order in ORDERS},
        "pitch_control": shafts and controllable,
        "pitch_time": shafts and controllable,
        "reversing": shafts and not controllable and is_("engine") != "electric",
    }
    card.unused |= {name for name, used in applies.items() if not used}
    for name in card.unused & set(ORDERS):
        card.values.pop(name, None)


def _thrusters_alike(card: Card, usual: dict[str, Value]) -> None:
    """What is typed for one end of a double-ender is assumed for the other."""
    typed = {name for name in card.values if name.startswith(ENDS)}
    for end, other in (ENDS, ENDS[::-1]):
        for key in (key for key in ("count", "power", "time") if f"{other}_{key}" in typed):
            value = card.values[f"{other}_{key}"]
            if key != "count" or 0 < 2 * int(value) <= MAX_THRUSTERS:
                card.assume(f"{end}_{key}", value, _ALIKE, 6)
        if "bow_count" in usual:
            card.assume(f"{end}_count", "1", _ALIKE)


def _hull(card: Card, usual: dict[str, float]) -> None:
    if "length_overall" in card:
        card.assume("length", card["length_overall"] / OVERALL_LENGTH, "from the length overall", 4)
    if "beam" in card:
        card.assume("length", usual["length"] * card["beam"] / usual["beam"])
    card.assume("length", usual["length"])
    # A smaller ship of a type is beamier, and a tug cannot be much beamier than she is.
    beam = usual["beam"] * (card["length"] / usual["length"]) ** 0.9
    card.assume("beam", min(beam, card["length"] / 2))
    if "displacement" in card:
        block = float(card.values.get("block", usual["block"]))
        card.assume(
            "draught", card["displacement"] / card.tonnes_per_block(block), "from the displacement"
        )
    draught = usual["draught"] * card["beam"] / usual["beam"]
    card.assume("draught", min(draught, card["length"] / 5))
    _block(card, "")
    card.assume("block", usual["block"])
    lean = "type" in card and card["block"] < _LEANEST_BLOCK * usual["block"]
    if lean and "displacement" in card and "block" in card.bases:
        card.doubts["displacement"] = (
            f"This gives a block coefficient of {card['block']:.2f}, and her type has about "
            f"{usual['block']:.2f}. Is it her deadweight? The displacement includes the ship."
        )
    overall = float(card.values.get("length_overall", OVERALL_LENGTH * card["length"]))
    if "bridge" in card and card["bridge"] > overall:
        card.refuse("bridge", f"The bridge must lie within her length of {overall:.4g} m.")


def _block(card: Card, prefix: str) -> None:
    """From the displacement, if that is typed."""
    tonnes, block = f"{prefix}displacement", f"{prefix}block"
    if tonnes not in card:
        return
    box = card.tonnes_per_block(card[f"{prefix}draught"])
    low, high = FIELDS[block].limits or (0, 1)
    if block in card and abs(card[tonnes] / (box * card[block]) - 1) > _AGREEMENT:
        card.doubts[tonnes] = (
            f"Her block coefficient gives {box * card[block]:,.0f} t. One of the two is enough."
        )
    elif block not in card and not low <= card[tonnes] / box <= high:
        span = f"from {low * box:,.0f} to {high * box:,.0f} t"
        card.refuse(tonnes, f"A hull of this length, beam and draught displaces {span}.")
    else:
        card.assume(block, card[tonnes] / box, "from the displacement", 4)


def _speed_and_power(card: Card, usual: dict[str, float]) -> None:
    if top := next((order for order in AHEAD[:2] if order in card), None):
        card.assume("rpm", card[top], "the highest on her telegraph", 6)
    for order in (each for each in AHEAD if f"{each}_speed" in card):
        speed = card[f"{order}_speed"]
        if order in card and "rpm" in card:
            card.assume("speed", speed * card["rpm"] / card[order], "from her telegraph")
        elif order in AHEAD[:2]:
            card.assume("speed", speed, "the highest on her telegraph")
    size = card["length"] / usual["length"]
    card.assume("speed", usual["speed"] * size**0.2)
    # The Admiralty formula: power goes with displacement to the two thirds and the cube of speed.
    volume = size * card["beam"] * card["draught"] * card["block"]
    volume /= usual["beam"] * usual["draught"] * usual["block"]
    power = usual["power"] * volume ** (2 / 3) * (card["speed"] / usual["speed"]) ** 3
    card.assume("power", power * float(usual["units"]) / card["units"])
    # A propeller that grows with her draught takes its power at the same torque coefficient.
    deep = card["draught"] / usual["draught"]
    rpm = usual["rpm"] * (card["power"] / usual["power"]) ** (1 / 3) / deep ** (5 / 3)
    card.assume("rpm", max([rpm, *(card[order] for order in ORDERS if order in card)]))
    if card["rpm"] > _FASTEST_RPM * rpm and "diameter" not in card and "rpm" not in card.unused:
        card.doubts["rpm"] = (
            f"A propeller of her power and draught turns at about {float(f'{rpm:.2g}'):g} rpm. "
            "If this is the engine's rpm, divide it by the ratio of her gear."
        )
    for end in (each for each in ENDS if card[f"{each}_count"]):
        # Where her type has none, 0.6 kW for each square metre of her side under water.
        like = "bow" if card.values.get("double_ended") == "yes" else end
        each = usual.get(f"{like}_power", 0.6 * usual["length"] * usual["draught"])
        card.assume(f"{end}_power", each * size * deep, digits=2)


def _ballast(card: Card) -> None:
    # Her waterplane coefficient is (1 + 2 Cb) / 3 (Schneekluth), which sets how Cb falls.
    growth = (1 + 2 * card["block"]) / (3 * card["block"])
    loaded = card.tonnes_per_block(card["draught"]) * card["block"]
    if "ballast_displacement" in card:
        draught = card["draught"] * (card["ballast_displacement"] / loaded) ** (1 / growth)
        card.assume("ballast_draught", draught, "from the displacement")
    card.assume("ballast_draught", _BALLAST_DRAUGHT * card["draught"])
    _block(card, "ballast_")
    lighter, basis = card["ballast_draught"] / card["draught"], "from her loaded condition"
    if lighter > 1:
        card.doubts["ballast_draught"] = "She is deeper in ballast than loaded."
    card.assume("ballast_block", card["block"] * lighter ** (growth - 1), basis)
    card.assume("ballast_speed", card["speed"] * lighter**-0.1, basis)
    risen = card["draught"] - card["ballast_draught"]
    for area, width in (("front", "beam"), ("side", "length")):
        if area in card:
            card.assume(f"ballast_{area}", card[area] + risen * card[width], basis, 4)


def _telegraph(card: Card) -> None:
    """Her orders are of pitch if that is controllable, and else of rpm."""
    rings_pitch = AHEAD[0] in card.unused
    suffix, full = ("_pitch", 100.0) if rings_pitch else ("", card["rpm"])
    curve = Combinator(1.0 if card.values.get("pitch_control") == "constant-rpm" else IDLE_SHARE)

    def setting(share: float) -> float:
        return min(round(full * (curve.pitch(share) if rings_pitch else share)), full)

    for order in (each for each in AHEAD if f"{each}_speed" in card):
        share = min(card[f"{order}_speed"] / card["speed"], 1.0)
        card.assume(order + suffix, setting(share), FROM_ITS_SPEED, 6)
    shares = (abs(share) for share in TELEGRAPH_SHARES if share)
    usual = dict(zip(ORDERS, map(setting, shares), strict=True))
    _fill_orders(card, {order + suffix: usual[order] for order in reversed(AHEAD)}, full, full)
    astern = {order + suffix: usual[order] for order in ASTERN}
    # Her full astern stays above a slower order that is typed higher than it usually is.
    fastest = max((card[name] for name in astern if name in card), default=0.0)
    _fill_orders(card, astern, bounded(1.2 * fastest, usual[ASTERN[-1]], full), full)


def _fill_orders(card: Card, usual: dict[str, float], top: float, most: float) -> None:
    """`usual` rises from dead slow. Orders that are not typed keep its spacing between the rest."""
    names, steps, known = list(usual), [0.0, *usual.values()], {0: 0.0}
    for rank, name in enumerate(names, 1):
        if name not in card:
            continue
        if card[name] < max(known.values()):
            slower = order_of(names[max(known, key=known.__getitem__) - 1]).replace("_", " ")
            card.doubts[name] = f"{FIELDS[name].noun} is lower than at {slower}."
        if card[name] > most:
            greatest = f"{most:g}, the greatest rpm of her propeller"
            card.refuse(name, f"{FIELDS[name].noun} cannot be more than {greatest}.")
        else:
            known[rank] = card[name]
    if len(known) > 1:
        known.setdefault(len(names), top)
        for rank, name in enumerate(names, 1):
            setting = float(
                np.interp(steps[rank], [steps[at] for at in known], list(known.values()))
            )
            card.assume(name, min(round(setting), most), "between her other orders", 6)
