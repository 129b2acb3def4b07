"""The orders, the signals and the log, and where each order and signal lies in the state."""
