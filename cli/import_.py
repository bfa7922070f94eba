"""Turn a task table or a benchmark file into a line file."""

import argparse
from pathlib import Path

from ..model import Line, save
from ..model.report.blocks import Paragraph
from ..model.text import counted, number
from .options import add_file, read_line
from .output import print_blocks, print_json


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_file(parser)
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="OUT.line")


def run(options: argparse.Namespace) -> None:
    line = read_line(options)
    save(line, options.output)
    if options.json:
        print_json(counts(line))
    else:
        found = f"{counted(len(line.tasks), 'task')}, {counted(line.arc_count, 'arc')}"
        print_blocks(
            [Paragraph(f"Saved {options.output}: {found}, {number(line.work_content)} {line.time_unit} of work.")]
        )


def counts(line: Line) -> dict[str, object]:
    return {"tasks": len(line.tasks), "arcs": line.arc_count, "work_content": line.work_content}
