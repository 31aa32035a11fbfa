"""The commands that take one rate over time."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

import shortrates as sr
from shortrates import progress
from shortrates.cli import arguments
from shortrates.cli.fit_output import finish, save_option
from shortrates.cli.model_input import is_named, models_option, open_fit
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
    "--step",
    help="The time between observations, in years or as a tenor such as 1m.  [default: from the dates]",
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
    order=click.option(
        "--order",
        type=int,
        help="For expansion: the highest power of the time step, at most 8.  [default: 2]",
    ),
    seed=click.option(
        "--seed", type=int, help="For indirect and bayes: the seed of the random numbers.  [default: 0]"
    ),
    simulations=click.option(
        "--simulations",
        type=int,
        help="For indirect: the number of simulations of each observed move.  [default: 20]",
    ),
    priors=click.option(
        "--prior",
        "priors",
        multiple=True,
        metavar="NAME=LAW",
        help="For bayes: the prior of a parameter. LAW is normal(mean,sd), lognormal(median,sd of the logarithm) "
        "or uniform(low,high). May be repeated.",
    ),
    chains=click.option("--chains", type=int, help="For bayes: the number of Markov chains.  [default: 4]"),
    draws=click.option(
        "--draws", type=int, help="For bayes: the number of draws from each chain.  [default: 1000]"
    ),
)


@click.command("fit-series", epilog=_MODELS_HELP)
@click.argument("file", type=FILE)
@click.argument("parameters", nargs=-1, metavar="[NAME=VALUE]...")
@click.option(
    "-m",
    "--method",
    type=click.Choice([*METHODS, "nowman"]),
    default="gmm",
    show_default=True,
    help="The estimator. likelihood is the most precise, and expansion and nowman approximate it. gmm is the "
    "generalised method of moments. robust_gmm and indirect resist outliers. bayes takes priors.",
)
@click.option(
    "--model", default="ckls", show_default=True, help="The model to fit. The choices are listed below."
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

    FILE holds a short rate by date. Each NAME=VALUE gives a parameter's starting value. The result has the
    estimates under the real-world measure, their confidence intervals, and a test of mean reversion.

    If the series goes below zero, use vasicek or shift the model: --fixed shift=-1% fits it to the rate
    plus one percentage point.

    \b
    Examples:
      shortrates fit-series overnight.csv --model cir --method likelihood --plot fit.png
      shortrates fit-series curves.csv --column 1m --method robust_gmm --fixed gamma=1
      shortrates fit-series overnight.csv --model vasicek -m bayes --prior "kappa=uniform(0,2)"
    """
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
    help="A model to compare, with any parameters to hold fixed. Repeat the option for each model.  "
    "[default: ckls and its special cases]",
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
    output.emit(
        repr(found),
        found.table.reset_index(),
        found.record,
        found.plot,
        ranked(found.warnings),
        table=found.paper_table,
    )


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
