"""A study's summary plot. Each line is one quantity, and a band is its range over seeds."""

import math
import re
import unicodedata
from dataclasses import dataclass
from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from pipeline.engine.settings import ConfigError
from pipeline.experiments import resolution
from pipeline.job import Figure, Job
from pipeline.studies.collected import Collected
from pipeline.studies.columns import listed, named_by, plain_errors, require
from pipeline.studies.definition import SCENARIO
from shortrates.reporting.style import MARKERS, legend_above, literal, new_figure

MOST_LINES, MOST_PANELS, MOST_TICKS = 8, 12, 6
#: By default, positive values that span this ratio get a logarithmic axis.
WIDE_RANGE = 1000


@dataclass
class Layout:
    rows: pd.DataFrame
    x: str
    ys: list[str]
    lines: list[str]
    panels: list[str]
    #: What found no room, and is shown at its first value only.
    held: list[str]


def typeset(label: str) -> str:
    """The fonts lack the subscripts of L₂ and κ₁, so these become formulas, as does that of σ_d."""
    text = re.sub(
        "[₀-₉₋]+", lambda found: f"$_{{{unicodedata.normalize('NFKD', found[0])}}}$", literal(label)
    )
    return re.sub(r"(?<=[α-ω])_([de])\b", r"$_{\1}$", text)


def is_scale(cells: pd.Series) -> bool:
    return pd.api.types.is_numeric_dtype(cells) or pd.api.types.is_datetime64_any_dtype(cells)


def default_x(study: Collected, rows: pd.DataFrame, free: list[str]) -> str:
    """A key of the result that has many values, or else the first varied number."""
    scales = [name for name in free if is_scale(rows[name])]
    long = [name for name in scales if name in study.keys and rows[name].nunique() > MOST_LINES]
    varied = [name for name in scales if name in study.axes]
    return [*long[::-1], *varied, *scales[::-1], *(name for name in free if name in study.axes), *study.axes][
        0
    ]


def layout_of(study: Collected) -> Layout:
    given = study.given
    require(named_by(given), study.frame)
    rows = study.selected()
    first = study.by_result(rows)[0]
    ys = listed(given.get("y")) or study.main_quantities(first)
    if not ys or not all(pd.api.types.is_numeric_dtype(rows[y]) for y in ys):
        known = ", ".join(study.quantities(first)) or "another result"
        raise ConfigError(f"plot.y is {given.get('y')!r}, which is not numeric; choose from {known}")
    rows = rows.dropna(subset=ys, how="all")
    lines, panels = listed(given.get("lines")), listed(given.get("panels"))
    x = given.get("x") or default_x(study, rows, study.unplaced(rows, [*lines, *panels], ys))
    rows = rows.dropna(subset=[x])
    if rows.empty:
        raise ConfigError(
            f"no row that meets plot.where has both {x} and {', '.join(ys)}; change plot.x or plot.y"
        )
    if given.get("xlog") and not (pd.api.types.is_numeric_dtype(rows[x]) and (rows[x] > 0).all()):
        raise ConfigError(
            f"plot.xlog needs positive numbers, but not every value of {x} is one; remove xlog, or change plot.x"
        )

    free, held = study.unplaced(rows, [x, *lines, *panels], ys), []
    few = [
        name for name in free if rows[name].nunique() <= MOST_LINES and name not in ("parameter", "result")
    ]
    if not lines:
        named = [name for name in (SCENARIO, "method") if name in free]
        lines = [*named, *sorted(few, key=lambda name: -rows[name].nunique())][:1]
    for name in (name for name in free if name not in lines):
        if len(ys) * len(rows.drop_duplicates([*panels, name])) <= MOST_PANELS:
            panels.append(name)
        elif len(rows.drop_duplicates([*lines, name])) <= MOST_LINES:
            lines.append(name)
        else:
            held.append(name)
            rows = study.groups(rows, [name])[0][1]
    return Layout(rows, x, ys, lines, panels, held)


def draw_lines(axes: Axes, study: Collected, layout: Layout, block: pd.DataFrame, y: str) -> bool:
    """Returns whether any line has a band."""
    x, banded = layout.x, False
    names = [name for name, _ in study.groups(layout.rows, layout.lines)]
    categories = [] if is_scale(block[x]) else list(layout.rows[x].unique())
    unjoined: dict[str, Any] = {"linestyle": ""} if categories else {}
    for name, line in study.groups(block[~resolution.unresolved(block, y)], layout.lines):
        number = names.index(name)
        summary = line.groupby(x)[y].agg(["median", "min", "max"]).dropna()
        places = summary.index.map(categories.index) if categories else summary.index
        axes.plot(
            places,
            summary["median"],
            marker=MARKERS[number % len(MARKERS)] if len(summary) <= 30 or categories else "",
            color=f"C{number}",
            label=" " * name.startswith("_") + typeset(name),  # matplotlib omits a label such as _x
            **unjoined,
        )
        if (summary["min"] < summary["max"]).any():
            band = axes.vlines if categories else axes.fill_between
            band(
                places,
                summary["min"],
                summary["max"],
                color=f"C{number}",
                alpha=0.25,
                linewidth=3 * bool(categories),
            )
            banded = True
    if categories:
        ticks = [typeset(study.value(x, each)) for each in categories]
        slanted: dict[str, Any] = {"rotation": 30, "ha": "right"} if sum(map(len, ticks)) > 30 else {}
        axes.set_xticks(range(len(ticks)), ticks, **slanted)
        axes.set_xlim(-0.5, len(ticks) - 0.5)
    elif study.given.get("xlog"):
        axes.set_xscale("log")
        if len(marked := layout.rows[x].unique()) <= MOST_TICKS:  # they may span less than a power of ten
            axes.set_xticks(marked, [f"{each:.3g}" for each in marked])
            axes.set_xticks([], minor=True)
    elif pd.api.types.is_numeric_dtype(block[x]) and (block[x] % 1 == 0).all():
        axes.xaxis.set_major_locator(MaxNLocator(5, integer=True))
    return banded


def is_logarithmic(study: Collected, block: pd.DataFrame, y: str) -> bool:
    values = block.loc[~resolution.unresolved(block, y), y].dropna()
    is_wide = len(values) > 0 and 0 < WIDE_RANGE * values.min() < values.max()
    return bool(study.given.get("log", is_wide) and (values > 0).any())


def draw(job: Job) -> Figure:
    with plain_errors(job):
        study = Collected(job, "plot")
        layout = layout_of(study)
    blocks = [(name, block, y) for name, block in study.groups(layout.rows, layout.panels) for y in layout.ys]
    columns = min(len(blocks), 3 if len(layout.ys) == 3 else 2)
    rows = math.ceil(len(blocks) / columns)
    # Panels have one scale only if they show one quantity.
    is_shared = len(layout.ys) == 1 and not {"parameter", "result"} & set(layout.panels)
    figure, panels = new_figure(rows, columns, height=1.4 + 2.2 * rows, sharey=is_shared, squeeze=False)
    banded = False
    for axes, (name, block, y) in zip(panels.flat, blocks, strict=False):
        banded |= draw_lines(axes, study, layout, block, y)
        axes.set(title=typeset(name), xlabel=typeset(study.given.get("xlabel", study.label(layout.x))))
        if not is_shared or axes.get_subplotspec().is_first_col():
            axes.set_ylabel(typeset(study.given.get("ylabel", study.label(y))))
        if is_logarithmic(study, layout.rows if is_shared else block, y):
            axes.set_yscale("log", nonpositive="mask")
    for axes in panels.flat[len(blocks) :]:
        axes.remove()

    pooled = " and ".join(
        study.label(name).replace("Seed", "seeds")
        for name in study.pooled([layout.x, *layout.lines, *layout.panels])
    )
    remarks = [
        study.conditions(),
        f"only {study.describe(layout.held, layout.rows[layout.held].iloc[0].tolist())}" * bool(layout.held),
        f"median and range over {pooled}" * banded,
        "errors below the reference's own are left out"
        * any(resolution.unresolved(layout.rows, y).any() for y in layout.ys),
    ]
    remark = "; ".join(filter(None, remarks))
    title = job.settings["title"]
    heading = typeset(f"{title} ({remark})" if title and remark else title or remark)
    if layout.lines:
        legend_above(figure, 5, heading or None)
        for text in figure.legends[0].get_texts():
            text.set_text(text.get_text().lstrip(" "))
    elif heading:
        figure.suptitle(heading)
    return figure
