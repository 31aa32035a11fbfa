"""The commands price and simulate, and the options that others share with them."""

from typing import Any

import click

import shortrates as sr
from shortrates import progress
from shortrates.cli import arguments, paper_tables
from shortrates.cli.model_input import MODELS_HELP, ModelInput, described, model_options
from shortrates.cli.options import grouped, output_options
from shortrates.cli.output import Output, remark
from shortrates.cli.remarks import remark_on_default
from shortrates.pricing.choices import METHOD_NAMES
from shortrates.simulation.choices import MEASURES, SCHEMES

_MOST_VALUES = 20_000_000
_SHOWN_TIMES = 13

#: Passes the command ``pricing``: the method and its options, as keywords of `zero_yield`.
method_options = grouped(
    "pricing",
    lambda method, options: {**arguments.method_options(options), "method": method.replace("-", "_")},
    method=click.option(
        "-m",
        "--method",
        default="auto",
        show_default=True,
        help=f"The pricing method: auto, {', '.join(METHOD_NAMES)}. auto is exact where possible, and otherwise "
        "controls its numerical error.",
    ),
    options=click.option(
        "--option",
        "options",
        multiple=True,
        metavar="NAME=VALUE",
        help="A setting of the method, such as order=7, improved=true or tolerance=1e-6 (the largest error of a "
        "yield). May be repeated.",
    ),
)
seed_option = click.option(
    "--seed",
    type=click.IntRange(0),
    help="The seed of the random numbers. By default a new one is drawn and reported.",
)


def paths_under(paths: int, measure: str, model: Any) -> str:
    name = "real-world" if measure == "real" else measure.replace("_", "-")
    # A model has one set of probabilities of entry, which are those that price its bonds.
    is_mixed = measure == "real" and len(getattr(model, "entry_probabilities", ())) > 1
    caveat = ", but with risk-neutral probabilities of entry" * is_mixed
    return f"{paths:,} path{'s' * (paths > 1)} under the {name} measure{caveat}"


def reported_seed(seed: int | None) -> int:
    import secrets

    if seed is None:
        seed = secrets.randbelow(10**9)
        remark("note", f"--seed {seed} repeats this run")
    return seed


@click.command(epilog=MODELS_HELP)
@model_options
@click.option(
    "-t",
    "--maturities",
    "--tau",
    default="3m,6m,1y,2y,5y,10y",
    show_default=True,
    help="Times to maturity, in years or as tenors such as 3m, separated by commas.",
)
@method_options
@output_options
def price(source: ModelInput, maturities: str, pricing: dict[str, Any], output: Output) -> None:
    """Compute zero-coupon bond prices and yields.

    Prices are for a face value of 1, and yields are continuously compounded. Give the model's parameters as
    NAME=VALUE, and today's short rate with --rate.

    \b
    Examples:
      shortrates price cir kappa=0.5 theta=0.05 sigma=0.1 --rate 3% --maturities 6m,5y
      shortrates price dothan mu=0.005 sigma=0.1 -r 0.035 -m log_taylor --option order=7 --json
      shortrates price cir kappa=0.5 theta=2% sigma=0.1 shift=-1% --rate -0.5%
      shortrates price fit.json --plot curve.png
    """
    import numpy as np  # and pandas only for a file, since its import takes longer than all the rest

    built, state = source.build()
    tau = np.array(arguments.list_of_years("--maturities", maturities))
    method, errors = pricing.pop("method"), {}
    with progress.shown("Pricing"):
        if method == "monte_carlo":
            found = sr.monte_carlo_price(built, tau, state, **pricing)
            yields = np.where(
                tau, -np.log(found.price) / np.where(tau, tau, 1), sr.zero_yield(built, 0, state)
            )
            errors = {"standard_error": found.standard_error, "step_bias": found.step_bias}
        else:
            yields = sr.zero_yield(built, tau, state, method, **pricing)
    with np.errstate(over="ignore"):
        columns = {"maturity": tau, "price": np.exp(-tau * yields), "yield": yields, **errors}
    if np.isinf(columns["price"]).any():
        raise ValueError(
            f"the price at maturity {tau.max():g} is too large for a float; use a shorter maturity"
        )

    def frame() -> Any:
        import pandas as pd

        return pd.DataFrame(columns)

    def draw() -> Any:
        from shortrates.reporting.plots import yield_curve_figure

        return yield_curve_figure(frame().set_index("maturity")["yield"].sort_index())

    formats = {"maturity": "{:.6g}", "price": "{:.10f}", "yield": "{:.6%}", **dict.fromkeys(errors, "{:.1e}")}
    cells = [[name, *map(spec.format, columns[name])] for name, spec in formats.items()]
    aligned = [[cell.rjust(max(map(len, column))) for cell in column] for column in cells]
    lists = {name: np.asarray(values).tolist() for name, values in columns.items()}
    output.emit(
        "\n".join(map(" ".join, zip(*aligned, strict=True))),
        frame,
        lambda: {**described(built, state), "method": method, **lists},
        draw,
        table=lambda: paper_tables.prices(frame(), built, state, method),
    )


@click.command(epilog=MODELS_HELP)
@model_options
@click.option("--years", default="1", show_default=True, help="The horizon, in years or as a tenor.")
@click.option(
    "--steps",
    type=click.IntRange(1),
    help="The number of equal time steps to the horizon.  [default: 252 a year]",
)
@click.option("--paths", type=click.IntRange(1), default=100, show_default=True, help="The number of paths.")
@seed_option
@click.option(
    "--scheme",
    default="auto",
    show_default=True,
    help=f"The simulation scheme: {', '.join(SCHEMES)}. auto samples the exact distribution if it is known, and "
    "otherwise takes positive, which never crosses zero.",
)
@click.option(
    "--measure",
    type=click.Choice(MEASURES),
    default="real",
    show_default=True,
    help="Follow the real-world drift, or the risk-neutral drift that prices bonds.",
)
@output_options
def simulate(
    source: ModelInput, years: str, steps: int | None, paths: int, seed: int | None, scheme: str,
    measure: str, output: Output,
) -> None:  # fmt: skip
    """Simulate paths of the model's state variables.

    The table shows the mean and the 5th and 95th percentiles at selected times. CSV and JSON output contain
    every path. For discount factors and future yield curves, use the command scenarios.

    \b
    Examples:
      shortrates simulate vasicek kappa=1 theta=4% sigma=0.01 --rate 8% --years 5 --seed 1
      shortrates simulate fit.json --paths 20 --output paths.csv --plot paths.png
    """
    import numpy as np
    import pandas as pd

    from shortrates.numerics.checks import positive

    built, state = source.build_for_paths(measure)
    remark_on_default("measure", "shortrates scenarios takes risk_neutral")
    horizon, names = positive("--years", arguments.years("--years", years)), [v.name for v in built.variables]
    steps = steps or max(round(252 * horizon), 1)
    if paths * steps * len(names) > _MOST_VALUES:
        raise ValueError(
            f"{paths:,} paths of {steps:,} steps exceed {_MOST_VALUES:,} values; lower --paths or --steps"
        )
    seed, times = reported_seed(seed), np.linspace(0, horizon, steps + 1)
    with progress.shown("Simulating"):
        simulated = sr.simulate(built, state, times, paths, seed, scheme=scheme, measure=measure)
    values = dict(zip(names, simulated.reshape(len(names), paths, -1), strict=True))
    index = pd.MultiIndex.from_product([range(1, paths + 1), times], names=["path", "time"])
    frame = pd.DataFrame({name: block.ravel() for name, block in values.items()}, index).reset_index()

    shown = np.unique(np.linspace(0, steps, _SHOWN_TIMES).round().astype(int))
    summary = {"time": [f"{time:.4g}" for time in times[shown]]}
    for name, block in values.items():
        low, high = np.quantile(block[:, shown], [0.05, 0.95], axis=0)
        for label, column in (("mean", block[:, shown].mean(axis=0)), ("5%", low), ("95%", high)):
            summary[f"{name} {label}"] = [f"{value:.6f}" for value in column]

    def record() -> dict[str, Any]:
        all_paths = {name: block.tolist() for name, block in values.items()}
        run = {"measure": measure, "seed": seed, "times": times.tolist(), "paths": all_paths}
        return {**described(built, state), **run}

    def draw() -> Any:
        from shortrates.reporting.plots import paths_figure

        return paths_figure(times, values)

    text = f"{pd.DataFrame(summary).to_string(index=False)}\n{paths_under(paths, measure, built)}"
    run = f"{paths_under(paths, measure, built)}, with seed {seed}."
    output.emit(
        text,
        frame,
        record,
        draw,
        table=lambda: paper_tables.paths(
            times[shown], {name: block[:, shown] for name, block in values.items()}, built, state, run
        ),
    )
