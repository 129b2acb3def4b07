"""The manual, and the ways into it."""
