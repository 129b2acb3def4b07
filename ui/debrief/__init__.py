"""Talking a recorded run through."""
