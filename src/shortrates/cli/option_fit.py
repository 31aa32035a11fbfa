"""The command that calibrates a model to swaptions and caps."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

import shortrates as sr
from shortrates.cli import arguments
from shortrates.cli.fit_input import convention_option
from shortrates.cli.fit_output import finish, save_option
from shortrates.cli.matching import zero_curve
from shortrates.cli.model_input import MODELS_HELP, ModelInput, is_named, model_options, parsed_parameters
from shortrates.cli.options import FILE, fixed_option, output_options
from shortrates.cli.output import Output, in_terms_of_flags, remark
from shortrates.cli.reader import Reader, Twins
from shortrates.cli.reading_options import twin_options
from shortrates.data.quotes.choices import QUOTE_CONVENTIONS
from shortrates.estimation.options.choices import CLASSIC_MODELS, OPTION_QUOTES
from shortrates.instruments.choices import METHODS
from shortrates.pricing.choices import MATCHED_THROUGH


def _start(source: ModelInput, held: Sequence[str]) -> tuple[Any, Any, list[str]]:
    """The model with its starting values, the state if one is known, and the names to hold."""
    from shortrates.estimation.options.starting import unmatched
    from shortrates.models.piecewise import gaussian_periods
    from shortrates.models.registry import named_start

    parameters = (*source.parameters, *(each for each in held if "=" in each))
    fixed = [each.partition("=")[0] for each in held]
    if source.model.lower() in CLASSIC_MODELS:
        model = unmatched(source.model).with_parameters(**parsed_parameters(parameters))
    elif is_named(source.model):
        model, fixed = named_start(source.model, parsed_parameters(parameters), fixed)
    else:
        model, state = ModelInput(source.model, parameters, source.rate).build()
        # A Gaussian model's saved state may be of another day, and only its short rate matters.
        return model, None if source.rate is None and gaussian_periods(unmatched(model)) else state, fixed
    return model, None if source.rate is None else source.state_of(model), fixed


@click.command("calibrate-options", epilog=MODELS_HELP)
@model_options
@click.option(
    "--volatilities",
    "file",
    type=FILE,
    required=True,
    help="The option quotes: a matrix of expiries by tenors, or a list with the columns expiry, tenor and "
    "volatility (or price, or bid and ask), and optionally kind and strike.",
)
@click.option(
    "--quotes",
    type=click.Choice(OPTION_QUOTES),
    default="normal",
    show_default=True,
    help="What the option quotes are: normal volatilities, Black volatilities, or prices for a notional of 1. "
    "For the quotes of the curve, see --curve-quotes.",
)
@click.option("--shift", default="0", metavar="RATE", help="The shift of Black volatilities, such as 2%.")
@click.option(
    "--unit",
    type=click.Choice(["percent", "decimal", "bp"]),
    help="The unit of the option quotes in the file.  [default: detected]",
)
@click.option("--sheet", help="The sheet of the option quotes in an Excel workbook.")
@click.option("--encoding", help="The encoding of the file of option quotes, such as cp1250.")
@click.option(
    "--every",
    default="1y",
    show_default=True,
    metavar="TENOR",
    help="The time between fixed payments or caplets.",
)
@click.option(
    "--curve",
    "curve_file",
    type=FILE,
    required=True,
    help="Today's curve, as for match-curve. That command's options for reading a file work here with the "
    "prefix curve-, as in --curve-unit percent or --curve-end 2021-06-30.",
)
@convention_option(
    "--curve-quotes", "continuous", f"What the curve's quotes are: {', '.join(QUOTE_CONVENTIONS)}."
)
@click.option(
    "--interpolation",
    type=click.Choice(["smooth", "log_linear"]),
    default="smooth",
    show_default=True,
    help="The curve between its quotes, as for match-curve.",
)
@click.option(
    "--through",
    type=click.Choice(MATCHED_THROUGH),
    default="shift",
    show_default=True,
    help="How the model is matched to the curve, as for match-curve. The usual Black-Karasinski model needs drift.",
)
@fixed_option
@click.option(
    "--piecewise",
    is_flag=True,
    help="Give a Gaussian model a volatility that is constant between the expiries.",
)
@click.option(
    "--coterminal", metavar="TENOR", help="Use only the swaptions whose swaps end at this time, such as 10y."
)
@click.option(
    "-m",
    "--method",
    type=click.Choice(METHODS),
    default="auto",
    show_default=True,
    help="How the options are priced.",
)
@click.option(
    "--option",
    "settings",
    multiple=True,
    metavar="NAME=VALUE",
    help="A setting of that method, such as tolerance=1e-6 (the largest error of a price). May be repeated.",
)
@save_option
@output_options
@twin_options("curve", "the curve", listed=False)
def calibrate_options(
    source: ModelInput, file: Path, quotes: str, shift: str, unit: str | None, sheet: str | None,
    encoding: str | None, every: str, curve_file: Path, curve_quotes: str, curve_options: Twins,
    fixed: tuple[str, ...], coterminal: str | None, settings: tuple[str, ...], save: Path | None, output: Output,
    **passed_on: Any,
) -> None:  # fmt: skip
    """Calibrate a model to the volatilities or prices of swaptions and caps.

    The model stays matched to today's curve, and the errors are measured in normal volatility. MODEL may also be
    hull-white (with kappa and sigma) or g2++ (with kappa_1, sigma_1, kappa_2, sigma_2 and correlation_12).
    Starting values are optional, and so is --rate for a Gaussian or one-factor model. The CSV output has the
    error of each quote. With --piecewise and --coterminal, a strip of swaptions is matched exactly.

    \b
    Examples:
      shortrates calibrate-options g2++ --curve zero_curve.csv --volatilities swaptions.csv --plot fit.png
      shortrates calibrate-options hull-white --curve zero_curve.csv --volatilities swaptions.csv --piecewise
    """
    model, state, held = _start(source, fixed)
    volatilities = sr.read_option_quotes(file, quotes, unit=unit, sheet=sheet, encoding=encoding)
    remark("note", in_terms_of_flags(f"{file}: {volatilities.attrs['notes'][0]}"))
    reader = Reader({}).beside(curve_options)
    with reader.naming_flags():
        curve = zero_curve(curve_file, reader, curve_quotes, "--curve-quotes")
    passed_on |= arguments.method_options(settings) | {
        "fixed": held,
        "shift": arguments.number("--shift", shift),
        "every": arguments.years("--every", every),
        "coterminal": arguments.years("--coterminal", coterminal) if coterminal else None,
    }
    finish(
        lambda: sr.calibrate_to_options(model, state, curve, volatilities, quotes, **passed_on), output, save
    )
