"""The side panels: the inspector and the list of problems."""
