"""Fits a ship to her trials and logs."""
