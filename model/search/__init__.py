"""What all searches share: a rule for when to stop, and a process to run in."""

from .stop import Stop

__all__ = ["Stop"]
