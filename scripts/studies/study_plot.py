"""A study's summary plot: medians as lines, and the range over whatever else varies as bands."""

import math
from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from pipeline.experiments import wording
from pipeline.job import Figure, Job
from pipeline.studies.columns import named_by, require
from shortrates.reporting.style import MARKERS, legend_above, literal, new_figure


def choices_for(table: pd.DataFrame, given: dict[str, Any], varied: list[str]) -> dict[str, Any]:
    """By default, the first result's last numeric column against the first varied key, a line for the second."""
    first = table[table["result"] == table["result"].iloc[0]].dropna(axis=1, how="all")
    numeric = [name for name in first.select_dtypes("number") if name not in varied]
    choices: dict[str, Any] = {"x": varied[0], "y": numeric[-1] if numeric else "", "where": {}} | given
    if not given and len(varied) > 1 and table[varied[1]].nunique() <= len(MARKERS):
        choices["lines"] = varied[1]
    require(named_by(choices), table)
    if not pd.api.types.is_numeric_dtype(table[choices["y"]]):
        raise ValueError(
            f"plot.y is {choices['y']!r}, which is not numeric; choose from {', '.join(numeric)}"
        )
    return choices


def groups(table: pd.DataFrame, column: str | None) -> dict[str, pd.DataFrame]:
    if column is None:
        return {"": table}
    name = wording.symbol(column.rpartition(".")[2]).replace("_", " ")
    return {
        literal(
            value
            if isinstance(value, str) and column in ("method", "result", "scenario")
            else f"{name} = {value}"
        ): block
        for value, block in table.groupby(column, sort=False)
    }


def draw_lines(axes: Axes, table: pd.DataFrame, choices: dict[str, Any], labels: list[str]) -> bool:
    """Returns whether any line stands for several values."""
    x, y, banded = choices["x"], choices["y"], False
    for label, block in groups(table, choices.get("lines")).items():
        number, numeric = labels.index(label), pd.api.types.is_numeric_dtype(block[x])
        summary = block.groupby(x, sort=numeric)[y].agg(["median", "min", "max"])
        places = summary.index if numeric else summary.index.map(literal)
        marker = MARKERS[number % len(MARKERS)] if len(summary) <= 30 else ""
        axes.plot(places, summary["median"], marker=marker, color=f"C{number}", label=label)
        axes.fill_between(places, summary["min"], summary["max"], color=f"C{number}", alpha=0.2, linewidth=0)
        banded |= bool((summary["min"] < summary["max"]).any())
    if pd.api.types.is_integer_dtype(table[x]):
        axes.xaxis.set_major_locator(MaxNLocator(4, integer=True))
    if choices.get("log"):
        axes.set_yscale("log", nonpositive="mask")
    return banded


def draw(job: Job) -> Figure:
    table, title = job.read("table"), literal(job.settings["title"])
    table = table.reset_index(drop=table.index.name is None)
    if table.empty:
        raise ValueError("every point of the study failed; its failures.csv says why")
    choices = choices_for(table, job.settings["plot"], job.settings["varied"])
    for column, value in choices["where"].items():
        table = table[table[column] == value]
    table = table.dropna(subset=[choices["x"], choices["y"]])
    if table.empty:
        raise ValueError(
            f"no row has both plot.x and plot.y and meets plot.where, {choices['where']}; change them"
        )

    blocks, labels = groups(table, choices.get("panels")), list(groups(table, choices.get("lines")))
    columns = min(len(blocks), 2)
    rows = math.ceil(len(blocks) / columns)
    figure, panels = new_figure(rows, columns, height=1.4 + 2.2 * rows, sharey=True, squeeze=False)
    banded = False
    for number, (axes, (name, block)) in enumerate(zip(panels.flat, blocks.items(), strict=False)):
        banded |= draw_lines(axes, block, choices, labels)
        axes.set(title=name, xlabel=literal(choices.get("xlabel", choices["x"])))
        axes.set_ylabel(literal(choices.get("ylabel", choices["y"])) if number % columns == 0 else "")
    for axes in panels.flat[len(blocks) :]:
        axes.remove()
    heading = title + " (median and range)" * banded
    if "lines" in choices:
        legend_above(figure, 2 if max(map(len, labels)) > 14 else 5, heading)
    else:
        figure.suptitle(heading)
    return figure
