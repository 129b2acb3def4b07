"""The trials behind a wheelhouse poster and a manoeuvring booklet (IMO A.601(15))."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from simulator.basics.units import KNOT, clock_text
from simulator.physics.basics.constants import GRAVITY
from simulator.physics.harbour.seabed import HIGHEST_FROUDE
from simulator.presentation.drawing import Curve, Graph
from simulator.presentation.tabulation import Tabulation
from simulator.ships.ship import Ship
from simulator.studies.calculators.pilot_card import PilotCard, at_order, order_title, pilot_card
from simulator.studies.calculators.pod_wash import slow_stops, stops_by_speed, thrust_polars
from simulator.studies.trials import stops, turns
from simulator.studies.trials.findings import track
from simulator.studies.trials.plan import Plan, can_stop_pod_way
from simulator.studies.trials.result import Result
from simulator.studies.trials.voyage import UnfinishedError, Voyage

_AHEAD = ("full-sea-ahead", "full-ahead", "half-ahead", "slow-ahead")
_SHALLOW = 1.2  # draughts
_STOPS_APART = 2.5  # ship lengths
_WINDS_KN = (10.0, 20.0, 30.0, 40.0)


@dataclass(frozen=True)
class Chapter:
    title: str
    graphs: list[Graph] = field(default_factory=list)
    tables: list[Tabulation] = field(default_factory=list)


@dataclass(frozen=True)
class Booklet:
    card: PilotCard
    chapters: dict[str, Chapter]


def _side_by_side(title: str, results: dict[str, Result], keys: tuple[str, ...] = ()) -> Tabulation:
    first = next(iter(results.values()))
    rows = []
    for index, measure in enumerate(first.measures):
        if measure.key in keys or not keys:
            each = [result.measures[index] for result in results.values()]
            met = "met" if all(one.met for one in each) else "NOT met"
            verdict = "" if measure.limit is None else f"{measure.limit:.3g}: {met}"
            rows.append((measure.label, *(one.text for one in each), verdict))
    if not any(row[-1] for row in rows):
        return Tabulation(title, ("", *results), [row[:-1] for row in rows])
    return Tabulation(title, ("", *results, "IMO limit"), rows)


def _tracks(title: str, tracks: dict[str, Graph]) -> Graph:
    curves = tuple(Curve(name, g.curves[0].x, g.curves[0].y) for name, g in tracks.items())
    outlines = tuple(o for g in tracks.values() for o in g.outlines[:: 1 + len(g.outlines) // 8])
    return replace(next(iter(tracks.values())), title=title, curves=curves, outlines=outlines)


def _circles(title: str, plan: Plan) -> Chapter:
    helm = plan.helm_deg or min(plan.ship.profile.modes["sea"].helm_deg, 35.0)
    results = {
        turns.side_of(h).capitalize(): turns.turning(replace(plan, helm_deg=h))
        for h in (-helm, helm)
    }
    caption = f"{helm:g}° of helm from {plan.approach_kn:.1f} kn"
    keys = (
        "advance_l",
        "transfer_l",
        "tactical_diameter_l",
        "steady_diameter_l",
        "steady_speed_kn",
    )
    table = _side_by_side(caption, results, (*keys, "time_90_s", "time_360_s"))
    return Chapter(title, [_tracks(title, {name: r.track for name, r in results.items()})], [table])


def _deepest(ship: Ship) -> float:
    barge = ship.profile.barge
    return max(ship.profile.draught_m, barge.draught_m if barge else 0.0)


def _deep_turns(ship: Ship) -> Chapter:
    return _circles("Turning circles, deep water", Plan(ship))


def _greatest_helm(ship: Ship) -> float:
    return max(mode.helm_deg for mode in ship.profile.modes.values() if not mode.holds_power)


def _full_helm_turns(ship: Ship) -> Chapter:
    """For a rudder that goes beyond the 35° of the standard trials."""
    speed, helm = at_order(ship, "slow-ahead").start["speed_kn"], _greatest_helm(ship)
    return _circles(f"Turning with {helm:g}° of helm", Plan(ship, speed, helm))


def _shallow_turns(ship: Ship) -> Chapter:
    speed = at_order(ship, "slow-ahead").start["speed_kn"]
    plan = Plan(ship, speed, depth_m=_SHALLOW * _deepest(ship))
    return _circles(f"Turning circles, depth {_SHALLOW} draughts", plan)


def _moved_aside(track: Graph, lengths: float) -> Graph:
    """With the ship drawn where she starts and where she ends."""
    curve = replace(track.curves[0], x=np.add(track.curves[0].x, lengths))
    ends = tuple(np.add(track.outlines[end], (lengths, 0.0)) for end in (0, -1))
    return replace(
        track, x_label="Ship lengths, the tracks set side by side", curves=(curve,), outlines=ends
    )


def _stopping(ship: Ship) -> Chapter:
    rows = []
    tracks: dict[str, Graph] = {}
    for order in _AHEAD:
        plan = Plan(ship, at_order(ship, order).start["speed_kn"])
        astern, coast = stops.crash_stop(plan), stops.coasting(plan)
        tracks[order_title(order)] = _moved_aside(astern.track, _STOPS_APART * len(tracks))
        figures = (
            f"{clock_text(r['time_s'])}, {r['track_reach_l']:.1f} L" for r in (astern, coast)
        )
        rows.append((order_title(order), *figures))
    note = "The IMO limit by full astern is 15 L. Coasting ends at 5 kn, or at half a slower speed."
    table = Tabulation("Time and track reach", ("From", "Full astern", "Coasting"), rows, note)
    return Chapter("Stopping", [_tracks("Stopping by full astern", tracks)], [table])


def _man_overboard(ship: Ship) -> Chapter:
    voyage, helm = Voyage(Plan(ship)), min(ship.profile.modes["sea"].helm_deg, 35.0)
    voyage.order("helm_deg", helm)
    voyage.until("heading_total_deg >= 60", "turn through 60°")
    over = "hard over" if helm == ship.profile.modes["sea"].helm_deg else f"{helm:g}° of helm"
    rows = [
        (f"{over.capitalize()} toward the casualty", clock_text(0)),
        (f"At 60° off, {over} the other way", clock_text(voyage.time_s)),
    ]
    voyage.order("helm_deg", -helm)
    voyage.until("heading_total_deg <= -160", "come round")
    rows.append(("20° short of the reciprocal, steady her", clock_text(voyage.time_s)))
    voyage.order("autopilot.heading_deg", 180.0)
    voyage.until("north_m <= 0", "come back")
    off = voyage.now["east_m"]
    side = "port" if off < 0 else "starboard"
    rows.append(
        (
            f"Abeam of the start, {abs(off):.0f} m to {side} of the old track",
            clock_text(voyage.time_s),
        )
    )
    graph = replace(track(voyage), title="Man overboard: Williamson turn")
    return Chapter("Man overboard", [graph], [Tabulation("Sequence", (), rows)])


def _squat(ship: Ship) -> Chapter:
    def squat(order: str, speed: float, depth: float) -> str:
        start = Voyage(
            Plan(ship, depth_m=depth, start={"speed_kn": speed, "telegraph": order})
        ).start
        beyond = speed * KNOT > HIGHEST_FROUDE * math.sqrt(GRAVITY * depth)
        return "aground" if start["aground"] else f"{'about ' * beyond}{start['squat_m']:.2f} m"

    depths = [ratio * _deepest(ship) for ratio in (_SHALLOW, 1.5, 2.0)]
    rows = []
    for order in reversed(_AHEAD[1:]):
        speed = at_order(ship, order).start["speed_kn"]
        rows.append((f"{speed:.1f} kn", *(squat(order, speed, depth) for depth in depths)))
    header = ("Depth", *(f"{depth:.1f} m" for depth in depths))
    return Chapter("Squat", tables=[Tabulation("Bow squat (ICORELS formula)", header, rows)])


def _course_changes(ship: Ship) -> Chapter:
    helms, changes = (15.0, min(ship.profile.modes["sea"].helm_deg, 35.0)), (10, 30, 60, 90)
    cells: dict[int, list[str]] = {change: [] for change in changes}
    for helm in helms:
        voyage = Voyage(Plan(ship))
        voyage.order("helm_deg", helm)
        for change in changes:
            voyage.until(f"abs(heading_total_deg) >= {change}", f"turn through {change}°")
            now = voyage.now
            cells[change].append(
                f"{voyage.time_s:.0f} s, {now['north_m']:.0f} m, {now['east_m']:.0f} m"
            )
    header = ("Change", *(f"{helm:g}° to starboard" for helm in helms))
    rows = [(f"{change}°", *row) for change, row in cells.items()]
    sides = {
        turns.side_of(h).capitalize(): turns.initial_turning(Plan(ship, helm_deg=h))
        for h in (-10, 10)
    }
    tables = [
        Tabulation("Time, advance and transfer", header, rows),
        _side_by_side("Initial turning, 10° of helm", sides),
    ]
    return Chapter("Course changes", tables=tables)


def _accelerating_turn(ship: Ship) -> Chapter:
    voyage, helm = at_order(ship, "stop"), ship.profile.modes["sea"].helm_deg
    voyage.order("helm_deg", helm)
    voyage.order("telegraph", "full-ahead")
    rows = []
    for change in (90, 180, 360):
        voyage.until(f"abs(heading_total_deg) >= {change}", f"turn through {change}°")
        now = voyage.now
        places = (f"{now[name] / voyage.length:z.2f} L" for name in ("north_m", "east_m"))
        rows.append((f"{change}°", clock_text(voyage.time_s), *places, f"{now['speed_kn']:.1f} kn"))
    table = Tabulation(
        f"From rest: full ahead, {helm:g}° to starboard",
        ("Change", "Time", "Advance", "Transfer", "Speed"),
        rows,
    )
    return Chapter("Accelerating turn", [track(voyage)], [table])


def _yaw_checking(ship: Ship) -> Chapter:
    graphs, tables = [], []
    for helm in (10.0, 20.0):
        results = {
            f"{turns.side_of(h).capitalize()} first": turns.zigzag(Plan(ship, helm_deg=h))
            for h in (-helm, helm)
        }
        starboard = results["Starboard first"]
        graphs.append(replace(starboard.graphs[0], title=starboard.title))
        tables.append(_side_by_side(f"Zigzag {helm:g}/{helm:g}", results))
    pull_outs = {
        turns.side_of(h).capitalize(): turns.pull_out(Plan(ship, helm_deg=h)) for h in (-20, 20)
    }
    return Chapter("Yaw checking", graphs, [*tables, _side_by_side("Pull-out from 20°", pull_outs)])


def _speed_changes(ship: Ship) -> Chapter:
    results = [stops.acceleration(Plan(ship)), stops.coasting(Plan(ship))]
    graphs = [
        replace(next(g for g in r.graphs if g.title == "Speed"), title=r.title) for r in results
    ]
    table = _side_by_side("Time and reach", {result.title: result for result in results})
    return Chapter("Acceleration and coasting", graphs, [table])


def _emergency_stops(ship: Ship) -> Chapter:
    compared = stops.compare_stops(Plan(ship))
    by_speed = stops_by_speed({ship.profile.service_speed_kn: compared} | slow_stops(ship))
    tables = [compared.measures_table(), by_speed]
    return Chapter("Reversing and pod-way stops compared", [compared.graphs[0]], tables)


def _thrust_kept(ship: Ship) -> Chapter:
    return Chapter("Thrust that each pod keeps, after losses to wash", thrust_polars(ship))


def _wind(ship: Ship) -> Chapter:
    rows = []
    for knots in _WINDS_KN:
        weather = {"wind_kn": knots, "wind_from_deg": 90.0}
        drifting = Voyage(Plan(ship, start={"telegraph": "stop"}, weather=weather))
        drifting.sail(1200.0)
        steering = Voyage(Plan(ship, start={"telegraph": "half-ahead"}, weather=weather))
        steering.order("autopilot.heading_deg", 0.0)
        steering.sail(1200.0)
        now = steering.now
        held = abs(now["heading_total_deg"]) < 2.0
        leeway = abs(math.degrees(math.atan2(now["sway_kn"], now["surge_kn"])))
        course = (f"{now['helm_deg']:z.1f}°", f"{leeway:.1f}°") if held else ("not held", "–")
        rows.append((f"{knots:g} kn", *course, f"{drifting.now['sog_kn']:.1f} kn"))
    header = ("Wind", "Helm at half ahead", "Leeway", "Drift when stopped")
    return Chapter(
        "Wind", tables=[Tabulation("Wind from starboard, on the autopilot", header, rows)]
    )


def _chapters(ship: Ship) -> Iterator[tuple[str, Callable[[Ship], Chapter]]]:
    yield from (("course changes", _course_changes), ("deep turns", _deep_turns))
    if not ship.profile.pods and _greatest_helm(ship) > 35.0:
        yield "full helm", _full_helm_turns
    yield from (("shallow turns", _shallow_turns), ("accelerating turn", _accelerating_turn))
    yield from (("yaw checking", _yaw_checking), ("man overboard", _man_overboard))
    yield "stopping", _stopping
    if can_stop_pod_way(ship.profile):
        yield "emergency stops", _emergency_stops
    if ship.profile.pods:
        yield "thrust kept", _thrust_kept
    yield from (("speed changes", _speed_changes), ("squat", _squat), ("wind", _wind))


def booklet(ship: Ship, report: Callable[[float], None]) -> Booklet:
    makers, chapters = dict(_chapters(ship)), {}
    for name, make in makers.items():
        try:
            chapters[name] = make(ship)
        except UnfinishedError as problem:
            table = Tabulation("Not completed", (), [], str(problem))
            chapters[name] = Chapter(name.capitalize(), tables=[table])
        report(len(chapters) / len(makers))
    return Booklet(pilot_card(ship), chapters)
