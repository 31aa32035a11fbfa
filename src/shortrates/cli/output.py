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


def remark(kind: str, text: str) -> None:
    """For standard error, once the command has succeeded, so that an error stands alone on its line."""
    root = click.get_current_context().find_root()
    root.meta.setdefault("remarks", []).append(f"{kind}: {in_terms_of_flags(text)}")


def in_terms_of_flags(message: str) -> str:
    """The library's messages name its keyword arguments."""
    message = message.replace("set the option dayfirst to true or false", "add --dayfirst or --monthfirst")
    message = message.replace(
        "option dayfirst or date_format", "option dayfirst, --monthfirst or --date-format"
    )
    message = re.sub(r'\b(quotes|pricing)="(\w+)"', r"--\1 \2", message)
    flags = "unit|dayfirst|date_format|date_column|column|label|tenor_unit|duplicates|sheet|encoding|quotes"
    return re.sub(rf"the option ({flags})\b", lambda match: "--" + match[1].replace("_", "-"), message)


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
            from shortrates.reporting.style import house_style, save_figure

            with house_style():
                save_figure(draw(), self.plot)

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
        click.echo(as_json() if self.as_json else to_csv(frame) if self.as_csv else text + "\n", nl=False)
