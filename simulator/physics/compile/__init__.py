"""Compiles the kernels, and keeps the machine code between runs."""
