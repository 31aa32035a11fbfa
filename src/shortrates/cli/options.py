"""Options that several commands share. Each group reaches its command as one object."""

import functools
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from shortrates.cli import guards
from shortrates.cli.output import Output
from shortrates.reporting.paper import TABLE_SUFFIXES

Command = Callable[..., None]
FILE = click.Path(dir_okay=False, path_type=Path)


def stacked(*decorators: Callable[[Command], Command]) -> Callable[[Command], Command]:
    """As if the decorators stood above a command in this order."""
    return lambda command: functools.reduce(lambda inner, outer: outer(inner), reversed(decorators), command)


def grouped(name: str, build: Callable[..., Any], **options: Any) -> Callable[[Command], Command]:
    """Add the options, and pass the command ``name=build(their values)``."""

    def decorate(command: Command) -> Command:
        @functools.wraps(command)
        def bundled(**values: Any) -> None:
            group = build(**{key: values.pop(key) for key in options})
            command(**values, **{name: group})

        return stacked(*options.values())(bundled)

    return decorate


def _ending_in(*suffixes: str) -> Callable[[click.Context, click.Parameter, Path | None], Path | None]:
    def check(_: click.Context, __: click.Parameter, path: Path | None) -> Path | None:
        if path is not None and path.suffix.lower() not in suffixes:
            raise click.BadParameter(f"{path} must end in {' or '.join(suffixes)}.")
        return path

    return check


def _checked_output(**values: Any) -> Output:
    """Every command that writes a file passes through here before it starts."""
    context, output = click.get_current_context(), Output(**values)
    guards.check_numbers(context)
    guards.check_outputs(context, output)
    return output


def output_options_for(*suffixes: str) -> Callable[[Command], Command]:
    return grouped(
        "output",
        _checked_output,
        as_json=click.option("--json", "as_json", is_flag=True, help="Print JSON instead of a table."),
        as_csv=click.option("--csv", "as_csv", is_flag=True, help="Print CSV instead of a table."),
        output=click.option(
            "-o",
            "--output",
            type=FILE,
            callback=_ending_in(*suffixes, *TABLE_SUFFIXES),
            help=f"Also write the result to this {' or '.join(suffixes)} file, or as a table for a paper to "
            "a .tex or .md file.",
        ),
        plot=click.option(
            "--plot",
            type=FILE,
            help="Plot the result in this .png, .pdf, .svg or .tiff file.",
        ),
        style_file=click.option(
            "--style",
            "style_file",
            type=click.Path(exists=True, dir_okay=False, path_type=Path),
            help="Style the plot and the LaTeX table by this YAML file, with keys such as width (in inches), "
            "font_size, greyscale and booktabs. A config file with the sections figures and tables works too.",
        ),
    )


output_options = output_options_for(".csv", ".json")
PERIOD: dict[str, dict[str, Any]] = {
    "--start": {
        "metavar": "DATE",
        "help": "Use data from this day, month or year on: 2008-06-30, 2008-06 or 2008.",
    },
    "--end": {"metavar": "DATE", "help": "Use data up to and including this day, month or year."},
}
start_option, end_option = (click.option(flag, **settings) for flag, settings in PERIOD.items())
fixed_option = click.option(
    "--fixed",
    "--fix",
    "fixed",
    multiple=True,
    metavar="NAME[=VALUE]",
    callback=lambda _, __, given: tuple(part.strip() for text in given for part in text.split(",")),
    help="Hold a parameter at VALUE, or at its starting value, instead of estimating it. "
    "Repeat the option, or put commas between several.",
)
