"""The `icehelm` command. Each command imports only what it needs, so that all start quickly."""

import json
import sys
from pathlib import Path
from typing import Annotated

import typer

from icehelm import fitting, studies
from icehelm.studies import AsJson
from simulator.files import library, output
from simulator.files.errors import InputError

BAD_INPUT = 2

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)

ScenarioName = Annotated[str, typer.Argument(metavar="SCENARIO", help="A shipped id or a path.")]
RecordingPath = Annotated[Path, typer.Argument(metavar="RECORDING", help="A recording's path.")]
Every = Annotated[float, typer.Option(metavar="SECONDS", help="The time between CSV rows.")]
Record = Annotated[Path | None, typer.Option(metavar="FILE", help="Record the run to this file.")]
Overwrite = Annotated[bool, typer.Option("--overwrite", help="Replace the --record file.")]
Demonstration = Annotated[
    bool, typer.Option("--demonstration", help="Let its demonstration give the orders.")
]
Trainee = Annotated[str, typer.Option(metavar="NAME", help="The name to record.")]
Vessel = Annotated[str, typer.Option(metavar="ID", help="This vessel, in place of the first.")]
Nmea = Annotated[
    str | None,
    typer.Option(metavar="URL", help="Send NMEA and AIS: udp://127.0.0.1:10110, or tcp://."),
]
NmeaSentences = Annotated[
    str | None, typer.Option(metavar="NAMES", help="Send only these, such as GGA,HDT,VDM.")
]
_CSV = typer.Option(metavar="FILE", help="Write the signals to this file; - is standard output.")


@app.callback(invoke_without_command=True)
def start(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
) -> None:
    """A bridge and ship-handling simulator. With no command, opens the start window."""
    if version:
        from importlib import metadata

        print(f"icehelm {metadata.version('icehelm')}")
        raise typer.Exit
    if context.invoked_subcommand is None:
        from icehelm.screen import open_windows

        open_windows(lambda windows: windows.show_start())


@app.command()
def run(
    scenario: ScenarioName,
    record: Record = None,
    overwrite: Overwrite = False,
    demonstration: Demonstration = False,
    trainee: Trainee = "",
    nmea: Nmea = None,
    nmea_sentences: NmeaSentences = None,
    vessel: Vessel = "",
) -> None:
    """Open the bridge on a scenario."""
    from icehelm.screen import open_windows
    from simulator.catalogue.vessel_names import chosen_vessel
    from simulator.recording.writer import check_writable
    from simulator.scenarios.scenario import load_scenario

    loaded = load_scenario(scenario, demonstration)
    chosen_vessel(vessel, loaded.wiring.ids)
    if record:
        check_writable(record, overwrite)
    open_windows(
        lambda windows: windows.sail(loaded, record, overwrite, trainee, vessel),
        nmea,
        nmea_sentences,
    )


@app.command()
def simulate(
    scenario: ScenarioName,
    csv: Annotated[Path | None, _CSV] = None,
    every: Every = 1.0,
    record: Record = None,
    overwrite: Overwrite = False,
    demonstration: Demonstration = False,
    trainee: Trainee = "",
    nmea_file: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write NMEA and AIS to this file.")
    ] = None,
    nmea_unmarked: Annotated[
        bool, typer.Option("--nmea-unmarked", help="Do not mark that fix as simulated.")
    ] = False,
    nmea_sentences: NmeaSentences = None,
) -> None:
    """Run a scenario with no screen, as fast as possible."""
    from icehelm.simulating import simulate_and_report

    simulate_and_report(
        scenario,
        csv,
        every,
        record,
        overwrite,
        demonstration,
        trainee,
        nmea_file,
        nmea_unmarked,
        nmea_sentences,
    )


@app.command()
def replay(
    recording: RecordingPath,
    nmea: Nmea = None,
    nmea_sentences: NmeaSentences = None,
    vessel: Vessel = "",
) -> None:
    """Open the replay of a recording."""
    from icehelm.screen import open_windows
    from simulator.run.feeds.replay import Replay

    feed = Replay(recording, vessel=vessel)
    open_windows(lambda windows: windows.show_replay(feed), nmea, nmea_sentences)


@app.command()
def export(
    recording: RecordingPath,
    csv: Annotated[Path, _CSV],
    every: Every = 1.0,
    vessel: Annotated[
        str, typer.Option(metavar="ID", help="Only this vessel, with bare names.")
    ] = "",
) -> None:
    """Write a recording's signals as CSV."""
    from icehelm.progress import progress_bar
    from simulator.recording.csv_file import STANDARD_OUTPUT, export_csv
    from simulator.recording.reader import Recording

    if csv != STANDARD_OUTPUT:
        output.check_replaceable(csv, output.CSV)
    with Recording(recording, vessel) as opened, progress_bar("Exporting") as report:
        export_csv(opened, csv, every, report, whole=not vessel)


@app.command()
def report(
    recording: RecordingPath,
    pdf: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the debrief here.")
    ] = None,
    as_json: AsJson = False,
    vessel: Vessel = "",
) -> None:
    """Print a recording's result, or write its debrief as a PDF."""
    from simulator.debrief.report import Report
    from simulator.recording.reader import Recording

    with Recording(recording, vessel) as opened:
        debrief = Report.of(opened)
        if pdf:
            from icehelm.screen import start_qt_for_paper

            output.check_replaceable(pdf, output.PDF)
            application = start_qt_for_paper()
            from ui.papers.report import write_report

            write_report(opened, pdf)
            application.shutdown()
    wrote = f"\nWrote {pdf}" if pdf else ""
    print(json.dumps(debrief.as_json(), indent=2) if as_json else debrief.as_text() + wrote)


@app.command()
def edit(
    scenario: Annotated[str | None, typer.Argument(help="A path, or a shipped id.")] = None,
) -> None:
    """Open the exercise editor."""
    from icehelm.screen import open_windows
    from simulator.scenarios.editing import Editing

    editing = Editing.open(scenario)
    open_windows(lambda windows: windows.show_editor(editing))


@app.command()
def check(file: Annotated[str, typer.Argument(help="A path, or a shipped id.")]) -> None:
    """Validate a scenario, ship, area, trials file or log, and list what is estimated."""
    from simulator.checking.any_file import check_file

    print("\n".join(check_file(file)))


@app.command()
def import_chart(
    sources: Annotated[
        list[Path],
        typer.Argument(
            metavar="SOURCE...", help="S-57 cells, folders, catalogues or zips; or GeoJSON files."
        ),
    ],
    out: Annotated[Path, typer.Option(metavar="AREA", help="The area file to write.")],
    overwrite: Annotated[bool, typer.Option("--overwrite", help="Replace that file.")] = False,
) -> None:
    """Make an exercise area from charts, and say what was taken, guessed and left out."""
    from simulator.areas.charts import importing
    from simulator.areas.writing import write_area
    from simulator.checking.area import describe_import

    if out.exists() and not overwrite:
        raise InputError(f"{out}: already exists. Name another, or add --overwrite.")
    area = importing.import_chart(*sources)
    write_area(area, out, overwrite)
    print("\n".join(describe_import(str(out), area)))


@app.command("list")
def list_shipped(as_json: AsJson = False) -> None:
    """List the shipped ships, areas and scenarios, and your own ships."""
    shipped = {kind: library.shipped_ids(kind) for kind in library.KINDS}
    own = library.own_ships()
    if as_json:
        listed = {f"{kind}s": ids for kind, ids in shipped.items()}
        print(json.dumps(listed | ({"own_ships": list(own)} if own else {}), indent=2))
        return
    width = max(len(each) for ids in (*shipped.values(), own) for each in ids) + 2
    for kind, ids in shipped.items():
        print(f"{kind.capitalize()}s")
        for shipped_id in ids:
            content = library.find(kind, shipped_id).data
            print(f"  {shipped_id:{width}}{content.get('title') or content.get('name')}")
    if own:
        from simulator.ships.own_ships import listed_ships

        print("Your own ships")
        for ship in listed_ships():
            print(f"  {ship.id:{width}}{f'Damaged: {ship.problem}' if ship.problem else ship.name}")


for command in (
    studies.trial,
    fitting.fit,
    studies.validate,
    studies.booklet,
    studies.tow_plan,
    studies.yaw_sweep,
):
    app.command()(command)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        # A title must not stop a run just because the terminal lacks its letters.
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")
    try:
        app(prog_name="icehelm")
    except InputError as error:
        print(error, file=sys.stderr)
        sys.exit(BAD_INPUT)
