"""The commands that take one rate over time."""

from pathlib import Path

import click

import shortrates as sr
from shortrates.cli import arguments
from shortrates.cli.fit_output import finish, save_option
from shortrates.cli.options import FILE, Reader, output_options, reader_options
from shortrates.cli.output import Output


@click.command("fit-series")
@click.argument("file", type=FILE)
@click.option(
    "-m", "--method", type=click.Choice(["gmm", "nowman", "likelihood"]), default="gmm", show_default=True
)
@click.option(
    "--model", default="ckls", show_default=True, help="Or a special case, such as vasicek, cir, dothan."
)
@click.option("--step", help="Between observations, in years or as a tenor.  [default: from the dates]")
@click.option("--lags", type=click.IntRange(0), default=0, help="For gmm: autocorrelations of the moments.")
@save_option
@output_options
@reader_options
def fit_series(
    file: Path,
    method: str,
    model: str,
    step: str | None,
    lags: int,
    save: Path | None,
    output: Output,
    reader: Reader,
) -> None:
    """Fit the CKLS model to one rate over time.

    \b
    Examples:
      shortrates fit-series overnight.csv --model cir --plot fit.png
      shortrates fit-series curves.csv --column 1m --method likelihood --model vasicek
    """
    output.check_spares([file], save)
    if lags and method != "gmm":
        raise click.UsageError("--lags belongs to --method gmm.")
    years, model = None if step is None else arguments.years("--step", step), model.lower().replace("-", "_")
    gammas = {"ckls": None, "vasicek": 0, "cir": 0.5, "brennan_schwartz": 1}
    if method == "nowman" and model not in gammas:
        raise click.UsageError(f"--method nowman takes --model {', '.join(gammas)}; got {model!r}.")
    series = reader.series(file)
    estimators = {
        "gmm": lambda: sr.fit_gmm(series, model, step=years, lags=lags),
        "nowman": lambda: sr.fit_nowman(series, gammas[model], step=years),
        "likelihood": lambda: sr.fit_maximum_likelihood(series, model, step=years),
    }
    finish(estimators[method], output, save)
