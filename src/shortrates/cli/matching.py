"""The command that matches a model to today's curve."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import click

import shortrates as sr
from shortrates import progress
from shortrates.cli import arguments, paper_tables
from shortrates.cli.fit_input import (
    quotes_option,
)
from shortrates.cli.model_input import (
    MODELS_HELP,
    ModelInput,
    built_model,
    described,
    is_named,
    model_options,
)
from shortrates.cli.options import FILE, output_options
from shortrates.cli.output import Output, remark
from shortrates.cli.reader import Reader
from shortrates.cli.reading_options import reader_options
from shortrates.pricing.choices import INTERPOLATIONS, MATCHED_THROUGH

#: A gap of this size at the first maturity means that the state is not the curve's.
_FAR = 0.01


@click.command("match-curve", epilog=MODELS_HELP)
@model_options
@click.option(
    "--curve",
    "file",
    type=FILE,
    required=True,
    help="Today's curve: a file with a row for each maturity (--column chooses among several curves), or a "
    "history of curves, whose last day is used.",
)
@quotes_option
@click.option(
    "--interpolation",
    type=click.Choice(INTERPOLATIONS),
    default="smooth",
    show_default=True,
    help="The curve between its quotes. smooth: continuous forward rates. log_linear: constant forward rates, as in "
    "QuantLib. Both hold the last forward rate beyond the last quote. model: follow the shape of the model's own "
    "curve, which suits a fitted model.",
)
@click.option(
    "--through",
    type=click.Choice(MATCHED_THROUGH),
    default="shift",
    show_default=True,
    help="Add the function of time to the short rate, or to the drift of a one-factor model. The usual "
    "Black-Karasinski model needs drift.",
)
@click.option(
    "--save", type=FILE, help="Save the matched model as a JSON file, which other commands accept as MODEL."
)
@output_options
@reader_options
def match_curve(
    source: ModelInput, file: Path, quotes: str, interpolation: str, through: str, save: Path | None,
    output: Output, reader: Reader,
) -> None:  # fmt: skip
    """Adjust a model so that it fits today's yield curve exactly.

    A deterministic function of time is added to the short rate or to its drift. This turns Vasicek into
    Hull-White and CIR into CIR++. MODEL may also be hull-white, which stands for vasicek. The table shows the
    curve, the model's yields before the adjustment, and that function.

    In a Gaussian model, and with --through drift, the curve takes the place of the long-run level theta, which
    you can leave out. --rate then defaults to the curve's short end. With --interpolation model, give both.

    \b
    Examples:
      shortrates match-curve vasicek kappa=0.1 sigma=0.01 --curve curves.csv --save hw.json
      shortrates match-curve black-karasinski kappa=0.1 sigma=0.2 --curve curves.csv --through drift
      shortrates match-curve fit.json --curve curves.csv --end 2021-01-05 --plot shift.png
    """
    import numpy as np
    import pandas as pd

    from shortrates.estimation.core.storage import save_model
    from shortrates.pricing.matched.curves import short_end

    curve = zero_curve(file, reader, quotes)
    if source.model.lower() == "hull-white":
        source = replace(source, model="vasicek")
    if interpolation != "model" and is_named(source.model) and len(curve):
        yields = curve.to_numpy()
        rate = (
            short_end(curve.index.to_numpy(float), yields) if interpolation == "smooth" else float(yields[0])
        )
        source = _completed(source, rate, through)
    model, state = source.build()
    tau = curve.index.to_numpy(float)
    with progress.shown("Matching"):
        matched = sr.match_curve(model, state, curve, interpolation, through)
        before = sr.zero_yield(matched.model.fitted_to(None), tau, state)
    name, function = (
        ("shift", matched.shift_at) if through == "shift" else ("drift_term", matched.drift_term_at)
    )
    frame = pd.DataFrame(
        {"maturity": tau, "curve": curve.to_numpy(), "unmatched": before, name: function(tau)}
    )
    start = before[0] if interpolation == "model" else model.short_rate(matched.state)
    if abs(curve.iloc[0] - start) > _FAR and (interpolation == "model" or tau[0] <= 1):
        remark(
            "warning",
            f"the curve starts at {curve.iloc[0]:.2%} and the model at {start:.2%}, so the {through} must move "
            "the short rate abruptly; check --unit, and give the state of the curve's day with --rate",
        )
    if save:
        save_model(matched, state, save, warnings=source.warnings)

    def draw() -> Any:
        from shortrates.reporting.matching import matching_figure

        grid = np.union1d(np.linspace(0, tau[-1], 200), tau)
        lines = {
            label: sr.zero_yield(each.fitted_to(None), grid, matched.today)
            for label, each in (("matched", matched), ("unmatched", matched.model))
        }
        return matching_figure(curve, pd.DataFrame(lines | {name: function(grid)}, grid))

    formats = dict.fromkeys(frame, "{:.4%}".format) | {"maturity": "{:.6g}".format}
    output.emit(
        f"{frame.to_string(index=False, formatters=formats)}\n\n{matched.description}",
        frame,
        lambda: {**described(matched, state), "description": matched.description, **frame.to_dict("list")},
        draw,
        table=lambda: paper_tables.matching(frame, matched, state),
    )


def _completed(source: ModelInput, short_rate: float, through: str) -> ModelInput:
    """With values for what was left out and has no effect. Anything else that is missing stays so."""
    import numpy as np

    from shortrates.models.registry import stand_ins
    from shortrates.pricing.matched.effects import match_alike, state_from_rate

    missing = stand_ins(source.model, arguments.assignments(source.parameters))

    def typed(values: Any) -> str:
        return ",".join(map(repr, np.atleast_1d(values).tolist()))

    def built(changed: dict[str, Any]) -> Any:
        added = [f"{key}={typed(value)}" for key, value in (missing | changed).items()]
        try:
            return built_model(source.model, [*given, *added])
        except ValueError:  # building the model from what was given says what is wrong
            return None

    given = source.parameters
    if (trial := built({})) is None:
        return source
    for key, value in missing.items():
        if np.ndim(value) or (other := built({key: value + 0.001})) is None:
            continue
        moves_rate = (
            source.rate and not trial.rate_variables() and _rate_at_zero(trial) != _rate_at_zero(other)
        )
        if match_alike(trial, other, through) and not moves_rate:
            source = replace(source, parameters=(*source.parameters, f"{key}={value!r}"))
            remark(
                "note", f"{key} has no effect on the matched model; the unmatched yields take {key}={value:g}"
            )
    if source.rate is None and (state := state_from_rate(trial, short_rate, through)) is not None:
        remark("note", f"today's short rate is taken from the curve's short end, {short_rate:.4%}")
        source = replace(source, rate=typed(state))
    return source


def _rate_at_zero(model: Any) -> float:
    return float(model.short_rate((0.0,) * len(model.variables)))


def zero_curve(path: Path, reader: Reader, quotes: str, flag: str = "--quotes") -> Any:
    """``flag`` is the option that gave ``quotes``."""
    from shortrates.data.reading.sheets import read_curve_list

    unit = {"unit": "decimal"} if quotes == "discount_factors" else {}
    curve = read_curve_list(path, unit | reader.options)
    if curve is None:
        curve = reader.curves(path, quotes).dropna(how="all").iloc[-1]
        remark("note", f"this takes the curve of {curve.name:%Y-%m-%d}; --end chooses an earlier one")
    if curve.attrs.pop("quotes", None) == "par" and not quotes.startswith("par"):
        remark(
            "warning",
            f"{path} holds par yields, as its headings say, but they are taken as zero yields; "
            f"add {flag} par_annual or {flag} par_semiannual, by how often the coupons are paid",
        )
    zero = sr.zero_rates(curve, quotes, name=str(path)).dropna().sort_index()
    if 0 in zero.index:
        remark("note", "the quote at maturity 0 is left out, since the state gives today's short rate")
    return zero[zero.index > 0]
