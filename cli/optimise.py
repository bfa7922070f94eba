"""Balance with tests, size the buffers and sequence, in turn."""

import argparse
from functools import partial

from ..model import analyse, save
from ..model.studies.whole_line import Optimised, optimisation_blocks, optimise
from .options import add_file, add_search, read_line
from .output import print_blocks, print_json
from .searching import run_search


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_file(parser)
    add_search(parser)


def run(options: argparse.Namespace) -> None:
    line = read_line(options, needs_cycle_time=True)
    result = run_search(partial(optimise, line, seed=options.seed), options.time_limit, Optimised.summary)
    if options.output:
        save(result.line, options.output)
    if options.json:
        costs = {"before": analyse(line).cost, "after": analyse(result.line).cost}
        print_json(
            {"steps": result.steps} | {name: cost.as_dict() | {"total": cost.total} for name, cost in costs.items()}
        )
    else:
        print_blocks(optimisation_blocks(line, result))
