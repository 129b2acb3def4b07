"""Reads the log of a real or a simulated run, and scores a ship against it."""

from simulator.studies.fitting.logs.opening import open_log

__all__ = ["open_log"]
