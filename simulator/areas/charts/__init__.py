"""Real charts become areas."""
