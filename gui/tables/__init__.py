"""Editable tables of tasks, tests, models and options."""
