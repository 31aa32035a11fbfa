"""How every fitting command ends."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from shortrates import progress
from shortrates.cli.options import FILE
from shortrates.cli.output import Output

save_option = click.option(
    "--save", type=FILE, help="Write the fit as JSON, for the commands that take a model."
)


def finish(estimator: Callable[[], Any], output: Output, save: Path | None) -> None:
    from shortrates.estimation.core.storage import fit_record

    with progress.shown("Fitting"):
        fit = estimator()
        fit.intervals()  # they may take a second fit
    if save:
        fit.save(save)
    output.emit(
        repr(fit), fit.table(), lambda: fit_record(fit), fit.plot, fit.findings, table=fit.paper_table
    )
