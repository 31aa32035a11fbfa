"""Where a command's result goes: a readable table, JSON or CSV, and a picture."""

import json
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from shortrates.cli.remarks import account_for
from shortrates.cli.remarks import remark as remark
from shortrates.cli.wording import in_terms_of_flags as in_terms_of_flags
from shortrates.data.files import write_text

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

    from shortrates.estimation.core.findings import Finding

_FINDING_LINE = re.compile(r"(?m)^(serious warning|warning|note|  remedy): .*")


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
        self, text: str, frame: "pd.DataFrame", record: Callable[[], Any], draw: Callable[[], "Figure"],
        findings: Sequence["Finding"] | None = None,
    ) -> None:  # fmt: skip
        """``frame`` is the CSV and ``record`` gives the JSON. ``findings`` are those that ``text`` shows."""
        from shortrates.estimation.core.findings import finding_record
        from shortrates.reporting.tables import to_csv

        def as_json() -> str:
            coded = {} if findings is None else {"findings": list(map(finding_record, findings))}
            return json.dumps(record() | coded, indent=1, allow_nan=False) + "\n"

        if self.output:
            write_text(self.output, as_json() if self.output.suffix.lower() == ".json" else to_csv(frame))
        self.save_plot(draw)
        text = _FINDING_LINE.sub(lambda line: in_terms_of_flags(line[0]), text)
        if findings is not None:
            account_for(findings, None if self.as_json or self.as_csv else text)
        click.echo(as_json() if self.as_json else to_csv(frame) if self.as_csv else text + "\n", nl=False)
