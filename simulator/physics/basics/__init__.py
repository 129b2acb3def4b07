"""Constants and arithmetic that all kernels share."""
