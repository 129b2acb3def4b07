"""Joysticks and levers, mapped to her controls."""
