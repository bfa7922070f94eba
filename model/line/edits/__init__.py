"""Edits. Each is a pure function from one line to the next, or raises `InputError` and changes nothing."""

from .arcs import add_arc, remove_arcs
from .items import add, extract, fresh_ids, paste, place_nodes, remove, update
from .stations import add_group, assign, insert_station, remove_station, ungroup, update_station

__all__ = [
    "add",
    "add_arc",
    "add_group",
    "assign",
    "extract",
    "fresh_ids",
    "insert_station",
    "paste",
    "place_nodes",
    "remove",
    "remove_arcs",
    "remove_station",
    "ungroup",
    "update",
    "update_station",
]
