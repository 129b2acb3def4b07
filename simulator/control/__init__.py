"""Carries orders out on the state."""
