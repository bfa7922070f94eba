"""Benchmarks of sequencing. `docs/figures-sequencing.md` has the commands."""
