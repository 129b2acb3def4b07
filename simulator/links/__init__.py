"""Talks to other programs and equipment."""
