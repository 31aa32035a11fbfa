"""The command that writes scenarios."""

import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from shortrates import progress
from shortrates.cli import arguments, paper_tables
from shortrates.cli.model_input import MODELS_HELP, ModelInput, described, model_options
from shortrates.cli.options import output_options_for
from shortrates.cli.output import Output, remark
from shortrates.cli.pricing import method_options, paths_under, reported_seed, seed_option
from shortrates.cli.remarks import relay, remark_on_default
from shortrates.simulation.choices import MEASURES

#: One path is the least that is held in memory.
_MOST_TIMES = 100_000
_SHOWN_TIMES = 13


@click.command(epilog=MODELS_HELP)
@model_options
@click.option("--years", help="The horizon, in years or as a tenor.  [default: 10]")
@click.option(
    "--steps",
    type=click.IntRange(1),
    help="The number of equal time steps to the horizon.  [default: 12 a year]",
)
@click.option(
    "--times",
    metavar="T[,T…]",
    help="The times to record, in years or as tenors, in place of --years and --steps.",
)
@click.option(
    "-t",
    "--maturities",
    default="1y,2y,5y,10y",
    show_default=True,
    help="The maturities of each future yield curve, in years or as tenors. Give none to omit the curves.",
)
@click.option("--paths", type=click.IntRange(1), default=1000, show_default=True, help="The number of paths.")
@seed_option
@click.option(
    "--measure",
    type=click.Choice(MEASURES),
    default="risk_neutral",
    show_default=True,
    help="The measure of the paths: risk_neutral for valuation, or real for forecasts and risk.",
)
@click.option("--max-step", help="The longest step of the simulation, in years or as a tenor.")
@method_options
@output_options_for(".csv", ".parquet")
def scenarios(
    source: ModelInput, years: str | None, steps: int | None, times: str | None, maturities: str, paths: int,
    seed: int | None, measure: str, max_step: str | None, pricing: dict[str, Any], output: Output,
) -> None:  # fmt: skip
    """Simulate paths of the short rate, with discount factors and future yield curves.

    The table and JSON show means and percentiles, and --plot draws a fan chart. CSV and Parquet output has a
    row for each path and time. Under the risk-neutral measure, a martingale test checks that discounted
    bond prices average to today's prices.

    \b
    Examples:
      shortrates scenarios fit.json --years 5 --paths 200 --output scenarios.csv --plot fan.png
      shortrates scenarios vasicek kappa=0.2 theta=4% sigma=0.01 -r 3% --times 1,5 -t 3m,10y --seed 1
    """
    from shortrates.pricing.api import warn_beyond_fit
    from shortrates.scenario.generator import ScenarioGenerator
    from shortrates.scenario.summary import Summary
    from shortrates.simulation.fitted import path_warnings

    (model, state), grid, seed = source.build(measure), _times(years, steps, times), reported_seed(seed)
    remark_on_default("measure", "shortrates simulate takes real")
    tau = [] if maturities.lower() in ("", "none") else arguments.list_of_years("--maturities", maturities)
    longest_step = None if max_step is None else arguments.years("--max-step", max_step)
    with progress.shown("Scenarios"):
        generator = ScenarioGenerator(model, state, grid, tau, paths, seed, measure, longest_step, pricing)
        warn_beyond_fit(model, generator.reach, state)
        for finding in path_warnings(model, state, generator.times[-1], measure):
            relay(finding)
        summary = Summary(generator.times, _SHOWN_TIMES)
        _deliver(generator.blocks(), summary, None if output.is_for_paper else output.output, output.as_csv)
    table, test = summary.table(), generator.martingale

    def record() -> dict[str, Any]:
        run = {"measure": measure, "paths": paths, "seed": seed, "summary": table.to_dict("list")}
        verdict = test and {"passed": test.passed, "limit": test.limit, **test.table.to_dict("list")}
        return {**described(model, state), **run, "martingale": verdict}

    def draw() -> Any:
        from shortrates.reporting.fans import fan_figure

        return fan_figure(summary.times, summary.sample())

    text = table.to_string(index=False, float_format="{:.6f}".format, formatters={"time": "{:.4g}".format})
    verdict = repr(test) if test else f"no martingale test: {generator.why_untested}"
    run = f"{paths_under(paths, measure, model)}, with seed {seed}."
    output.save_table(lambda: paper_tables.scenarios(table, model, state, run))
    if output.as_csv:
        remark("note", verdict)
        output.save_plot(draw)
        return
    if not output.output:
        remark(
            "note", "--output FILE.csv or FILE.parquet writes the scenarios, and --plot FILE.png a fan chart"
        )
    replace(output, output=None).emit(
        f"{text}\n{paths_under(paths, measure, model)}\n{verdict}", table, record, draw
    )


def _times(years: str | None, steps: int | None, times: str | None) -> Any:
    import numpy as np

    from shortrates.numerics.checks import positive

    if times is not None:
        if steps or years:
            raise click.UsageError("Give --times, or --years and --steps, not both.")
        return arguments.list_of_years("--times", times)
    horizon = positive("--years", arguments.years("--years", years or "10"))
    steps = steps or max(round(12 * horizon), 1)
    if steps > _MOST_TIMES:
        raise ValueError(f"{steps:,} steps exceed the limit of {_MOST_TIMES:,}; lower --steps or --years")
    return np.linspace(0, horizon, steps + 1)


def _deliver(blocks: Iterator[Any], summary: Any, path: Path | None, printed: bool) -> None:
    """Pass each block to the summary, and to the file or standard output."""
    from shortrates.scenario.writing import write_csv, write_pieces

    def pieces() -> Iterator[Any]:
        first = 1
        for block in blocks:
            summary.add(block)
            yield block.to_frame(first)
            first += len(block.discount)

    if path and printed:
        raise click.UsageError("Choose --csv or --output, not both.")
    if path:
        write_pieces(pieces(), path)
    elif printed:
        write_csv(pieces(), sys.stdout)
    else:
        for block in blocks:
            summary.add(block)
