"""Everything that follows from a line, computed exactly and quickly enough to follow a drag."""

from .analysis import Analysis, analyse

__all__ = ["Analysis", "analyse"]
