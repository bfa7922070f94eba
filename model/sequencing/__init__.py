"""The launch order: a line in, the same line with a better sequence out."""
