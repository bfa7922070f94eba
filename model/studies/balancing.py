"""To be written."""

from .study import Study

STUDIES: tuple[Study, ...] = ()
