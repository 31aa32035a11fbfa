"""The command that matches a model to today's curve."""

from pathlib import Path
from typing import Any

import click

import shortrates as sr
from shortrates import progress
from shortrates.cli import paper_tables
from shortrates.cli.fit_input import (
    quotes_option,
)
from shortrates.cli.model_input import MODELS_HELP, ModelInput, described, model_options
from shortrates.cli.options import FILE, output_options
from shortrates.cli.output import Output, remark
from shortrates.cli.reader import Reader
from shortrates.cli.reading_options import reader_options

#: A gap of this size at the first maturity means that the state is not the curve's.
_FAR = 0.01


@click.command("match-curve", epilog=MODELS_HELP)
@model_options
@click.option(
    "--curve",
    "file",
    type=FILE,
    required=True,
    help="Today's curve: a CSV file with the columns maturity and yield, or a history of curves, whose last "
    "day is used.",
)
@quotes_option
@click.option(
    "--save", type=FILE, help="Save the matched model as a JSON file, which other commands accept as MODEL."
)
@output_options
@reader_options
def match_curve(
    source: ModelInput, file: Path, quotes: str, save: Path | None, output: Output, reader: Reader
) -> None:
    """Adjust a model so that it fits today's yield curve exactly.

    A deterministic function of time is added to the short rate, which turns Vasicek into Hull-White and CIR
    into CIR++. The table shows the curve, the model's yields before the adjustment, and the shift.

    \b
    Examples:
      shortrates match-curve vasicek kappa=0.1 theta=4% sigma=0.01 -r 3% --curve curves.csv --save hw.json
      shortrates match-curve fit.json --curve curves.csv --end 2021-01-05 --plot shift.png
    """
    import numpy as np
    import pandas as pd

    from shortrates.estimation.core.storage import save_model

    output.check_spares([*source.files, file], save)
    (model, state), curve = source.build(), zero_curve(file, reader, quotes)
    tau = curve.index.to_numpy(float)
    with progress.shown("Matching"):
        matched = sr.match_curve(model, state, curve)
        before = sr.zero_yield(model.fitted_to(None), tau, state)
    frame = pd.DataFrame({"maturity": tau, "curve": curve.to_numpy(), "unmatched": before})
    frame["shift"] = matched.shift_at(tau)
    if abs(curve.iloc[0] - before[0]) > _FAR:
        remark(
            "warning",
            f"the curve starts at {curve.iloc[0]:.2%} and the model at {before[0]:.2%}, so the shift must move "
            "the short rate abruptly; check --unit, and give the state of the curve's day with --rate",
        )
    if save:
        save_model(matched, state, save, warnings=source.warnings)

    def draw() -> Any:
        from shortrates.reporting.matching import matching_figure

        grid = np.union1d(np.linspace(0, tau[-1], 200), tau)
        lines = {
            name: sr.zero_yield(each.fitted_to(None), grid, matched.today)
            for name, each in (("matched", matched), ("unmatched", matched.model))
        }
        return matching_figure(curve, pd.DataFrame(lines | {"shift": matched.shift_at(grid)}, grid))

    formats = dict.fromkeys(frame, "{:.4%}".format) | {"maturity": "{:.6g}".format}
    text = frame.to_string(index=False, formatters=formats)
    output.emit(
        text,
        frame,
        lambda: {**described(matched, state), **frame.to_dict("list")},
        draw,
        table=lambda: paper_tables.matching(frame, model, state),
    )


def zero_curve(path: Path, reader: Reader, quotes: str) -> Any:
    from shortrates.data.reading.curve_list import read_curve_list

    unit = {"unit": "decimal"} if quotes == "discount_factors" else {}
    curve = read_curve_list(path, unit | reader.options)
    if curve is None:
        curve = reader.curves(path, quotes).dropna(how="all").iloc[-1]
        remark("note", f"this takes the curve of {curve.name:%Y-%m-%d}; --end chooses an earlier one")
    zero = sr.zero_rates(curve, quotes, name=str(path)).dropna().sort_index()
    if 0 in zero.index:
        remark("note", "the quote at maturity 0 is left out, since the state gives today's short rate")
    return zero[zero.index > 0]
