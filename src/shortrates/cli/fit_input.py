"""Options of the commands that read curves."""

from collections.abc import Callable
from typing import Any

import click

import shortrates as sr
from shortrates.cli.options import Command
from shortrates.cli.reader import Reader, Twins
from shortrates.cli.reading_options import twin_options
from shortrates.data.quotes.choices import QUOTE_CONVENTIONS


def convention_option(flag: str, default: str | None, help: str) -> Callable[[Command], Command]:
    kind = click.Choice(QUOTE_CONVENTIONS)
    return click.option(flag, type=kind, default=default, show_default=True, metavar="CONVENTION", help=help)


#: Pass its value to `Reader.curves` and to the estimator.
quotes_option = convention_option(
    "--quotes", "continuous", f"What the quotes are: {', '.join(QUOTE_CONVENTIONS)}."
)
step_option = click.option(
    "--step", help="The time between rows, in years or as a tenor such as 1m.  [default: from the dates]"
)
beta_bounds_option = click.option(
    "--beta-bounds",
    type=(float, float),
    metavar="LOW HIGH",
    help="The range in which the drift's slope beta is searched. HIGH below 0 imposes mean reversion.",
)


def weights_option(default: str) -> Callable[[Command], Command]:
    kind, meaning = (
        click.Choice(["tau_squared", "tau", "equal"]),
        "The weight of a squared error, as a function of the maturity tau.",
    )
    return click.option("--weights", type=kind, default=default, show_default=True, help=meaning)


def european_file_options(command: Command) -> Command:
    """Passes the command ``european_quotes`` and ``european_options``."""
    quotes = convention_option(
        "--european-quotes", None, "The convention of the European file, if it differs from --quotes."
    )
    return quotes(twin_options("european", "the European file")(command))


def in_one_convention(
    domestic: Any, european: Any, quotes: str, european_quotes: str | None, maturity: float = 0.0
) -> tuple[Any, Any, str]:
    """For estimators that take one convention: if the two differ, both become continuous zero yields.

    ``maturity`` is that of two series.
    """
    if european_quotes in (None, quotes):
        return domestic, european, quotes

    def converted(rates: Any, convention: Any, name: str) -> Any:
        if rates.ndim == 2:
            return sr.zero_rates(rates, convention, name=name)
        return sr.zero_rates(rates.to_frame(maturity), convention, name=name)[maturity]

    home = converted(domestic, quotes, "domestic")
    with Reader({}, twins=Twins("european")).naming_flags():
        return home, converted(european, european_quotes, "european"), "continuous"
