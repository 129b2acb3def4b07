"""Compiled models in SI units: one force or machine per file, and the step that sums them."""
