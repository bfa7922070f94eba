"""Sweeps and comparisons. The Studies tab and `linewright study` offer each one in `STUDIES`."""

from .study import Study

STUDIES: tuple[Study, ...] = ()
