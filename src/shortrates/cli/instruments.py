"""The commands present-value and option."""

import warnings
from typing import Any

import click

import shortrates as sr
from shortrates import progress
from shortrates.cli import arguments, paper_tables
from shortrates.cli.model_input import MODELS_HELP, ModelInput, described, model_options
from shortrates.cli.options import output_options
from shortrates.cli.output import Output
from shortrates.cli.pricing import method_options
from shortrates.instruments.choices import BOND_OPTION_KINDS, CAP_KINDS, METHODS, SWAPTION_KINDS

_MOST_PAYMENTS = 2000
#: A plot of one strike spans this much in yield on each side.
_DRAWN_MOVE = 0.015

notional_option = click.option(
    "--notional",
    type=click.FloatRange(0, min_open=True),
    default=1,
    show_default=True,
    help="The face value or notional amount, by which prices are multiplied.",
)


@click.command("present-value", epilog=MODELS_HELP)
@model_options
@click.option(
    "--times", required=True, help="Payment times from today, ascending, in years or as tenors: 0.5,1y,18m."
)
@click.option(
    "--amounts",
    required=True,
    help="The amount paid at each time, or one amount that is paid at all of them.",
)
@method_options
@output_options
def present_value(
    source: ModelInput, times: str, amounts: str, pricing: dict[str, Any], output: Output
) -> None:
    """Compute today's value of known payments.

    Each payment is discounted with the model's zero-coupon bond price for its time.

    \b
    Example:
      shortrates present-value fit.json --times 1y,2y,3y --amounts 4,4,104
    """
    import pandas as pd

    from shortrates.instruments.cash_flows import cash_flows

    model, state = source.build()
    given = arguments.list_of_numbers("--amounts", amounts)
    schedule, paid = cash_flows(arguments.list_of_years("--times", times), given if given[1:] else given[0])
    with progress.shown("Pricing"):
        discounts = sr.bond_price(model, schedule, state, **pricing)
    frame = pd.DataFrame({"time": schedule, "amount": paid, "discount": discounts, "value": paid * discounts})
    total = float(frame["value"].sum())

    def draw() -> Any:
        from shortrates.reporting.instruments import payments_figure

        return payments_figure(schedule, frame["value"].to_numpy())

    output.emit(
        f"{frame.to_string(index=False, float_format='{:.10g}'.format)}\npresent value: {total:.10g}",
        frame,
        lambda: {**described(model, state), "present_value": total, **frame.to_dict("list")},
        draw,
        table=lambda: paper_tables.payments(frame, model, state),
    )


@click.command(epilog=MODELS_HELP)
@model_options
@click.option(
    "--kind",
    type=click.Choice([*BOND_OPTION_KINDS, *SWAPTION_KINDS, *CAP_KINDS]),
    default="call",
    show_default=True,
    help="call and put are options on a bond, and payer and receiver are swaptions.",
)
@click.option(
    "--expiry",
    required=True,
    help="Time from today to the expiry, such as 0.5 or 6m. For a cap or floor, to the first fixing.",
)
@click.option("--maturity", help="Time from today (not from the expiry) to the last payment.")
@click.option("--every", help="The time between payments, counted back from the maturity.  [default: 1y]")
@click.option(
    "--payment-times",
    help="The payment times from today, such as 2y,3y,4y, in place of --maturity and --every.",
)
@click.option("--coupon", help="The bond's annual coupon rate, such as 4%.  [default: a zero-coupon bond]")
@click.option(
    "--strike",
    "--fixed-rate",
    "strikes",
    metavar="K[,K…]",
    help="One or more strikes: bond prices for a face value of 1, or the fixed rates of a swaption, cap or "
    "floor.  [default: at the money, which is the forward bond price or the forward swap rate]",
)
@notional_option
@click.option(
    "-m",
    "--method",
    default="auto",
    show_default=True,
    help=f"The pricing method: {', '.join(METHODS[1:])}, or auto for the first of these that applies.",
)
@click.option(
    "--option",
    "options",
    multiple=True,
    metavar="NAME=VALUE",
    help="A setting of the method; may be repeated. tolerance is the largest error of the price for a notional "
    "of 1. monte_carlo also takes paths, step (in years) and seed.",
)
@output_options
def option(
    source: ModelInput, kind: str, expiry: str, maturity: str | None, every: str | None,
    payment_times: str | None, coupon: str | None, strikes: str | None, notional: float, method: str,
    options: tuple[str, ...], output: Output,
) -> None:  # fmt: skip
    """Price European bond options, swaptions, caps and floors.

    The table has a row for each strike. A numerical method also reports the estimated error of each price.

    \b
    Examples:
      shortrates option cir kappa=0.2 theta=5% sigma=0.1 -r 5% --expiry 1y --maturity 5y --strike 0.8
      shortrates option fit.json --kind payer --expiry 2y --maturity 7y --fixed-rate 2%,3%,4%
      shortrates option fit.json --kind cap --expiry 3m --maturity 5y --every 3m --notional 1e6
    """
    import numpy as np
    import pandas as pd

    from shortrates.models.slips import warn_if_percent
    from shortrates.numerics.checks import positive

    on_bond, start = kind in BOND_OPTION_KINDS, arguments.years("--expiry", expiry)
    if coupon and not on_bond:
        raise click.UsageError(f"--coupon is for a call or put; give a {kind}'s rate with --fixed-rate.")
    if on_bond and not coupon and (every or payment_times):
        raise click.UsageError("A bond with several payments needs --coupon; or choose another --kind.")
    if bool(maturity) == bool(payment_times) or (every and payment_times):
        raise click.UsageError("Give --maturity (optionally with --every) or --payment-times, but not both.")
    period = positive("--every", arguments.years("--every", every or "1"))
    if maturity:
        times = counted_back(start, arguments.years("--maturity", maturity), period)
    else:
        times = np.array(arguments.list_of_years("--payment-times", str(payment_times)))
    model, state = source.build()

    if on_bond:  # the buyer gets the first coupon whole
        accruals = np.diff(times, prepend=times[0] - period if maturity else start)
        coupon_rate = arguments.number("--coupon", coupon or "0")
        warn_if_percent("--coupon", coupon_rate)
        amounts = coupon_rate * accruals + (times == times[-1])
    settings = {"method": method.replace("-", "_"), **arguments.method_options(options)}

    def valued(levels: Any) -> Any:
        if on_bond and not coupon:
            return sr.bond_option(model, start, times[-1], levels, state, kind, **settings)
        if on_bond:
            return sr.coupon_bond_option(model, start, times, amounts, levels, state, kind, **settings)
        instrument = sr.cap if kind in CAP_KINDS else sr.swaption
        return instrument(model, start, times, levels, state, kind, **settings)

    with progress.shown("Pricing"):
        if strikes:
            levels = arguments.list_of_numbers("--strike", strikes)
        else:
            first, *later = sr.bond_price(model, [start, *times], state)
            annuity = np.diff(times, prepend=start) @ later
            levels = [amounts @ later / first if on_bond else (first - later[-1]) / annuity]
        found = valued(levels)

    columns = {"price": found.price, "error": found.error, "standard_error": found.standard_error}
    frame = pd.DataFrame({"strike": levels, **{name: notional * values for name, values in columns.items()}})
    formats = {"strike": "{:.6f}" if on_bond else "{:.4%}", "price": "{:.10g}"}
    shown = [name for name in frame if name in formats or frame[name].any()]
    table = frame[shown].to_string(
        index=False, formatters={c: formats.get(c, "{:.1e}").format for c in shown}
    )
    terms = {"kind": kind, "expiry": start, "notional": notional, "method": found.method}
    terms["payment_times"] = times[-1:].tolist() if on_bond and not coupon else times.tolist()

    def draw() -> Any:
        from shortrates.reporting.instruments import strike_figure

        marked = line = (np.array(levels), frame["price"].to_numpy())
        if len(levels) == 1:  # one point shows nothing, so value its neighbours too
            moves = np.linspace(-_DRAWN_MOVE, _DRAWN_MOVE, 13)
            nearby = levels[0] * np.exp(moves * (times[-1] - start)) if on_bond else levels[0] + moves
            with progress.shown("Drawing"), warnings.catch_warnings(action="ignore"):  # all were shown above
                line = (nearby, notional * valued(nearby).price)
        name = f"{kind} swaption" if kind in SWAPTION_KINDS else kind
        return strike_figure(line, marked, name, strikes_are_rates=kind not in BOND_OPTION_KINDS)

    output.emit(
        f"{kind}, expiry {start:g}, maturity {times[-1]:g}, notional {notional:g}, method {found.method}\n{table}",
        frame,
        lambda: {**described(model, state), **terms, **frame.to_dict("list")},
        draw,
        table=lambda: paper_tables.options(frame[shown], model, state, terms, on_bond),
    )


def counted_back(expiry: float, maturity: float, period: float) -> Any:
    """Any short period comes first."""
    import numpy as np

    from shortrates.simulation.walk import step_count

    if expiry == maturity > 0:
        raise ValueError(
            f"the expiry and the maturity are both {expiry:g}, but both count from today; "
            f"for {maturity:g} years from the expiry, give --maturity {2 * maturity:g}"
        )
    if not 0 <= expiry < maturity < np.inf:
        raise ValueError(
            f"the expiry {expiry:g} must lie between today and the maturity {maturity:g}; both count from today"
        )
    count = step_count(maturity - expiry, period)
    if count > _MOST_PAYMENTS:
        raise ValueError(f"that makes {count:,} payments, but the limit is {_MOST_PAYMENTS:,}; raise --every")
    return maturity - period * np.arange(count)[::-1]
