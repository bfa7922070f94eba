"""The `linewright` command: one module a subcommand."""

import os

# Our matrices are small, and a threaded BLAS spins for whole seconds on them while a search has the cores.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
