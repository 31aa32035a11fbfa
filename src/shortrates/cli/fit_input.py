"""Options of the commands that read curves."""

import click

from shortrates.data.quotes.choices import QUOTE_CONVENTIONS

#: Pass its value to `Reader.curves` and to the estimator.
quotes_option = click.option(
    "--quotes",
    type=click.Choice(QUOTE_CONVENTIONS),
    default="continuous",
    show_default=True,
    metavar="CONVENTION",
    help=f"What the quotes are: {', '.join(QUOTE_CONVENTIONS)}.",
)
