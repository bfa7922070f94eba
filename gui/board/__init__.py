"""The station board: one stacked bar a station, against the cycle time."""
