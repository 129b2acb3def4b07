"""Alerts, advice and guidance: raised from the frames, and read back from the log."""
