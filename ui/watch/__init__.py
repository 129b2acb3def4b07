"""Alerts and the coach."""
