"""Which column of a task table holds which field."""

import re
import unicodedata
from collections.abc import Mapping, Sequence

from ..errors import InputError
from ..line.line import TimeUnit
from ..text import listed

_ITEM = r"(task|operation|op|element|work element|activity|step|job)s?"
_PATTERNS = {
    "id": rf"({_ITEM} )?(id|no|nr|num|number|code|#)",
    "name": rf"({_ITEM} )?(names?|descriptions?|title)",
    "time": rf"({_ITEM} |processing |process |standard |std |mean |average |avg )?(times?|durations?)",
    "after": rf"(immediate |direct )?(after|predecessors?|preds?|precedence|preceded by|depends on|preceding)"
    rf"( {_ITEM}| ids?)?",
    "before": rf"(immediate |direct )?(before|successors?|followers?|followed by)( {_ITEM}| ids?)?",
    "std": r"std( dev)?|sd|(standard )?deviation",
    "station": r"(work ?)?station( no| number)?",
    "defect_rate": r"defect rate",
    "external_cost": r"external( failure)? cost",
    "final_repair_cost": r"final repair cost",
    "inline_repair_cost": r"in ?line repair cost",
}
_UNITS: dict[TimeUnit, str] = {"s": "s|secs?|seconds?", "min": "mins?|minutes?", "h": "h|hrs?|hours?", "tmu": "tmus?"}
_UNIT_ENDING = re.compile(rf" (in )?({'|'.join(_UNITS.values())})$")

FIELDS = tuple(_PATTERNS)


def match_columns(headers: Sequence[str], chosen: Mapping[str, str]) -> dict[str, list[int]]:
    """The columns that could hold each field. The user's `chosen` headers come before any guess."""
    columns = {}
    for field, header in chosen.items():
        if field not in FIELDS:
            raise InputError(f"“{field}” is not a field; the fields are {listed(FIELDS, most=len(FIELDS))}")
        if found := [index for index, each in enumerate(headers) if each.casefold() == header.strip().casefold()]:
            columns[field] = found
    taken = {index for found in columns.values() for index in found}
    free = {index: _UNIT_ENDING.sub("", _words(each)) for index, each in enumerate(headers) if index not in taken}
    for field, pattern in _PATTERNS.items():
        found = [index for index, words in free.items() if re.fullmatch(pattern, words)]
        if found and field not in chosen:
            columns[field] = found
    # A bare "Task" is the id, or the name where something else is the id.
    if bare := [index for index, words in free.items() if re.fullmatch(_ITEM, words)]:
        columns.setdefault("name" if "id" in columns else "id", bare)
    return columns


def unit_of(header: str) -> TimeUnit | None:
    ending = _UNIT_ENDING.search(_words(header))
    return next((unit for unit, pattern in _UNITS.items() if ending and re.fullmatch(pattern, ending[2])), None)


def _words(header: str) -> str:
    """`durationSec`, `DURATION_SEC` and `Duration (sec.)` all give `duration sec`."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", header))
    words = " ".join(re.findall(r"[^\W_]+|#", spaced.casefold()))
    return re.sub(r"^(duration|time)(?=sec|min|hour)", r"\1 ", words)
