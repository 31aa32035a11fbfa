"""The commands that fit a model with hidden factors to curves, and forecast from a fit."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

import shortrates as sr
from shortrates import progress
from shortrates.cli import arguments, paper_tables
from shortrates.cli.fit_input import (
    european_file_options,
    in_one_convention,
    quotes_option,
)
from shortrates.cli.fit_output import finish, save_option
from shortrates.cli.model_input import MODELS_HELP, built_model, file_of, is_named, models_option, open_fit
from shortrates.cli.options import FILE, fixed_option, grouped, output_options
from shortrates.cli.output import Output, remark
from shortrates.cli.reader import Reader, Twins
from shortrates.cli.reading_options import reader_options
from shortrates.estimation.filtering.choices import MOST_FACTORS, PRICES_OF_RISK


def _listed(parse: Callable[[str, str], float], name: str, text: str) -> list[float]:
    return [parse(name, each.strip()) for each in text.split(",")]


def _model_and_fixed(name: str, parameters: tuple[str, ...], fixed: list[str]) -> tuple[Any, list[str]]:
    from shortrates.models.registry import named_start

    if not is_named(name):
        return built_model(name, parameters), fixed
    given = {
        key: _listed(arguments.number, key, text) for key, text in arguments.assignments(parameters).items()
    }
    return named_start(name, {key: each if len(each) > 1 else each[0] for key, each in given.items()}, fixed)


@click.command(epilog=MODELS_HELP)
@click.argument("file", type=FILE)
@click.argument("parameters", nargs=-1, metavar="[NAME=VALUE]...")
@click.option(
    "--model",
    metavar="MODEL",
    help="Fit this model instead of Gaussian factors. Give its starting values as NAME=VALUE.",
)
@fixed_option
@click.option("--european", type=FILE, help="The European curves, if MODEL is a convergence model.")
@click.option(
    "--step", help="The time between rows, in years or as a tenor such as 1m.  [default: from the dates]"
)
@grouped(
    "options",
    dict,
    factors=click.option(
        "--factors",
        type=int,
        help=f"The number of Gaussian factors, from 1 to {MOST_FACTORS}.  [default: chosen from the data]",
    ),
    price_of_risk=click.option(
        "--price-of-risk",
        type=click.Choice(PRICES_OF_RISK),
        default=PRICES_OF_RISK[0],
        show_default=True,
        help="An affine market price of risk lets the term premium vary over time, but needs decades of data.",
    ),
    penalty=click.option(
        "--penalty/--no-penalty",
        default=None,
        help="Keep the yields beyond the longest maturity, and the volatilities, close to the data by a penalty. "
        "--no-penalty gives the plain maximum of the likelihood.  [default: on, unless --factors or --model is given]",
    ),
    every=click.option(
        "--every",
        metavar="TENOR",
        help="Keep only the last curve of each period, such as 1w, 1m or 3m. Use it for smooth daily fixings.",
    ),
    quotes=quotes_option,
)
@models_option
@save_option
@output_options
@reader_options
@european_file_options
def fit(
    file: Path, parameters: tuple[str, ...], model: str | None, fixed: tuple[str, ...], european: Path | None,
    step: str | None, options: dict[str, Any], save: Path | None, output: Output, reader: Reader,
    european_quotes: str | None, european_options: Twins,
) -> None:  # fmt: skip
    """Fit a multi-factor model to a history of yield curves. Start here.

    FILE has a row for each date and a column for each maturity. The fit estimates the model by maximum
    likelihood and its unobserved factors by a Kalman filter, so it needs no short rate. By default the model
    has Gaussian factors, and needs no starting values.

    --save keeps the fit for the commands price, simulate and forecast. The CSV output has each day's
    estimated short rate and factors.

    \b
    Examples:
      shortrates fit curves.csv --plot fit.png --save fit.json
      shortrates fit curves.csv --model cir --output states.csv
      shortrates fit curves.csv --model ckls --fixed gamma=0
    """
    output.check_spares([file, european, file_of(model) if model else None], save)
    if model is None and parameters:
        raise click.UsageError(
            f"Got {parameters[0]!r} after the file. Starting values need --model, and a second file --european."
        )
    european_options.require_file(european, "--european")
    if european_quotes and not european:
        raise click.UsageError("--european-quotes describes a file; give it with --european.")
    held = [text.partition("=")[0] for text in fixed]
    parameters += tuple(text for text in fixed if "=" in text)
    start, held = (None, held) if model is None else _model_and_fixed(model, parameters, held)
    length = None if step is None else arguments.years("--step", step)
    curves = reader.curves(file, options["quotes"])
    second = None
    if european:
        second = reader.beside(european_options).curves(european, european_quotes or options["quotes"])
        curves, second, options["quotes"] = in_one_convention(
            curves, second, options["quotes"], european_quotes
        )
    finish(
        lambda: sr.fit_curves(curves, start, fixed=held, european=second, step=length, **options),
        output,
        save,
    )


@click.command()
@click.argument("file", type=FILE, metavar="FIT")
@click.option(
    "--horizons",
    default="1m,3m,6m,1y",
    show_default=True,
    help="How far to forecast from the fit's last day, in years or as tenors.",
)
@click.option(
    "-t",
    "--maturities",
    help="The maturities to forecast, in years or as tenors. 0 is the short rate.  [default: the fitted ones]",
)
@click.option(
    "--level",
    default="95%",
    show_default=True,
    help="The probability that the band contains the future yield.",
)
@click.option(
    "--seed", type=click.IntRange(0), default=0, help="Seeds the simulation of a model that is not Gaussian."
)
@models_option
@output_options
def forecast(
    file: Path, horizons: str, maturities: str | None, level: str, seed: int, output: Output
) -> None:
    """Forecast zero-coupon yields from a saved fit, with prediction bands.

    FIT is a file that a fitting command wrote with --save. The bands treat the parameters as known. The mean
    forecast depends on the real-world drift, which is hard to estimate: on the euro AAA curve it is less
    accurate than assuming that yields stay unchanged.

    \b
    Examples:
      shortrates forecast fit.json --horizons 1m,1y
      shortrates forecast fit.json --maturities 3m,2y --level 80% --plot forecast.png
    """
    from shortrates.data.tenors import tenor_label
    from shortrates.estimation.filtering.forecasts import real_model

    output.check_spares([file])
    times, chance = _listed(arguments.years, "--horizons", horizons), arguments.number("--level", level)
    tau = None if maturities is None else _listed(arguments.years, "--maturities", maturities)
    saved = open_fit(file)
    if real_model(saved) == saved.model:
        remark("note", f"the model in {file} has no market price of risk, so this takes it as zero")
    with progress.shown("Forecasting"):
        found = sr.forecast(saved, times, tau, level=chance, seed=seed)
    frame, last_day = found.reset_index(), saved.record.get("short_rate", {}).get("dates", ["today"])[-1]

    def draw() -> Any:
        from shortrates.reporting.forecast_plots import forecast_figure

        return forecast_figure(found, chance)

    formats = dict.fromkeys(found, "{:.3%}".format) | dict.fromkeys(found.index.names, tenor_label)
    text = f"Zero yields after {last_day}, with {100 * chance:g}% bands\n"
    text += frame.to_string(index=False, formatters=formats)
    output.emit(
        text,
        frame,
        lambda: {"origin": last_day, "level": chance, **frame.to_dict("list")},
        draw,
        table=lambda: paper_tables.forecasts(found, chance, last_day, saved),
    )
