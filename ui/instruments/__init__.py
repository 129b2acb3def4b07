"""Drawn instruments."""
