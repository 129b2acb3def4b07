"""The `simulate` command: the run, and its summary."""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from icehelm.progress import load_physics, progress_bar
from simulator.basics.units import NAUTICAL_MILE, clock_text
from simulator.catalogue.signals import Frame
from simulator.files import output
from simulator.files.errors import InputError
from simulator.links.nmea.choice import ALL, read_choice
from simulator.recording.csv_file import STANDARD_OUTPUT, row_ticks
from simulator.recording.writer import check_writable
from simulator.scenarios.assessment import assess
from simulator.scenarios.scenario import Participant, Scenario, load_scenario

if TYPE_CHECKING:
    from simulator.studies.headless import Outcome

_MOST_REMARKS = 30


def simulate_and_report(
    name: str,
    csv: Path | None,
    every: float,
    record: Path | None,
    overwrite: bool,
    demonstration: bool,
    trainee: str,
    nmea: Path | None,
    nmea_unmarked: bool,
    nmea_sentences: str | None,
) -> None:
    # Whatever can be wrong with the input is found before the wait for the compiler.
    scenario = load_scenario(name, demonstration)
    row_ticks(every, 1)
    if record:
        check_writable(record, overwrite)
    if nmea == STANDARD_OUTPUT:
        raise InputError("--nmea-file -: must name a file. Only --csv writes to standard output.")
    if nmea_unmarked and not nmea:
        raise InputError("--nmea-unmarked: goes only with --nmea-file.")
    if nmea_sentences is not None and not nmea:
        raise InputError("--nmea-sentences: goes only with --nmea-file.")
    chosen = ALL if nmea_sentences is None else read_choice(nmea_sentences)
    for path, result in ((csv, output.CSV), (nmea, output.NMEA)):
        if path and path != STANDARD_OUTPUT:
            output.check_replaceable(path, result)
    load_physics()
    from simulator.studies.headless import Outputs, simulate

    outputs = Outputs(csv, every, record, overwrite, trainee, nmea, not nmea_unmarked, chosen)
    paths = [path for path in (csv, record, nmea) if path]
    with progress_bar("Sailing", always=not paths) as report:
        outcome = simulate(scenario, outputs, report)
    lines = [line for each in scenario.vessels for line in _summary(scenario, each, outcome)]
    lines += [f"Wrote {path}" for path in paths if path != STANDARD_OUTPUT]
    print("\n".join(lines), file=sys.stderr if csv == STANDARD_OUTPUT else sys.stdout)


def _summary(scenario: Scenario, vessel: Participant, outcome: "Outcome") -> Iterator[str]:
    ship, last = vessel.ship.profile, Frame(vessel.catalogue, outcome.last.row)
    is_first = vessel is scenario.vessels[0]
    log = [
        each for each in outcome.log if each.vessel == vessel.id or (is_first and not each.vessel)
    ]
    yield f"{scenario.title if is_first else f'Vessel {vessel.id}'}: {ship.name}, {ship.loading}"
    yield (
        f"  Sailed {last['distance_m'] / NAUTICAL_MILE:.2f} NM in {clock_text(last['time_s'])}, to "
        f"{round(last['north_m'])} m north and {round(last['east_m'])} m east."
    )
    yield (
        f"  At the end: heading {round(last['heading_deg']) % 360:03}°, {last['speed_kn']:.1f} kn "
        f"through the water, {last.label('mode').capitalize()} mode."
    )
    remarks = [entry for entry in log if entry.kind in ("notice", "message", "raised", "contact")]
    kinds = {rule.id: f"{rule.priority.capitalize()}: " for rule in ship.rules}
    for entry in remarks[:_MOST_REMARKS]:
        yield f"  {clock_text(entry.time_s)}  {kinds.get(entry.name, '')}{entry.value}"
    if len(remarks) > _MOST_REMARKS:
        yield f"  and {len(remarks) - _MOST_REMARKS} more alerts, notices and messages"
    if vessel.criteria:
        assessment = assess(vessel.objectives, scenario.file.pass_mark, log)
        for mark in assessment.marks:
            when = "" if mark.met or mark.time_s is None else f" at {clock_text(mark.time_s)}"
            yield f"  {'Passed' if mark.met else 'Failed'}{when}: {mark.objective.title}"
        yield f"  {assessment.summary}"
