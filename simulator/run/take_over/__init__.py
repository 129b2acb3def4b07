"""Resumes a recorded run from any moment."""
