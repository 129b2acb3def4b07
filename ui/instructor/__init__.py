"""The instructor's station on a live run."""
