"""What a script or notebook is handed: its settings, its inputs and the places for its outputs."""

import json
import textwrap
from collections.abc import Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from pipeline import captions
from pipeline.engine.records import PICTURES
from shortrates.data.files import write_text
from shortrates.data.periods import period
from shortrates.data.tenors import named_tenor
from shortrates.reporting import style, tables

if TYPE_CHECKING:
    from matplotlib.figure import Figure as Figure
else:
    Figure = Any  # for a script's annotations, so that a job that only computes need not load matplotlib

#: What market data can be, from the most doubtful to the least, and what a result then says on its face.
DATA_KINDS = {
    "simulated": "SIMULATED DATA: a stand-in for market data",
    "substitute": "Substitute data: the original series are not public",
    "own": "",
    "real": "",
}


@dataclass
class Job:
    """An output that is not listed is skipped, which is how a study takes the numbers without the pictures."""

    settings: dict[str, Any]
    inputs: dict[str, Any]
    outputs: dict[str, Any]
    #: The kinds of market data read so far. Every output carries the most doubtful one.
    data_kinds: set[str] = field(default_factory=set)

    @property
    def data_kind(self) -> str | None:
        return next((kind for kind in DATA_KINDS if kind in self.data_kinds), None)

    def read(self, name: str) -> pd.DataFrame:
        """An input table, indexed by date if it has one."""
        frame = pd.read_csv(self.inputs[name])
        if "data" in frame:
            self.data_kinds |= set(frame.pop("data").dropna())
        return frame.set_index(pd.DatetimeIndex(frame.pop("date"))) if "date" in frame else frame

    def read_curves(self, name: str, start: object = None, end: object = None) -> pd.DataFrame:
        """Dates by maturities in years, with the tenors that the period has."""
        curves = self.read_period(name, start, end).dropna(axis=1, how="all")
        return curves.rename(columns=named_tenor).rename_axis(columns="maturity")

    def read_series(self, name: str, start: object = None, end: object = None) -> pd.Series:
        return self.read_period(name, start, end).iloc[:, 0]

    def read_period(self, name: str, start: object, end: object) -> pd.DataFrame:
        return period(start, end).require(self.read(name), f"the {name} data")

    def write_text(self, name: str, text: str) -> None:
        if name in self.outputs:
            write_text(Path(self.outputs[name]), text)

    def write_csv(self, name: str, frame: pd.DataFrame) -> None:
        if name in self.outputs:
            self.write_text(
                name, tables.to_csv(frame.assign(data=self.data_kind) if self.data_kind else frame)
            )

    def save_table(
        self, frame: pd.DataFrame, panels: Sequence[tables.Panel], title: str, *paragraphs: str
    ) -> None:
        """``frame`` is the CSV; ``panels`` lay it out for Markdown and LaTeX."""
        mark = DATA_KINDS.get(self.data_kind or "")
        marked = f"{title}. {mark}" if mark else title
        self.write_csv("csv", frame)
        table = tables.Table(marked, panels, captions.shown(paragraphs))
        self.write_text("md", table.markdown())
        if "tex" in self.outputs:  # the runner then gives it the look of the config's ``tables``
            self.write_text("tex", table.latex(f"tab:{Path(self.outputs['tex']).stem}"))
        self._describe(title, paragraphs, panels, layout=table.record())

    def save_numbers(self, frame: pd.DataFrame, title: str, *paragraphs: str) -> None:
        """What a figure plots, and its caption. The script's ``draw`` gets the frame from ``read("csv")``."""
        self.write_csv("csv", frame)
        self._describe(title, paragraphs, ())

    def styled(self) -> AbstractContextManager[None]:
        """Draw inside this, for the look that the config asks for."""
        return style.house_style(style.Look(**self.settings.get("figures", {})))

    def save_pictures(self, figure: Figure) -> None:
        style.finish(self.mark(figure))
        for path in self.outputs.values():
            if str(path).endswith(PICTURES):
                style.save_figure(figure, Path(path))

    def save_figure(self, figure: Figure, frame: pd.DataFrame, title: str, *paragraphs: str) -> None:
        """For a rule that computes and draws at once, and so cannot follow the config's ``figures``."""
        self.save_pictures(figure)
        self.save_numbers(frame, title, *paragraphs)

    def mark(self, figure: Figure) -> Figure:
        """Stamp the figure if it shows anything but the real data."""
        if mark := DATA_KINDS.get(self.data_kind or ""):
            style.stamp(figure, mark)
        return figure

    def _describe(
        self, title: str, paragraphs: Sequence[str], panels: Sequence[tables.Panel], **more: Any
    ) -> None:
        text = [title, *captions.shown(paragraphs), DATA_KINDS.get(self.data_kind or "", "")]
        self.write_text("caption", "\n\n".join(textwrap.fill(part, 100) for part in text if part) + "\n")
        laid_out = [
            {
                "title": panel.title,
                "header": panel.header,
                "numeric": [panel.is_numeric(j) for j in range(len(panel.header))],
                "rows": [[str(cell) for cell in row] for row in panel.rows],
            }
            for panel in panels
        ]
        details = {
            "title": title,
            **captions.sorted_out(paragraphs),
            "data": self.data_kind,
            "panels": laid_out,
            "settings": self.settings,
            **more,
        }
        self.write_text("details", json.dumps(details, ensure_ascii=False, indent=1) + "\n")
