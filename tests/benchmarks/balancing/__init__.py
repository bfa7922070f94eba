"""Benchmarks of balancing, with peers in the same run."""
