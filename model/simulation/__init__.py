"""The whole line, unit by unit. Importing this is quick: the kernel loads when a run first needs it."""

from .result import Estimate, Simulation
from .run import DEFAULT_UNITS, simulate

__all__ = ["DEFAULT_UNITS", "Estimate", "Simulation", "simulate"]
