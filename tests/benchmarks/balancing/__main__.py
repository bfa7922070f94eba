"""Run from `tests/`: python -m benchmarks.balancing FOLDER [SET ...]"""

import argparse
from pathlib import Path

from linewright.model.balancing import prepare

from . import sets

SETS = {
    each.__name__: each for each in (sets.scholl, sets.otto100, sets.otto1000, sets.cycle, sets.tests, sets.variation)
}


class Run(argparse.Namespace):
    def part(self, rows):
        return rows[self.first - 1 : self.last : self.every]


def main():
    parser = argparse.ArgumentParser(description="Benchmark balancing, checking every answer.")
    parser.add_argument("folder", type=Path, help="holds cases/ and data/")
    parser.add_argument("sets", nargs="*", metavar="SET", help=f"{', '.join(SETS)}; default: all")
    parser.add_argument("--first", type=int, default=1, metavar="N", help="start at this row of a set")
    parser.add_argument("--last", type=int, metavar="N", help="end with this row of a set")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take every Nth row")
    parser.add_argument("--no-peers", dest="peers", action="store_false", help="leave out CP-SAT, didppy and HiGHS")
    parser.add_argument("--seed", type=int, default=0)
    run = parser.parse_args(namespace=Run())
    prepare()
    for name in run.sets or SETS:
        for row in SETS[name](run):
            print(name, *(f"{label}: {value}" for label, value in row.items()), sep=" | ", flush=True)


if __name__ == "__main__":
    main()
