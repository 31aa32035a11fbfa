"""Where a command's result goes: a readable table, JSON or CSV, a table for a paper, and a picture."""

import json
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from shortrates.cli.remarks import account_for
from shortrates.cli.remarks import remark as remark
from shortrates.cli.wording import in_terms_of_flags as in_terms_of_flags
from shortrates.data.files import write_text
from shortrates.reporting.paper import TABLE_SUFFIXES, Style

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

    from shortrates.estimation.core.findings import Finding
    from shortrates.reporting.tables import Table

_FINDING_LINE = re.compile(r"(?m)^(serious warning|warning|note|  remedy): .*")


@dataclass(frozen=True)
class Output:
    as_json: bool
    as_csv: bool
    output: Path | None
    plot: Path | None
    style_file: Path | None = None

    def __post_init__(self) -> None:
        if self.as_json and self.as_csv:
            raise click.UsageError("Choose --json or --csv, not both.")
        style = self.style  # a bad file is refused before any work
        try:
            if self.plot:
                style.picture_files(self.plot)
        except ValueError as error:
            raise click.BadParameter(f"{error}.", param_hint="'--plot'") from None

    @cached_property
    def style(self) -> Style:
        return Style.read(self.style_file)

    @property
    def is_for_paper(self) -> bool:
        return self.output is not None and self.output.suffix.lower() in TABLE_SUFFIXES

    def save_plot(self, draw: Callable[[], "Figure"]) -> None:
        if self.plot:
            self.style.draw(draw, self.plot)

    def save_table(self, table: Callable[[], "Table"]) -> None:
        if self.output and self.is_for_paper:
            self.style.write(table(), self.output)

    def emit(
        self, text: str, frame: "pd.DataFrame | Callable[[], pd.DataFrame]", record: Callable[[], Any],
        draw: Callable[[], "Figure"], findings: Sequence["Finding"] | None = None, *,
        table: Callable[[], "Table"] | None = None,
    ) -> None:  # fmt: skip
        """``frame`` is or gives the CSV, and ``record`` gives the JSON. ``findings`` are those that ``text`` shows.

        ``table`` gives the LaTeX and the Markdown. By default they show ``frame`` under the command's name.
        """
        numbers = frame if callable(frame) else lambda: frame

        def as_csv() -> str:
            from shortrates.reporting.tables import to_csv

            return to_csv(numbers())

        def as_json() -> str:
            from shortrates.estimation.core.findings import finding_record

            coded = {} if findings is None else {"findings": list(map(finding_record, findings))}
            return json.dumps(record() | coded, indent=1, allow_nan=False) + "\n"

        def plain_table() -> "Table":
            from shortrates.estimation.core.summaries import summary_line
            from shortrates.reporting.tables import Table

            title = f"Result of shortrates {click.get_current_context().info_name}"
            return Table.of(numbers(), title, *summary_line(findings or ()))

        self.save_table(table or plain_table)
        if self.output and not self.is_for_paper:
            write_text(self.output, as_json() if self.output.suffix.lower() == ".json" else as_csv())
        self.save_plot(draw)
        text = _FINDING_LINE.sub(lambda line: in_terms_of_flags(line[0]), text)
        if findings is not None:
            account_for(findings, None if self.as_json or self.as_csv else text)
        click.echo(as_json() if self.as_json else as_csv() if self.as_csv else text + "\n", nl=False)
