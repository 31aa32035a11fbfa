"""The commands that forecast from a fit, and test forecasts out of sample."""

from pathlib import Path
from typing import Any

import click

import shortrates as sr
from shortrates import progress
from shortrates.cli import arguments, paper_tables
from shortrates.cli.filtering import CurveInput, curve_options
from shortrates.cli.fit_input import european_file_options
from shortrates.cli.model_input import MODELS_HELP, models_option, open_fit
from shortrates.cli.options import FILE, grouped, output_options
from shortrates.cli.output import Output, remark
from shortrates.cli.reader import Reader, Twins
from shortrates.cli.reading_options import reader_options
from shortrates.cli.remarks import account_for
from shortrates.estimation.filtering.choices import BANDS, DRIFTS

_WORDS = {
    "trend": "the last quotes plus a damped trend",
    "none": "the last quotes",
    "fitted": "the model's real-world drift",
    "historical": "past errors",
    "model": "the model's distribution",
}
_SHOWN_SCORES = {
    "forecasts": ("forecasts", "{:d}"),
    "rmse_bp": ("RMSE", "{:.1f}"),
    "random_walk_rmse_bp": ("random walk", "{:.1f}"),
    "model_rmse_bp": ("model", "{:.1f}"),
    "coverage": ("coverage", "{:.0%}"),
    "interval_score_bp": ("score", "{:.0f}"),
    "plain_interval_score_bp": ("random walk score", "{:.0f}"),
}

_method_options = grouped(
    "method",
    lambda level, **others: {"level": arguments.number("--level", level), **others},
    level=click.option(
        "--level",
        default="95%",
        show_default=True,
        help="The probability that the band contains the future yield.",
    ),
    drift=click.option(
        "--drift",
        type=click.Choice(DRIFTS),
        default="auto",
        show_default=True,
        help="trend adds a damped trend to the last quotes, none keeps them, and fitted follows the model's "
        "real-world drift. auto is trend for a fit by the command fit, and fitted for any other.",
    ),
    bands=click.option(
        "--bands",
        type=click.Choice(BANDS),
        default="auto",
        show_default=True,
        help="historical takes the bands from past errors, and model from the model's distribution. auto is "
        "historical for a fit by the command fit, and model for any other.",
    ),
    seed=click.option(
        "--seed",
        type=click.IntRange(0),
        default=0,
        help="Seeds the simulation of a model that is not Gaussian.",
    ),
)


def _described(found: Any) -> str:
    drift, bands = found.attrs["drift"], found.attrs["bands"]
    return f"The forecast follows {_WORDS[drift]} (drift={drift}), with bands from {_WORDS[bands]} (bands={bands})."


def _spaced(cells: Any) -> str:
    """Columns of text, three spaces apart. With one space, a heading of two words reads as two columns."""
    widths = {name: max(len(name), cells[name].str.len().max()) + 2 for name in cells.columns[1:]}
    return str(cells.to_string(index=False, col_space=widths))


def _used(found: Any) -> dict[str, str]:
    return {key: found.attrs[key] for key in ("drift", "bands")}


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
@_method_options
@models_option
@output_options
def forecast(
    file: Path, horizons: str, maturities: str | None, method: dict[str, Any], output: Output
) -> None:
    """Forecast zero-coupon yields from a saved fit, with prediction bands.

    FIT is a file that a fitting command wrote with --save. After the command fit, the forecast is the last
    curve plus a damped trend, and the bands come from that rule's past errors. For the model's own forecast,
    which is usually less accurate, give --drift fitted --bands model. The command backtest compares the two.

    \b
    Examples:
      shortrates forecast fit.json --horizons 1m,1y
      shortrates forecast fit.json --maturities 3m,2y --level 80% --plot forecast.png
      shortrates forecast fit.json --drift fitted --bands model
    """
    from shortrates.data.tenors import tenor_label
    from shortrates.estimation.filtering.forecasts import real_model

    times, chance = arguments.list_of_years("--horizons", horizons), method["level"]
    tau = None if maturities is None else arguments.list_of_years("--maturities", maturities)
    saved = open_fit(file)
    with progress.shown("Forecasting"):
        found = sr.forecast(saved, times, tau, **method)
    if found.attrs["drift"] == "fitted" and real_model(saved) == saved.model:
        remark("note", f"the model in {file} has no market price of risk, so this takes it as zero")
    account_for((each for each in found.attrs["findings"] if each.severity == "note"), None)
    frame = found.rename_axis(columns=None).reset_index()
    last_day = saved.record.get("short_rate", {}).get("dates", ["today"])[-1]
    if output.as_csv:
        remark("note", _described(found))

    def draw() -> Any:
        from shortrates.reporting.forecast_plots import forecast_figure

        return forecast_figure(found, chance)

    formats = dict.fromkeys(found, "{:.3%}".format) | dict.fromkeys(found.index.names, tenor_label)
    text = f"Zero yields after {last_day}, with {100 * chance:g}% bands\n"
    text += f"{_spaced(frame.transform(formats)[frame.columns])}\n{_described(found)}"
    output.emit(
        text,
        frame,
        lambda: {"origin": last_day, "level": chance, **_used(found), **frame.to_dict("list")},
        draw,
        table=lambda: paper_tables.forecasts(found, chance, last_day, saved, _described(found)),
    )


@click.command(epilog=MODELS_HELP)
@curve_options
@click.option(
    "--horizons", default="1m,3m,1y", show_default=True, help="How far to forecast, in years or as tenors."
)
@click.option("-t", "--maturities", help="The quoted maturities to forecast.  [default: all]")
@click.option(
    "--forecast-from",
    metavar="DATE",
    help="The year, month or day of the first forecast. Earlier dates serve only for fitting.  "
    "[default: the middle of the sample]",
)
@click.option(
    "--refit-every",
    default="1y",
    show_default=True,
    help="The time between two fits, in years or as a tenor. Give never to fit only once.",
)
@_method_options
@models_option
@output_options
@reader_options
@european_file_options
def backtest(
    source: CurveInput, horizons: str, maturities: str | None, forecast_from: str | None, refit_every: str,
    method: dict[str, Any], output: Output, reader: Reader, european_quotes: str | None, european_options: Twins,
) -> None:  # fmt: skip
    """Test forecasts out of sample, against the random walk.

    FILE is a history of yield curves, as for the command fit. A forecast is made from the end of each month
    with earlier data only, and the model is fitted again each year. The table compares the errors with those
    of the random walk and of the model's own forecast. It gives the share of outcomes within the bands, and
    their interval score, which charges for both width and misses. CSV and JSON output have more columns.

    \b
    Examples:
      shortrates backtest curves.csv --horizons 1m,3m --plot backtest.png
      shortrates backtest curves.csv --horizons 1m --forecast-from 2021-09 --output backtest.tex
    """
    from shortrates.data.periods import period
    from shortrates.data.tenors import tenor_label
    from shortrates.estimation.core.findings import printed
    from shortrates.estimation.core.storage import plain
    from shortrates.numerics.checks import positive

    times = arguments.list_of_years("--horizons", horizons)
    tau = None if maturities is None else arguments.list_of_years("--maturities", maturities)
    try:
        period(forecast_from, None)
    except ValueError as error:
        raise ValueError(str(error).replace("start", "--forecast-from", 1)) from None
    interval = None
    if refit_every != "never":
        interval = positive("--refit-every", arguments.years("--refit-every", refit_every))
    given = source.read(reader, european_quotes, european_options)
    found = sr.backtest(
        horizons=times, maturities=tau, start=forecast_from, refit_every=interval, **method, **given
    )
    frame, origins, fits = (
        found.rename_axis(columns=None).reset_index(),
        found.attrs["origins"],
        found.attrs["refits"],
    )
    run = (
        f"Forecasts from {len(origins)} dates, {origins[0]} to {origins[-1]}, with {100 * method['level']:g}% bands "
        f"and {len(fits)} fit{'s' * (len(fits) > 1)} to earlier data. {_described(found)}"
    )
    if output.as_csv:
        remark("note", run)

    def draw() -> Any:
        from shortrates.reporting.forecast_plots import backtest_figure

        return backtest_figure(found)

    shown = {name: frame[name].map(tenor_label) for name in found.index.names}
    shown |= {heading: frame[name].map(form.format) for name, (heading, form) in _SHOWN_SCORES.items()}
    legend = (
        "RMSE, random walk, model: the RMSE in bp of this forecast, of the last quote and of the model's own forecast.\n"
        "coverage: the share of outcomes within the band.\n"
        "score: the interval score in bp, which is the band's width plus a charge for each miss. Lower is better.\n"
        "random walk score: the same for a normal band around the last quote, with the variance of past changes."
    )
    lines = [run.replace(". ", ".\n"), _spaced(type(frame)(shown)), legend]
    output.emit(
        "\n".join([*lines, *printed(found.attrs["findings"])]),
        frame,
        lambda: plain(
            {key: found.attrs[key] for key in found.attrs if key != "findings"} | frame.to_dict("list")
        ),
        draw,
        found.attrs["findings"],
        table=lambda: paper_tables.backtest(found, run),
    )
