"""The `linewright` command: one module a subcommand."""
