"""Targets, and all that passes between one ship and another."""
