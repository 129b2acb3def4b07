"""Starts a scenario and runs it: the engine, the predictor, and the feeds that stations read."""
