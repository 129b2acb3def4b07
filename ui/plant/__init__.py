"""Live plots of the power plant."""
