"""The view from the bridge."""
