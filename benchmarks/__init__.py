"""Run `python -m benchmarks` from the repository's root. docs/performance.md has the method."""
