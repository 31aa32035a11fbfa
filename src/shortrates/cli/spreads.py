"""The command for credit spreads."""

from pathlib import Path
from typing import Any

import click

import shortrates as sr
from shortrates import progress
from shortrates.cli import arguments
from shortrates.cli.entry import records
from shortrates.cli.fit_input import quotes_option
from shortrates.cli.options import FILE, Reader, output_options, reader_options
from shortrates.cli.output import Output
from shortrates.data.quotes.choices import QUOTE_CONVENTIONS


def _one_maturity(reader: Reader, path: Path, names: str | None, maturity: float) -> dict[str, Any]:
    from shortrates.data.periods import period
    from shortrates.data.reading.names import listed, matching

    table = period(reader.start, reader.end).require(
        sr.read_table(path, **reader.options), f"the quotes in {path}"
    )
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
@click.option("--yields", type=FILE, help="One maturity for several countries, a series for each.")
@click.option("--maturity", default="10y", show_default=True, help="Of --yields.")
@click.option("--countries", help="Of --yields, with commas between.  [default: all]")
@quotes_option
@click.option(
    "--reference-quotes", type=click.Choice(QUOTE_CONVENTIONS), default="continuous", show_default=True,
    metavar="CONVENTION", help="Those of REFERENCE. --quotes describes the countries.",
)  # fmt: skip
@click.option("--longest", help="Leave out the maturities of REFERENCE beyond this one, such as 10y.")
@click.option("--monthly", is_flag=True, help="Take monthly means of all files first.")
@click.option("--factors", type=int, help="Of the risk-free model.  [default: as many as pay]")
@click.option("--joint", is_flag=True, help="Fit one risk-free factor to all curves at once.")
@output_options
@reader_options
def spreads(
    reference: Path, curves: tuple[Path, ...], yields: Path | None, maturity: str, countries: str | None,
    quotes: str, reference_quotes: str, monthly: bool, factors: int | None, joint: bool, output: Output,
    longest: str | None, reader: Reader,
) -> None:  # fmt: skip
    """Estimate a risk-free rate and countries' credit spreads.

    REFERENCE holds the risk-free curves, and each file of CURVES those of the country that it is named after.

    \b
    Example:
      shortrates spreads curves.csv domestic.csv --factors 1 --plot spreads.png --output spreads.csv
    """
    output.check_spares([reference, *curves, yields])
    if not (curves or yields):
        raise click.UsageError("Give one or more files of country curves, or --yields.")
    if countries and not yields:
        raise click.UsageError("--countries chooses among the series of --yields.")
    others = reader.for_other_files()
    last = None if longest is None else arguments.years("--longest", longest)
    named = [(reference.stem, reader.curves(reference, reference_quotes).loc[:, :last])]
    named += [(path.stem, others.curves(path, quotes)) for path in curves]
    if yields:
        named += _one_maturity(others, yields, countries, arguments.years("--maturity", maturity)).items()
    if len(dict(named)) < len(named):
        raise ValueError(f"the countries {', '.join(name for name, _ in named)} repeat a name; rename a file")
    panels = {name: frame.resample("MS").mean() if monthly else frame for name, frame in named}
    conventions = dict.fromkeys(panels, quotes) | {reference.stem: reference_quotes}
    with progress.shown("Fitting"):
        fit = sr.estimate_spreads(
            panels, reference.stem, quotes=conventions, weights="equal", factors=factors,
            risk_free="joint" if joint else "fit_curves",
        )  # fmt: skip

    def record() -> dict[str, Any]:
        parameters = records(fit.summary().join(fit.intervals()).reset_index())
        return {
            "parameters": parameters,
            "rates": records(fit.table()),
            "warnings": fit.warnings,
            "notes": fit.notes,
        }

    output.emit(repr(fit), fit.table(), record, fit.plot)
