"""The commands that take one rate over time."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

import shortrates as sr
from shortrates import progress
from shortrates.cli import arguments
from shortrates.cli.fit_output import finish, save_option
from shortrates.cli.model_input import file_of, is_named, models_option, open_fit
from shortrates.cli.options import FILE, fixed_option, grouped, output_options
from shortrates.cli.output import Output
from shortrates.cli.reader import Reader
from shortrates.cli.reading_options import reader_options
from shortrates.cli.remarks import remark_on_default
from shortrates.estimation.series.choices import METHODS, MODELS, OPTIONS
from shortrates.models.choices import RESTRICTIONS, known_name, own_name

_MODELS_HELP = (
    "A model is a saved fit, your own class as FILE.py:Class or package.module:Class, "
    f"or one of: {', '.join(MODELS)}."
)
#: The special cases that fix nothing but γ.
_GAMMAS = {"ckls": None} | {
    name: held["gamma"] for name, (_, held) in RESTRICTIONS.items() if list(held) == ["gamma"]
}

_step_option = click.option(
    "--step", help="Between observations, in years or as a tenor.  [default: from the dates]"
)
_every_option = click.option(
    "--every", metavar="TENOR", help="Keep only the last observation of each period, such as 1w, 1m or 3m."
)
_method_options = grouped(
    "options",
    lambda **values: {name: value for name, value in values.items() if value not in (None, ())},
    lags=click.option(
        "--lags",
        type=click.IntRange(0),
        default=0,
        help="For gmm, robust_gmm and indirect: the number of lags in the Newey-West covariance, "
        "which allows for autocorrelated residuals.",
    ),
    order=click.option("--order", type=int, help="Of the expansion.  [default: 2]"),
    seed=click.option("--seed", type=int, help="For indirect and bayes.  [default: 0]"),
    simulations=click.option("--simulations", type=int, help="For indirect: of each move.  [default: 20]"),
    priors=click.option(
        "--prior",
        "priors",
        multiple=True,
        metavar="NAME=LAW",
        help="For bayes: normal(mean,sd), lognormal(median,sd) or uniform(low,high).",
    ),
    chains=click.option("--chains", type=int, help="For bayes.  [default: 4]"),
    draws=click.option("--draws", type=int, help="For bayes: of each chain.  [default: 1000]"),
)


@click.command("fit-series", epilog=_MODELS_HELP)
@click.argument("file", type=FILE)
@click.argument("parameters", nargs=-1, metavar="[NAME=VALUE]...")
@click.option("-m", "--method", type=click.Choice([*METHODS, "nowman"]), default="gmm", show_default=True)
@click.option(
    "--model", default="ckls", show_default=True, help="See below. NAME=VALUE gives a starting value."
)
@fixed_option
@_step_option
@_every_option
@_method_options
@models_option
@save_option
@output_options
@reader_options
def fit_series(
    file: Path,
    parameters: tuple[str, ...],
    method: str,
    model: str,
    fixed: tuple[str, ...],
    step: str | None,
    every: str | None,
    options: dict[str, Any],
    save: Path | None,
    output: Output,
    reader: Reader,
) -> None:
    """Fit a one-factor model to one rate over time.

    --fixed shift=-1% fits the model to the rate plus 1%, for a series that goes below zero.

    \b
    Examples:
      shortrates fit-series overnight.csv --model cir --method likelihood --plot fit.png
      shortrates fit-series curves.csv --column 1m --method robust_gmm --fixed gamma=1
      shortrates fit-series overnight.csv --model vasicek -m bayes --prior "kappa=uniform(0,2)"
    """
    output.check_spares([file, None if known_name(model) else file_of(model)], save)
    if not options["lags"]:
        del options["lags"]
    for option in options:
        if method not in OPTIONS[option]:
            flag = "prior" if option == "priors" else option
            raise click.UsageError(f"--{flag} belongs to --method {' or '.join(OPTIONS[option])}.")
    if "priors" in options:
        options["priors"] = arguments.assignments(options["priors"])
    name = None if parameters or fixed else (known_name(model) or "").replace("-", "_")
    if method == "nowman" and name not in _GAMMAS:
        raise click.UsageError(
            f"--method nowman takes --model {', '.join(_GAMMAS)}, and no parameters; got {model!r}."
        )
    remark_on_default("method", "sr.fit_series in Python maximises the likelihood")
    form, held = _stated(model, parameters, fixed, list(options.get("priors", ())))
    years, series = _years(step), _series(reader, file, every)

    def estimator() -> Any:
        if method == "nowman":
            return sr.fit_nowman(series, _GAMMAS[str(name)], step=years)
        if method == "gmm" and name in ("ckls", *RESTRICTIONS):
            return sr.fit_gmm(series, name, step=years, **options)
        if method == "likelihood" and name in ("vasicek", "cir"):
            return sr.fit_maximum_likelihood(series, name, step=years)
        return sr.fit_series(series, name or form, method, () if name else held, years, **options)

    finish(estimator, output, save)


@click.command("compare-series", epilog=_MODELS_HELP)
@click.argument("file", type=FILE)
@click.argument("parameters", nargs=-1, metavar="[NAME=VALUE]...")
@click.option(
    "--model",
    "models",
    multiple=True,
    metavar="MODEL[:NAME=VALUE,…]",
    help="Once for each, with any parameters to hold.  [default: ckls and its special cases]",
)
@models_option
@_step_option
@_every_option
@output_options
@reader_options
def compare_series(
    file: Path,
    parameters: tuple[str, ...],
    models: tuple[str, ...],
    step: str | None,
    every: str | None,
    output: Output,
    reader: Reader,
) -> None:
    """Compare models on one rate over time.

    Each is fitted by maximum likelihood. The result has information criteria, likelihood ratios for the nested
    ones, and tests of the residuals. NAME=VALUE are starting values for the models that are your own classes.

    \b
    Examples:
      shortrates compare-series overnight.csv
      shortrates compare-series overnight.csv --model cir --model ckls --model ckls:gamma=1.5
    """
    from shortrates.estimation.core.findings import ranked

    stated = {text: _name_and_held(text) for text in models}
    output.check_spares([file, *(file_of(name) for name, _ in stated.values())])
    own = {name for name, _ in stated.values() if own_name(name)}
    if parameters and not own:
        raise click.UsageError(
            f"Got {parameters[0]!r} after the file, but no --model FILE.py:Class to start from it."
        )
    entries = {
        text: _stated(name, parameters if name in own else (), [held] if held else [])
        for text, (name, held) in stated.items()
    }
    years, series = _years(step), _series(reader, file, every)
    with progress.shown("Fitting"):
        found = sr.compare_models(series, entries or None, step=years)
    output.emit(repr(found), found.table.reset_index(), found.record, found.plot, ranked(found.warnings))


def _name_and_held(text: str) -> tuple[str, str]:
    """A colon precedes the parameters to hold, but also the class in the name of a user's model."""
    name, colon, held = text.rpartition(":")
    is_fit = name.endswith(".json") or (Path(name).is_file() and not name.endswith(".py"))
    is_class = own_name(text) and not (known_name(name) or is_fit)
    return (text, "") if is_class or not colon or Path(text).exists() else (name, held)


def _series(reader: Reader, file: Path, every: str | None) -> Any:
    from shortrates.data.periods import thinned

    return thinned(reader.series(file), every)


def _years(step: str | None) -> float | None:
    return None if step is None else arguments.years("--step", step)


def _stated(
    model: str, parameters: Sequence[str], fixed: Sequence[str], mentioned: Sequence[str] = ()
) -> tuple[Any, Any]:
    """The model and the names to hold. A saved fit keeps fixed what it held."""
    from shortrates.models.registry import resolved

    held = [text.strip() for group in fixed for text in group.split(",")]
    given = arguments.assignments([*parameters, *(text for text in held if "=" in text)])
    names, form = [text.partition("=")[0] for text in held], model
    if not is_named(model) and Path(model).is_file():
        saved = open_fit(model)
        names += [
            name
            for name in saved.model.parameter_values()
            if name not in {*saved.record["estimates"], *given}
        ]
        form = saved.model
    return resolved(
        form, names, {name: arguments.number(name, text) for name, text in given.items()}, mentioned
    )
