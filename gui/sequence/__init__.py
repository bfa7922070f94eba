"""The Sequence tab: the launch order over a map of its overload."""
