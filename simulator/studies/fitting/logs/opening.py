"""Tells the kind of a log by what is in it, whatever its name."""

from pathlib import Path

from simulator.files.errors import InputError
from simulator.files.limits import LARGEST_FILE
from simulator.files.output import is_recording
from simulator.files.text import read_text
from simulator.studies.fitting.logs.assembly import log_of
from simulator.studies.fitting.logs.channels import Channels
from simulator.studies.fitting.logs.csv_log import is_table_of_a_log, read_csv_log
from simulator.studies.fitting.logs.log import Log
from simulator.studies.fitting.logs.log_evidence import LogEvidence
from simulator.studies.fitting.logs.nmea_log import is_nmea, read_nmea_log
from simulator.studies.fitting.logs.plausibility import check_log
from simulator.studies.fitting.logs.recording_log import read_recording_log
from simulator.studies.fitting.sheet import refuse_workbook
from simulator.studies.fitting.trials_table import is_table_of_trials


def open_log(path: Path) -> LogEvidence:
    return LogEvidence(path.name, read_log(path))


def read_log(path: Path) -> Log:
    log = log_of(_channels(path))
    check_log(log)
    return log


def is_log(path: Path) -> bool:
    if is_recording(path) or path.suffix.lower() in (".csv", ".tsv", ".nmea"):
        return True
    text = text_of(path)
    return is_nmea(text) or is_table_of_a_log(text)


def _channels(path: Path) -> Channels:
    if is_recording(path):
        return read_recording_log(path)
    text = text_of(path)
    if not text.strip():
        raise InputError(f"{path}: is empty.")
    if is_table_of_trials(text) or "[[trial]]" in text:
        raise InputError(f"{path}: is a trials file, and not a log. Give it as trials.")
    return (read_nmea_log if is_nmea(text) else read_csv_log)(str(path), text)


def text_of(path: Path) -> str:
    refuse_workbook(path)
    try:
        return read_text(path)
    except InputError:
        # A serial line leaves stray bytes among its sentences.
        small = path.is_file() and path.stat().st_size <= LARGEST_FILE
        if small and is_nmea(text := _any_bytes(path)):
            return text
        raise


def _any_bytes(path: Path) -> str:
    try:
        return path.read_text("latin-1")
    except OSError:
        return ""
