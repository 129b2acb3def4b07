"""Recordings and CSV."""
