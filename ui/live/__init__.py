"""The bridge on a live run."""
