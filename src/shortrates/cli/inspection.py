"""The command that shows how a file is read."""

from pathlib import Path
from typing import Any

import click

from shortrates.cli import paper_tables
from shortrates.cli.options import FILE, output_options
from shortrates.cli.output import Output, in_terms_of_flags
from shortrates.cli.reader import Reader
from shortrates.cli.reading_options import reader_options


@click.command()
@click.argument("file", type=FILE)
@reader_options
@output_options
def inspect(file: Path, reader: Reader, output: Output) -> None:
    """Show what is read from a rate file, and why.

    It gives the dates, maturities and unit with the reason for each, what was left out, and any quote
    that looks wrong. The commands that fit a model read the file in the same way, with the same options.

    \b
    Examples:
      shortrates inspect curves.csv
      shortrates inspect curves.csv --map 3m=90d --plot quotes.png
    """
    from shortrates.data.datasets import with_tenor_labels
    from shortrates.data.inspection import inspect_file

    found = inspect_file(file, **reader.in_period)

    def draw() -> Any:
        from shortrates.reporting.plots import history_figure

        return history_figure(100 * with_tenor_labels(found.data))

    output.emit(
        in_terms_of_flags(str(found)),
        found.series,
        found.to_dict,
        draw,
        table=lambda: paper_tables.quotes(found.data, f"The quotes in {file.name}"),
    )
