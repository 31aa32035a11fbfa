"""The command that fits a model with hidden factors to curves."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click

import shortrates as sr
from shortrates.cli import arguments
from shortrates.cli.fit_input import (
    european_file_options,
    in_one_convention,
    quotes_option,
    step_option,
)
from shortrates.cli.fit_output import finish, save_option
from shortrates.cli.model_input import MODELS_HELP, built_model, is_named, models_option
from shortrates.cli.options import FILE, fixed_option, grouped, output_options
from shortrates.cli.output import Output
from shortrates.cli.reader import Reader, Twins
from shortrates.cli.reading_options import reader_options
from shortrates.estimation.filtering.choices import MOST_FACTORS, PRICES_OF_RISK


def _model_and_fixed(name: str, parameters: tuple[str, ...], fixed: list[str]) -> tuple[Any, list[str]]:
    from shortrates.models.registry import named_start

    if not is_named(name):
        return built_model(name, parameters), fixed
    given = {
        key: arguments.list_of_numbers(key, text) for key, text in arguments.assignments(parameters).items()
    }
    return named_start(name, {key: each if len(each) > 1 else each[0] for key, each in given.items()}, fixed)


@dataclass(frozen=True)
class CurveInput:
    """The curves and the options of `fit_curves`, as they were typed."""

    file: Path
    parameters: tuple[str, ...]
    model: str | None
    fixed: tuple[str, ...]
    european: Path | None
    step: str | None
    factors: int | None
    price_of_risk: str
    penalty: bool | None
    every: str | None
    quotes: str

    def read(self, reader: Reader, european_quotes: str | None, european_options: Twins) -> dict[str, Any]:
        """The arguments of `fit_curves`."""
        if self.model is None and self.parameters:
            raise click.UsageError(
                f"Got {self.parameters[0]!r} after the file. Starting values need --model, and a second file "
                "--european."
            )
        european_options.require_file(self.european, "--european")
        if european_quotes and not self.european:
            raise click.UsageError("--european-quotes describes a file; give it with --european.")
        held = [text.partition("=")[0] for text in self.fixed]
        parameters = self.parameters + tuple(text for text in self.fixed if "=" in text)
        start, held = (None, held) if self.model is None else _model_and_fixed(self.model, parameters, held)
        step = None if self.step is None else arguments.years("--step", self.step)
        curves, second, quotes = reader.curves(self.file, self.quotes), None, self.quotes
        if self.european:
            second = reader.beside(european_options).curves(self.european, european_quotes or quotes)
            curves, second, quotes = in_one_convention(curves, second, quotes, european_quotes)
        given = {name: getattr(self, name) for name in ("factors", "price_of_risk", "penalty", "every")}
        return dict(
            curves=curves, model=start, fixed=held, european=second, step=step, quotes=quotes, **given
        )


#: Passes the command ``source``, a `CurveInput`.
curve_options = grouped(
    "source",
    CurveInput,
    file=click.argument("file", type=FILE),
    parameters=click.argument("parameters", nargs=-1, metavar="[NAME=VALUE]..."),
    model=click.option(
        "--model",
        metavar="MODEL",
        help="Fit this model instead of Gaussian factors. Give its starting values as NAME=VALUE.",
    ),
    fixed=fixed_option,
    european=click.option(
        "--european", type=FILE, help="The European curves, if MODEL is a convergence model."
    ),
    step=step_option,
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


@click.command(epilog=MODELS_HELP)
@curve_options
@models_option
@save_option
@output_options
@reader_options
@european_file_options
def fit(
    source: CurveInput, save: Path | None, output: Output, reader: Reader, european_quotes: str | None,
    european_options: Twins,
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
    given = source.read(reader, european_quotes, european_options)
    finish(lambda: sr.fit_curves(**given), output, save)
