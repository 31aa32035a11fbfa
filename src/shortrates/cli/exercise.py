"""The commands bermudan-swaption and callable-bond."""

from typing import Any

import click

import shortrates as sr
from shortrates import progress
from shortrates.cli import arguments, paper_tables
from shortrates.cli.instruments import counted_back, notional_option
from shortrates.cli.model_input import MODELS_HELP, ModelInput, described, model_options
from shortrates.cli.options import output_options, stacked
from shortrates.cli.output import Output
from shortrates.instruments.choices import BOND_OPTION_KINDS, SWAPTION_KINDS

_shared_options = stacked(
    click.option("--maturity", required=True, help="Time from today to the last payment, such as 10y."),
    click.option(
        "--every",
        default="1y",
        show_default=True,
        help="The time between payments, counted back from the maturity.",
    ),
    notional_option,
    click.option(
        "--tolerance",
        type=float,
        help="The largest error of the price for a notional of 1.  [default: 1e-7, or 1e-5 with two factors]",
    ),
)


@click.command("bermudan-swaption", epilog=MODELS_HELP)
@model_options
@click.option(
    "--kind",
    type=click.Choice(SWAPTION_KINDS),
    default="payer",
    show_default=True,
    help="The right to pay the fixed rate, or to receive it.",
)
@click.option(
    "--first-exercise",
    help="Time from today to the first exercise, such as 1y. Every later payment time but the last is one too.",
)
@click.option("--exercise-times", help="All exercise times, such as 1y,2y,5y, in place of --first-exercise.")
@click.option(
    "--fixed-rate",
    help="The swap's fixed rate, such as 4%.  [default: the forward swap rate for the first exercise time]",
)
@_shared_options
@output_options
def bermudan_swaption(
    source: ModelInput, kind: str, first_exercise: str | None, exercise_times: str | None, fixed_rate: str | None,
    maturity: str, every: str, notional: float, tolerance: float | None, output: Output,
) -> None:  # fmt: skip
    """Price the right to enter a swap at one of several times.

    The swap starts when the right is used, and always ends at the maturity. The model may have one or two
    factors. The table and the plot show the exercise boundary: the state at which exercise begins to pay.

    \b
    Examples:
      shortrates bermudan-swaption cir kappa=0.2 theta=5% sigma=0.1 -r 5% --first-exercise 1y --maturity 10y
      shortrates bermudan-swaption fit.json --exercise-times 2y,5y --maturity 10y --fixed-rate 3%
    """
    import numpy as np

    flags = {"--first-exercise": first_exercise, "--exercise-times": exercise_times}
    payments, dates, _ = _schedules(flags, maturity, every)
    times = payments[payments > dates[0]]
    model, state = source.build()
    with progress.shown("Pricing"):
        if fixed_rate:
            rate = arguments.number("--fixed-rate", fixed_rate)
        else:
            first, *later = sr.bond_price(model, [dates[0], *times], state)
            rate = float((first - later[-1]) / (np.diff(times, prepend=dates[0]) @ later))
        found = sr.bermudan_swaption(model, dates, times, rate, state, kind, tolerance=tolerance)
    terms = {
        "kind": kind,
        "fixed_rate": rate,
        "exercise_times": dates.tolist(),
        "payment_times": times.tolist(),
    }
    title = f"Bermudan {kind} swaption, fixed rate {rate:.4%}, maturity {times[-1]:g}"
    _emit(output, title, found, notional, model, state, terms)


@click.command("callable-bond", epilog=MODELS_HELP)
@model_options
@click.option(
    "--kind",
    type=click.Choice(BOND_OPTION_KINDS),
    default="call",
    show_default=True,
    help="call: the issuer may redeem the bond early. put: the holder may sell it back.",
)
@click.option(
    "--first-call",
    help="Time from today to the first call or put, such as 2y. Every later coupon time but the last is one too.",
)
@click.option("--call-times", help="All call or put times, such as 2y,3y,5y, in place of --first-call.")
@click.option("--coupon", required=True, help="The annual coupon rate, such as 4%, or 0.")
@click.option(
    "--call-prices",
    default="1",
    show_default=True,
    help="The clean price for a face value of 1, such as 1.02 or 102%: one for all call times, or one for each. "
    "Between two coupons, the accrued interest is added.",
)
@_shared_options
@output_options
def callable_bond(
    source: ModelInput, kind: str, first_call: str | None, call_times: str | None, coupon: str, call_prices: str,
    maturity: str, every: str, notional: float, tolerance: float | None, output: Output,
) -> None:  # fmt: skip
    """Price a bond that its issuer may call, or its holder may put.

    The price is the dirty price: the buyer gets the next coupon whole. A coupon that is due at a call time is
    still paid. The model may have one or two factors. The table and the plot show the exercise boundary.

    \b
    Examples:
      shortrates callable-bond cir kappa=0.2 theta=5% sigma=0.1 -r 5% --coupon 5% --maturity 10y --first-call 3y
      shortrates callable-bond fit.json --kind put --coupon 3% --every 6m --maturity 7y --call-times 2y,5y
    """
    import numpy as np

    from shortrates.models.slips import warn_if_percent

    times, dates, period = _schedules(
        {"--first-call": first_call, "--call-times": call_times}, maturity, every
    )
    rate, clean = (
        arguments.number("--coupon", coupon),
        arguments.list_of_numbers("--call-prices", call_prices),
    )
    warn_if_percent("--coupon", rate)
    if len(clean) not in (1, len(dates)):
        raise click.UsageError(
            f"--call-prices has {len(clean)} prices for {len(dates)} call times; give one for each, or one for all."
        )
    amounts = rate * period + (times == times[-1])
    accrued = rate * (period - (times[np.searchsorted(times, dates, side="right")] - dates))
    model, state = source.build()
    with progress.shown("Pricing"):
        found = sr.callable_bond(
            model, times, amounts, dates, clean + accrued, state, kind, tolerance=tolerance
        )
    terms = {"kind": kind, "coupon": rate, "payment_times": times.tolist(), "call_times": dates.tolist()}
    terms["dirty_call_prices"] = (clean + accrued).tolist()
    title = f"{'Callable' if kind == 'call' else 'Puttable'} bond, coupon {rate:.4%}, maturity {times[-1]:g}"
    _emit(output, title, found, notional, model, state, terms)


def _schedules(flags: dict[str, str | None], maturity: str, every: str) -> tuple[Any, Any, float]:
    """The payment times, the exercise times and the period. ``flags`` give the first exercise time, or all."""
    import numpy as np

    from shortrates.instruments.bermudan import exercise_schedule
    from shortrates.numerics.checks import positive

    (first_flag, first), (all_flag, listed) = flags.items()
    if bool(first) == bool(listed):
        raise click.UsageError(f"Give {first_flag} or {all_flag}, but not both.")
    period = positive("--every", arguments.years("--every", every))
    payments = counted_back(0.0, positive("--maturity", arguments.years("--maturity", maturity)), period)
    if listed:
        return (
            payments,
            exercise_schedule(all_flag, arguments.list_of_years(all_flag, listed), payments),
            period,
        )
    start = exercise_schedule(first_flag, arguments.years(first_flag, str(first)), payments)
    return payments, np.append(start, payments[payments > start][:-1]), period


def _emit(
    output: Output, title: str, found: Any, notional: float, model: Any, state: Any, terms: dict[str, Any]
) -> None:
    parts = {} if found.straight is None else {"straight": found.straight, "option": found.option}
    values = {name: notional * x for name, x in {"price": found.price, "error": found.error, **parts}.items()}
    summary = f"price: {values['price']:.8g}, with an estimated numerical error of {values['error']:.1e}"
    if parts:
        summary += f"\nstraight bond: {values['straight']:.8g}, option: {values['option']:.8g}"
    boundary, title = found.boundary, f"{title}, notional {notional:g}"
    table = boundary.to_string(index=False, float_format="{:.5g}".format, na_rep="")
    listed = boundary.astype(object).where(boundary.notna(), None).to_dict("list")

    def draw() -> Any:
        from shortrates.reporting.instruments import boundary_figure

        return boundary_figure(boundary)

    output.emit(
        f"{title}\n{summary}\n\nexercise boundary, in years and decimals:\n{table}",
        boundary.assign(**values),
        lambda: {**described(model, state), **terms, "notional": notional, **values, "boundary": listed},
        draw,
        table=lambda: paper_tables.exercise_boundary(boundary, title, values, model, state),
    )
