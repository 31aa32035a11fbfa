"""The commands that fit the survey's estimators to yield curves."""

from pathlib import Path
from typing import Any

import click

import shortrates as sr
from shortrates.cli import arguments
from shortrates.cli.fit_input import (
    beta_bounds_option,
    european_file_options,
    quotes_option,
    weights_option,
)
from shortrates.cli.fit_output import finish, save_option
from shortrates.cli.options import FILE, grouped, output_options
from shortrates.cli.output import Output, remark
from shortrates.cli.reader import Reader, Twins, split_source
from shortrates.cli.reading_options import reader_options, twin_options
from shortrates.cli.remarks import remark_on_default
from shortrates.estimation.curves.choices import PRICINGS

_RATE_HELP = (
    'FILE, FILE:COLUMN, or "shortest" to use the shortest maturity of the curves, which is then not fitted.'
)
_curve_options = grouped(
    "options",
    dict,
    weights=weights_option("tau_squared"),
    pricing=click.option(
        "--pricing",
        type=click.Choice(PRICINGS),
        default=PRICINGS[0],
        show_default=True,
        help="Fit the survey's approximate yields, or the model's exact ones, which is slower.",
    ),
    beta_bounds=beta_bounds_option,
)


def _rate_file(source: str | None) -> Path | None:
    return None if source is None or source == "shortest" else split_source(source)[0]


def _zero_curves(reader: Reader, path: Path, quotes: str) -> Any:
    """Converted here, since the shortest tenor may be taken out as the short rate."""
    curves = reader.curves(path, quotes)
    with reader.naming_flags():
        return sr.zero_rates(curves, quotes, name=str(path)).dropna(axis=1, how="all")


def _curves(reader: Reader, path: Path, quotes: str) -> Any:
    """For when the short rate must come out of the curves."""
    curves = _zero_curves(reader, path, quotes)
    if curves.shape[1] < 2:
        raise ValueError(f"{path} has one tenor only, too few to give the short rate too; use fit-series")
    return curves


def _curves_and_rate(
    reader: Reader, path: Path, source: str | None, twins: Twins, quotes: str
) -> tuple[Any, Any]:
    from shortrates.data.tenors import tenor_label

    twins.require_file(_rate_file(source), f"--{twins.prefix}")
    if _rate_file(source):
        return _zero_curves(reader, path, quotes), reader.beside(twins).named_series(str(source))
    curves = _curves(reader, path, quotes)
    if source is None:
        return curves, None
    remark("note", f"{path}: the shortest tenor, {tenor_label(curves.columns[0])}, stands for the short rate")
    return curves.iloc[:, 1:], curves.iloc[:, 0]


@click.command()
@click.argument("file", type=FILE)
@click.option(
    "--short-rate",
    default="shortest",
    show_default=True,
    metavar="RATE",
    help=f"The observed short rate: {_RATE_HELP}",
)
@click.option(
    "--gamma",
    default="0.5",
    show_default=True,
    help='The power in the volatility: 0 is Vasicek, 0.5 is CIR, and "best" estimates it.',
)
@click.option(
    "--gamma-bounds",
    type=(float, float),
    metavar="LOW HIGH",
    help="The range that --gamma best searches.  [default: 0 2]",
)
@quotes_option
@_curve_options
@save_option
@output_options
@reader_options
@twin_options("short-rate", "the file of --short-rate")
def calibrate(
    file: Path,
    short_rate: str,
    short_rate_options: Twins,
    gamma: str,
    gamma_bounds: tuple[float, float] | None,
    quotes: str,
    options: dict[str, Any],
    save: Path | None,
    output: Output,
    reader: Reader,
) -> None:
    """Fit the CKLS model to yield curves, given the observed short rate.

    The risk-neutral model is dr = (alpha + beta r) dt + sigma r^gamma dw. Its parameters minimise the weighted
    squared differences between its yields and those in FILE. This is the survey's estimator. One factor seldom
    describes market curves, so for a model to price or simulate with, use the command fit.

    \b
    Examples:
      shortrates calibrate curves.xlsx --gamma best --plot fit.png
      shortrates calibrate curves.csv --short-rate overnight.csv --gamma 0 --save fit.json
      shortrates calibrate curves.csv --short-rate overnight.csv --pricing exact
    """
    power = None if gamma == "best" else arguments.number("--gamma", gamma)
    curves, rate = _curves_and_rate(reader, file, short_rate, short_rate_options, quotes)
    remark_on_default("gamma", "shortrates estimate takes 0")
    options |= {"gamma_bounds": gamma_bounds} if gamma_bounds else {}
    finish(lambda: sr.calibrate(curves, rate, power, **options), output, save)


@click.command()
@click.argument("file", type=FILE)
@click.option(
    "--gamma",
    type=float,
    default=0,
    show_default=True,
    help="The power in the volatility: 0 is Vasicek, and 0.5 is CIR. Negative quotes need 0.",
)
@click.option(
    "--refine/--two-step",
    default=True,
    help="For gamma > 0: minimise the squared errors (the default), or stop at the survey's two-step estimate.",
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
    """Fit the CKLS model to yield curves, and estimate the short rate.

    This is the least-squares fit of the command calibrate, with each day's short rate as a further unknown.
    The CSV output has the estimated short rate and its standard error.

    \b
    Examples:
      shortrates estimate curves.xlsx --plot fit.png --save fit.json
      shortrates estimate curves.csv --start 2021-06 --gamma 0.5 --output short_rate.csv
    """
    curves = _curves(reader, file, quotes)
    remark_on_default("gamma", "shortrates calibrate takes 0.5")
    finish(lambda: sr.estimate_short_rate(curves, gamma, refine=refine, **options), output, save)


@click.command("fit-convergence")
@click.argument("domestic", type=FILE)
@click.argument("european", type=FILE)
@click.option(
    "--domestic-rate", metavar="RATE", help=f"The domestic short rate: {_RATE_HELP}  [default: estimated]"
)
@click.option(
    "--european-rate", metavar="RATE", help="The European short rate, in the same form.  [default: estimated]"
)
@grouped(
    "shape",
    dict,
    gamma_d=click.option(
        "--gamma-d", type=float, default=0, show_default=True, help="The power in the domestic volatility."
    ),
    gamma_e=click.option(
        "--gamma-e", type=float, default=0, show_default=True, help="The power in the European volatility."
    ),
    rho=click.option(
        "--rho",
        type=float,
        default=0,
        show_default=True,
        help="The correlation of the two rates' shocks, which curves cannot identify.",
    ),
    tie_speeds=click.option(
        "--tie-speeds",
        is_flag=True,
        help="Impose a3 = -a2, so that the domestic rate reverts to the European one plus a constant.",
    ),
    a2_bounds=click.option(
        "--a2-bounds", type=(float, float), metavar="LOW HIGH", help="The range in which a2 is searched."
    ),
)
@quotes_option
@_curve_options
@save_option
@output_options
@reader_options
@european_file_options
@twin_options("domestic-rate", "the file of --domestic-rate", listed=False)
@twin_options("european-rate", "the file of --european-rate", listed=False)
def fit_convergence(
    domestic: Path, european: Path, domestic_rate: str | None, european_rate: str | None, quotes: str,
    european_quotes: str | None, shape: dict[str, Any], options: dict[str, Any], save: Path | None, output: Output,
    reader: Reader, european_options: Twins, domestic_rate_options: Twins, european_rate_options: Twins,
) -> None:  # fmt: skip
    """Fit the convergence model to domestic and European yield curves.

    The risk-neutral drift of the domestic short rate is a1 + a2 r_d + a3 r_e, and that of the European one is
    b1 + b2 r_e. The European model is fitted first, by least squares, and then the domestic one.
    Both short rates are estimated by default, whereas the pipeline takes --domestic-rate shortest.

    The options for reading DOMESTIC, such as --unit, also exist for EUROPEAN (--european-unit) and for the
    files of short rates (--domestic-rate-unit and --european-rate-unit).

    \b
    Examples:
      shortrates fit-convergence domestic.csv curves.csv --plot fit.png --save convergence.json
      shortrates fit-convergence domestic.csv curves.csv --european-rate overnight.csv --tie-speeds
    """
    curves_d, rate_d = _curves_and_rate(reader, domestic, domestic_rate, domestic_rate_options, quotes)
    curves_e, rate_e = _curves_and_rate(
        reader.beside(european_options),
        european,
        european_rate,
        european_rate_options,
        european_quotes or quotes,
    )
    finish(lambda: sr.fit_convergence(curves_d, curves_e, rate_d, rate_e, **shape, **options), output, save)
