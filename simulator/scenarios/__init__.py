"""Scenario and area files: start, weather, events and criteria."""
