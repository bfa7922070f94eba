"""Where the standalone program starts."""

import multiprocessing
import sys
from importlib import import_module

if __name__ == "__main__":
    multiprocessing.freeze_support()  # the search process is this same program, and must turn off here
    sys.exit(import_module("linewright.cli.main").main())
