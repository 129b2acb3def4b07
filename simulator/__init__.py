"""The simulation, without a screen. Internal: the public surface is in docs/architecture.md."""
