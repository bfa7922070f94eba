"""Find a launch order. Importing this is quick: the kernels load when a search first needs them."""

from .goal import OBJECTIVES, SequenceGoal
from .result import Sequencing
from .solve import sequence

__all__ = ["OBJECTIVES", "SequenceGoal", "Sequencing", "sequence"]
