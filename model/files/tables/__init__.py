"""Other people's tables. `guess_plan` says how each sheet seems to be laid out, and `build` reads it that way.

Between the two, the user may change the plan: in the import dialog, or with `--sheet` and `--column`.
"""

from .building import Imported, build
from .layout import Doubt, Layout, Plan
from .planning import guess_plan
from .vocabulary import is_header_row

__all__ = ["Doubt", "Imported", "Layout", "Plan", "build", "guess_plan", "is_header_row"]
