"""The commands that fit the survey's estimators to yield curves."""

from pathlib import Path
from typing import Any

import click

import shortrates as sr
from shortrates.cli import arguments
from shortrates.cli.fit_input import quotes_option
from shortrates.cli.fit_output import finish, save_option
from shortrates.cli.options import FILE, Reader, grouped, output_options, reader_options
from shortrates.cli.output import Output, remark
from shortrates.data.quotes.choices import QUOTE_CONVENTIONS
from shortrates.estimation.curves.choices import PRICINGS

_RATE_HELP = 'FILE, FILE:COLUMN, or "shortest" to take the shortest tenor out of the curves.'
_curve_options = grouped(
    "options",
    dict,
    weights=click.option(
        "--weights",
        type=click.Choice(["tau_squared", "tau", "equal"]),
        default="tau_squared",
        show_default=True,
    ),
    pricing=click.option(
        "--pricing",
        type=click.Choice(PRICINGS),
        default=PRICINGS[0],
        show_default=True,
        help="Fit the survey's approximate yields, or the model's own.",
    ),
    beta_bounds=click.option(
        "--beta-bounds", type=(float, float), metavar="LOW HIGH", help="Of the search over beta."
    ),
)


def _rate_file(source: str | None) -> tuple[Path | None, str | None]:
    if source is None or source == "shortest":
        return None, None
    path, colon, name = source.rpartition(":")
    return (Path(path), name) if colon and Path(path).is_file() else (Path(source), None)


def _zero_curves(reader: Reader, path: Path, quotes: str) -> Any:
    """Converted here, since the shortest tenor may be taken out as the short rate."""
    return sr.zero_rates(reader.curves(path, quotes), quotes, name=str(path)).dropna(axis=1, how="all")


def _curves(reader: Reader, path: Path, quotes: str) -> Any:
    """For when the short rate must come out of the curves."""
    curves = _zero_curves(reader, path, quotes)
    if curves.shape[1] < 2:
        raise ValueError(f"{path} has one tenor only, too few to give the short rate too; use fit-series")
    return curves


def _curves_and_rate(reader: Reader, path: Path, source: str | None, quotes: str) -> tuple[Any, Any]:
    from shortrates.data.tenors import tenor_label

    rate_path, name = _rate_file(source)
    if rate_path:
        return _zero_curves(reader, path, quotes), reader.companion(rate_path, name)
    curves = _curves(reader, path, quotes)
    if source is None:
        return curves, None
    remark("note", f"{path}: the shortest tenor, {tenor_label(curves.columns[0])}, stands for the short rate")
    return curves.iloc[:, 1:], curves.iloc[:, 0]


@click.command()
@click.argument("file", type=FILE)
@click.option("--short-rate", default="shortest", show_default=True, metavar="RATE", help=_RATE_HELP)
@click.option("--gamma", default="0.5", show_default=True, help='0 is Vasicek, 0.5 is CIR; "best" searches.')
@quotes_option
@_curve_options
@save_option
@output_options
@reader_options
def calibrate(
    file: Path,
    short_rate: str,
    gamma: str,
    quotes: str,
    options: dict[str, Any],
    save: Path | None,
    output: Output,
    reader: Reader,
) -> None:
    """Fit the CKLS model to curves and a known short rate.

    \b
    Examples:
      shortrates calibrate curves.xlsx --gamma best --plot fit.png
      shortrates calibrate curves.csv --short-rate overnight.csv --gamma 0 --save fit.json
      shortrates calibrate curves.csv --short-rate overnight.csv --pricing exact
    """
    output.check_spares([file, _rate_file(short_rate)[0]], save)
    power = None if gamma == "best" else arguments.number("--gamma", gamma)
    curves, rate = _curves_and_rate(reader, file, short_rate, quotes)
    finish(lambda: sr.calibrate(curves, rate, power, **options), output, save)


@click.command()
@click.argument("file", type=FILE)
@click.option("--gamma", type=float, default=0, show_default=True, help="Above 0 needs positive quotes.")
@click.option(
    "--refine/--two-step", default=True, help="For gamma > 0: go on from the two-step estimate, or not."
)
@quotes_option
@_curve_options
@save_option
@output_options
@reader_options
def estimate(
    file: Path,
    gamma: float,
    refine: bool,
    quotes: str,
    options: dict[str, Any],
    save: Path | None,
    output: Output,
    reader: Reader,
) -> None:
    """Fit the CKLS model and the short rate to curves alone.

    The CSV holds the short rate.

    \b
    Examples:
      shortrates estimate curves.xlsx --plot fit.png --save fit.json
      shortrates estimate curves.csv --start 2021-06 --gamma 0.5 --output short_rate.csv
    """
    output.check_spares([file], save)
    curves = _curves(reader, file, quotes)
    finish(lambda: sr.estimate_short_rate(curves, gamma, refine=refine, **options), output, save)


@click.command("fit-convergence")
@click.argument("domestic", type=FILE)
@click.argument("european", type=FILE)
@click.option("--domestic-rate", metavar="RATE", help=f"{_RATE_HELP}  [default: estimated]")
@click.option("--european-rate", metavar="RATE", help="The same.")
@click.option(
    "--european-quotes",
    type=click.Choice(QUOTE_CONVENTIONS),
    metavar="CONVENTION",
    help="If not as --quotes.",
)
@grouped(
    "shape",
    dict,
    gamma_d=click.option("--gamma-d", type=float, default=0, show_default=True),
    gamma_e=click.option("--gamma-e", type=float, default=0, show_default=True),
    rho=click.option(
        "--rho", type=float, default=0, show_default=True, help="Given, since curves do not identify it."
    ),
    tie_speeds=click.option("--tie-speeds", is_flag=True, help="Impose a3 = -a2."),
    a2_bounds=click.option(
        "--a2-bounds", type=(float, float), metavar="LOW HIGH", help="Of the search over a2."
    ),
)
@quotes_option
@_curve_options
@save_option
@output_options
@reader_options
def fit_convergence(
    domestic: Path, european: Path, domestic_rate: str | None, european_rate: str | None, quotes: str,
    european_quotes: str | None, shape: dict[str, Any], options: dict[str, Any], save: Path | None, output: Output,
    reader: Reader,
) -> None:  # fmt: skip
    """Fit the convergence model to two sets of curves.

    --column, --label and --sheet apply to DOMESTIC alone, and the reader's other options to all files.

    \b
    Examples:
      shortrates fit-convergence domestic.csv curves.csv --plot fit.png --save convergence.json
      shortrates fit-convergence domestic.csv curves.csv --european-rate overnight.csv --tie-speeds
    """
    output.check_spares(
        [domestic, european, _rate_file(domestic_rate)[0], _rate_file(european_rate)[0]], save
    )
    curves_d, rate_d = _curves_and_rate(reader, domestic, domestic_rate, quotes)
    quotes_e = european_quotes or quotes
    curves_e, rate_e = _curves_and_rate(reader.for_other_files(), european, european_rate, quotes_e)
    finish(lambda: sr.fit_convergence(curves_d, curves_e, rate_d, rate_e, **shape, **options), output, save)
