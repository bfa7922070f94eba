"""The tabs that show one side of the analysis in depth."""
