"""Where a command's result goes: a readable table, JSON or CSV, and a picture."""

import json
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from shortrates.data.files import write_text

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

_ARGUMENT = re.compile(
    r"""
    (?<!\w)'[^']*' | \b\w+\([^)]*\)     # left alone: what the user wrote, and a model or a call
    | the\ option\ (?P<option>\w+)
    | (?<![\w/\\.:-]) (?:               # no part of a path
        (?P<keyword>\w+)= (?: (?P<value>"[^"]*" | '[^']*' | \[.*?] | \(.*?\) | True | False | \d+(?:\.\d+)?) | )
        | (?P<bounds>\w+_bounds)
    ) (?= \.?(?:[\s,;:)]|$) )
    """,
    re.VERBOSE,
)


def remark(kind: str, text: str) -> None:
    """For standard error, once the command has succeeded, so that an error stands alone on its line."""
    root = click.get_current_context().find_root()
    root.meta.setdefault("remarks", []).append(f"{kind}: {in_terms_of_flags(text)}")


def in_terms_of_flags(message: str, command: click.Command | None = None) -> str:
    """The library's messages name keyword arguments. Those that the command offers become its flags."""
    flags = _flags(command or _running_command())
    if "dayfirst" in flags:
        message = message.replace(
            "set the option dayfirst to true or false", "add --dayfirst or --monthfirst"
        )
        message = message.replace("dayfirst or date_format", "dayfirst, --monthfirst or --date-format")
    if "column_map" in flags:
        message = message.replace("the option maturities", "--map")

    def rewritten(match: re.Match[str]) -> str:
        option = flags.get(match["option"] or match["keyword"] or match["bounds"])
        if option is None:
            return match[0]
        flag, value = max(option.opts, key=len), match["value"] or ""
        if option.is_flag:
            return next(iter(option.secondary_opts), f"no {flag}") if value == "False" else flag
        items = re.findall(r"[^\s\"',()\[\]]+", value)
        between = f" {flag} " if option.multiple else " " if option.nargs > 1 else ","
        return f"{flag} {between.join(items)}".rstrip()

    return _ARGUMENT.sub(rewritten, message)


def _running_command() -> click.Command | None:
    context = click.get_current_context(silent=True)
    return context.command if context else None


def _flags(command: click.Command | None) -> dict[str, click.Option]:
    """By the name in Python, and by the flag's own. A group has those of its commands that save a fit."""
    if isinstance(command, click.Group):
        each = map(_flags, reversed(list(command.commands.values())))
        return {name: option for flags in each if "save" in flags for name, option in flags.items()}
    options = [option for option in getattr(command, "params", ()) if isinstance(option, click.Option)]
    return {
        name.lstrip("-").replace("-", "_"): option
        for option in options
        for name in (str(option.name), *(flag for flag in option.opts if flag.startswith("--")))
    }


@dataclass(frozen=True)
class Output:
    as_json: bool
    as_csv: bool
    output: Path | None
    plot: Path | None

    def __post_init__(self) -> None:
        if self.as_json and self.as_csv:
            raise click.UsageError("Choose --json or --csv, not both.")

    def check_spares(self, inputs: Iterable[Path | None], *more: Path | None) -> None:
        """Before any work: no output may replace an input or another output."""
        taken = {path.resolve() for path in inputs if path}
        for path in filter(None, (self.output, self.plot, *more)):
            if path.resolve() in taken:
                raise ValueError(f"{path} would be overwritten; choose another name for the output")
            taken.add(path.resolve())

    def save_plot(self, draw: Callable[[], "Figure"]) -> None:
        if self.plot:
            from shortrates.reporting.style import finish, house_style, save_figure

            with house_style():
                finish(figure := draw())
                save_figure(figure, self.plot)

    def emit(
        self, text: str, frame: "pd.DataFrame", record: Callable[[], Any], draw: Callable[[], "Figure"]
    ) -> None:
        """``frame`` is the CSV and ``record`` gives the JSON."""
        from shortrates.reporting.tables import to_csv

        def as_json() -> str:
            return json.dumps(record(), indent=1, allow_nan=False) + "\n"

        if self.output:
            write_text(self.output, as_json() if self.output.suffix.lower() == ".json" else to_csv(frame))
        self.save_plot(draw)
        text = re.sub(r"(?m)^(warning|note): .*", lambda line: in_terms_of_flags(line[0]), text)
        click.echo(as_json() if self.as_json else to_csv(frame) if self.as_csv else text + "\n", nl=False)
