"""The command for credit spreads."""

from pathlib import Path
from typing import Any

import click

import shortrates as sr
from shortrates import progress
from shortrates.cli import arguments
from shortrates.cli.entry import records
from shortrates.cli.fit_input import (
    beta_bounds_option,
    convention_option,
    quotes_option,
    weights_option,
)
from shortrates.cli.options import FILE, output_options
from shortrates.cli.output import Output, remark
from shortrates.cli.reader import Reader, Twins
from shortrates.cli.reading_options import reader_options, twin_options
from shortrates.cli.remarks import remark_on_default


def _one_maturity(reader: Reader, path: Path, names: str | None, maturity: float) -> dict[str, Any]:
    from shortrates.data.periods import period
    from shortrates.data.reading.names import listed, matching

    table = period(reader.start, reader.end).require(reader.table(path), f"the quotes in {path}")
    found = {}
    for name in list(table) if names is None else map(str.strip, names.split(",")):
        columns = (
            [name] if name in table else matching(list(table), name) or matching(list(table), f"{name} (*")
        )
        if len(columns) != 1:
            raise ValueError(
                f"{path} has no single series {name!r}; --countries may name {listed(list(table))}"
            )
        found[name] = table[columns[0]].dropna().to_frame(maturity)
    return {name: frame for name, frame in found.items() if names or len(frame)}


@click.command("spreads")
@click.argument("reference", type=FILE)
@click.argument("curves", nargs=-1, type=FILE)
@click.option(
    "--yields", type=FILE, help="A table of yields of one maturity, with a column for each country."
)
@click.option("--maturity", default="10y", show_default=True, help="The maturity of --yields.")
@click.option("--countries", help="The countries to take from --yields, separated by commas.  [default: all]")
@quotes_option
@convention_option(
    "--reference-quotes",
    "continuous",
    "The quoting convention of REFERENCE. --quotes is that of the countries.",
)
@click.option("--longest", help="Leave out the maturities of REFERENCE beyond this one, such as 10y.")
@click.option("--monthly", is_flag=True, help="Take monthly means of all files first.")
@click.option(
    "--factors",
    type=int,
    help="The number of factors of the risk-free model.  [default: chosen from the data]",
)
@click.option(
    "--joint", is_flag=True, help="Fit one risk-free factor and all spreads at once, as the survey does."
)
@weights_option("equal")
@beta_bounds_option
@output_options
@reader_options
@twin_options("country", "the files of CURVES")
@twin_options("yields", "the file of --yields", listed=False)
def spreads(
    reference: Path, curves: tuple[Path, ...], yields: Path | None, maturity: str, countries: str | None,
    quotes: str, reference_quotes: str, monthly: bool, factors: int | None, joint: bool, output: Output,
    longest: str | None, weights: str, beta_bounds: tuple[float, float] | None, reader: Reader,
    country_options: Twins, yields_options: Twins,
) -> None:  # fmt: skip
    """Estimate a risk-free rate and countries' credit spreads.

    REFERENCE holds the risk-free curves. Each file of CURVES holds one country's curves, and gives that country
    its name. By default a multi-factor model is fitted to REFERENCE, and each country's spread is then fitted
    to its yields in excess of that model's. The CSV output has the rate and the spreads on each date.

    The options for reading REFERENCE, such as --unit, also exist for CURVES (--country-unit) and for --yields
    (--yields-unit).

    \b
    Example:
      shortrates spreads curves.csv domestic.csv --factors 1 --plot spreads.png --output spreads.csv
    """
    if not (curves or yields):
        raise click.UsageError("Give one or more files of country curves, or --yields.")
    if countries and not yields:
        raise click.UsageError("--countries chooses among the series of --yields.")
    if joint and factors is not None:
        raise click.UsageError("--joint fits one common factor; leave out --factors or --joint.")
    country_options.require_file(curves, "CURVES")
    yields_options.require_file(yields, "--yields")
    remark_on_default("weights", "sr.estimate_spreads in Python takes tau_squared")
    tau = arguments.years("--maturity", maturity)
    last = None if longest is None else arguments.years("--longest", longest, infinite=True)
    named = [(reference.stem, reader.curves(reference, reference_quotes).loc[:, :last])]
    named += [(path.stem, reader.beside(country_options).curves(path, quotes)) for path in curves]
    if yields:
        named += _one_maturity(reader.beside(yields_options), yields, countries, tau).items()
    if len(dict(named)) < len(named):
        raise ValueError(f"the countries {', '.join(name for name, _ in named)} repeat a name; rename a file")
    panels = {name: frame.resample("MS").mean() if monthly else frame for name, frame in named}
    conventions = dict.fromkeys(panels, quotes) | {reference.stem: reference_quotes}
    risk_free = "joint" if joint else "fit_curves"
    with progress.shown("Fitting"):
        fit = sr.estimate_spreads(
            panels, reference.stem, quotes=conventions, weights=weights, factors=factors,
            risk_free=risk_free, beta_bounds=beta_bounds,
        )  # fmt: skip

    def record() -> dict[str, Any]:
        parameters = records(fit.summary().join(fit.intervals()).reset_index())
        return {
            "weights": weights,
            "risk_free": risk_free,
            "parameters": parameters,
            "rates": records(fit.table()),
            "warnings": fit.warnings,
            "notes": fit.notes,
        }

    if not joint:
        remark(
            "note",
            "the risk-free rate comes from a fit to the reference alone; --joint fits it to all curves at once, "
            "which is the default in Python",
        )
    output.emit(repr(fit), fit.table(), record, fit.plot, fit.findings, table=fit.paper_table)
