"""The precedence canvas."""
