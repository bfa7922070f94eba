"""Run from `tests/`: python -m benchmarks.sequencing FOLDER [SET ...]"""

from ..command import run_sets
from . import sets

SETS = (sets.plant, sets.robust, sets.csplib, sets.renault, sets.mix, sets.paint, sets.scaling)

if __name__ == "__main__":
    run_sets("Benchmark sequencing beside plain CP-SAT models.", SETS)
