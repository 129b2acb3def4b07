"""What `icehelm check` says of a trials file or a log."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from simulator.basics.units import KNOT, clock_text
from simulator.studies.fitting.coverage import ASPECT_WORDS
from simulator.studies.fitting.logs import open_log
from simulator.studies.fitting.trial_evidence import TrialEvidence
from simulator.studies.fitting.trials_file import MeasuredTrial


def describe_trials(name: str, trials: Sequence[MeasuredTrial]) -> Iterator[str]:
    yield f"{name}: a valid trials file."
    for trial in trials:
        figures = ", ".join(f"{key} {value:g}" for key, value in trial.figures.items())
        yield f"  {TrialEvidence(trial).title}: {figures}"


def describe_log(path: Path) -> Iterator[str]:
    evidence = open_log(path)
    log, shown = evidence.log, evidence.aspects - {"shallow-water"}
    yield f"{path}: a valid log."
    yield f"  Duration: {clock_text(log.time[-1])}"
    yield f"  Shows: {', '.join(words for key, words in ASPECT_WORDS.items() if key in shown)}"
    knots, helm, rpm = (each[log.usable] for each in (log.speed / KNOT, log.helm, log.rpm))
    yield f"  Speed: {knots.min():.1f} to {knots.max():.1f} kn"
    yield f"  Helm: {helm.min():z.0f}° to {helm.max():z.0f}°"
    yield f"  Propellers: {rpm.min():z.0f} to {rpm.max():z.0f} rpm"
    if evidence.steering_deg_s:
        yield f"  Steering rate: {evidence.steering_deg_s:.2f} °/s"
    yield from (f"  {remark}" for remark in evidence.remarks)
