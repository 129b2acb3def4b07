"""What stations read: a live run and a replay offer the same frames."""
