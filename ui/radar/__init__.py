"""The radar display."""
