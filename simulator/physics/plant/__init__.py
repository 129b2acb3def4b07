"""Generators, switchboard, drives and engines."""
