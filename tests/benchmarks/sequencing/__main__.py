"""Run from `tests/`: python -m benchmarks.sequencing FOLDER [SET ...]"""

import argparse
from pathlib import Path

from . import sets

SETS = {
    each.__name__: each
    for each in (sets.plant, sets.robust, sets.csplib, sets.renault, sets.mix, sets.paint, sets.scaling)
}


class Run(argparse.Namespace):
    def part(self, files):
        return files[self.first - 1 : self.last]


def main():
    parser = argparse.ArgumentParser(description="Benchmark sequencing beside plain CP-SAT models.")
    parser.add_argument("folder", type=Path, help="holds cases/ and data/")
    parser.add_argument("sets", nargs="*", metavar="SET", help=f"{', '.join(SETS)}; default: all")
    parser.add_argument("--first", type=int, default=1, metavar="N", help="start at this file of a set")
    parser.add_argument("--last", type=int, metavar="N", help="end with this file of a set")
    parser.add_argument("--no-peer", dest="peer", action="store_false", help="leave CP-SAT out")
    parser.add_argument("--seed", type=int, default=0)
    run = parser.parse_args(namespace=Run())
    for name in run.sets or SETS:
        for row in SETS[name](run):
            print(name, *(f"{label}: {value}" for label, value in row.items()), sep=" | ", flush=True)


if __name__ == "__main__":
    main()
