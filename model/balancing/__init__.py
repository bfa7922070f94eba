"""Stations and test placement: a line in, a better line out."""
