"""The autopilot and the instruments."""
