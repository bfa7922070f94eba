"""Benchmarks of sequencing. `docs/figures.md` has the commands."""
