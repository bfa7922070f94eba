"""Reading and writing: the line file, task tables and the research formats."""

from .line_file import save
from .reading import load

__all__ = ["load", "save"]
