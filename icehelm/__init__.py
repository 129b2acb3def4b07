"""Icehelm, a real-time bridge and ship-handling simulator."""
