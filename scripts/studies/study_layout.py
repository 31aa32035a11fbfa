"""A study's table for a paper, in Markdown and LaTeX, pivoted as its file says."""

import re
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from pipeline.engine.settings import ConfigError
from pipeline.experiments import labels, resolution
from pipeline.job import DATA_KINDS, Job
from pipeline.studies.collected import Collected
from pipeline.studies.columns import listed, named_by, plain_errors, require
from shortrates.reporting.tables import Cell, Panel, Table, TableLook, format_cell

#: Of one result. A larger table is for a program to read, and table.csv has it.
MOST_ROWS, MOST_COLUMNS = 400, 40
#: By default a result with more quantities shows its main ones only.
MOST_QUANTITIES = 6
DASH = "–"
NO_ORDER = (
    "EOC is the experimental order of convergence between two successive maturities, so one maturity has a dash "
    "instead. Any further dash marks errors that are too small, relative to the reference's own, to give an order."
)
NO_VALUE = "A dash marks a quantity that was not computed for that case."


def number_format(study: Collected, cells: pd.Series) -> str:
    """The study's, or else one that gives the whole column about four significant digits."""
    given = study.given.get("format", {})
    if spec := given if isinstance(given, str) else given.get(cells.name):
        return spec
    sizes = cells.abs()[(cells != 0) & (cells.abs() < float("inf"))]
    if (sizes % 1 == 0).all():
        return ".0f"
    if sizes.min() < 1e-3:
        return ".3e"
    return ".5f" if sizes.min() < 0.1 else ".4f" if sizes.min() < 1 else ".3f"


def cell(rows: pd.DataFrame, name: str, spec: str) -> Cell:
    """One value, or the median and the range of those that are pooled."""
    values = rows[name].dropna()
    if values.empty:
        return DASH
    if not pd.api.types.is_numeric_dtype(values):
        return ", ".join(map(str, values.unique()))
    if resolution.unresolved(rows, name).all():
        return resolution.bound(values.abs().max(), rows[name + resolution.SUFFIX].max())
    median, low, high = (format_cell(each, spec) for each in (values.median(), values.min(), values.max()))
    return median if values.nunique() == 1 else f"{median} [{low}, {high}]"


def panels_of(study: Collected, frame: pd.DataFrame, values: list[str], notes: list[str]) -> Iterator[Panel]:
    rows, columns, panels = (
        [name for name in listed(study.given.get(role)) if name in frame]
        for role in ("rows", "columns", "panels")
    )
    frame = frame.dropna(subset=values, how="all")
    rows += study.unplaced(frame, [*rows, *columns, *panels], values)
    # Nested in the order in which they are named, and each with its values in the order of the study.
    frame = frame.sort_values(
        [*panels, *rows, *columns], key=lambda cells: pd.factorize(cells)[0], kind="stable"
    )
    specs = {
        name: number_format(study, frame[name]) if pd.api.types.is_numeric_dtype(frame[name]) else ""
        for name in values
    }
    pooled = [name for name in study.pooled([*rows, *columns, *panels]) if name in frame]
    if pooled := [name for name in pooled if frame[name].nunique() > 1]:
        over = " and ".join(study.label(name).replace("Seed", "seeds") for name in pooled)
        notes.append(f"Cells give the median over {over}, and the range in brackets.")
    notes += resolution.notes(frame.filter([*values, *(name + resolution.SUFFIX for name in values)]))
    room = MOST_ROWS
    for title, block in study.groups(frame, panels):
        heads = [head for head, _ in study.groups(block, columns)]
        if len(heads) > MOST_COLUMNS:
            raise ConfigError(f"table.columns gives {len(heads)} columns; move {columns[-1]} to table.rows")
        header = [
            ", ".join(filter(None, [head, study.label(name) * (len(values) > 1 or not head)]))
            for head in heads
            for name in values
        ]
        lines: list[list[Cell]] = []
        for _, line in block.groupby(rows, sort=False, dropna=False) if rows else [((), block)]:
            if (room := room - 1) < 0:
                notes.append(f"Only the first {MOST_ROWS} rows are shown. The file table.csv has them all.")
                break
            parts = dict(study.groups(line, columns))
            cells = [cell(parts.get(head, line[:0]), name, specs[name]) for head in heads for name in values]
            empty = (name for name, text in zip(values * len(heads), cells, strict=True) if text == DASH)
            notes += [NO_ORDER if name.endswith("_eoc") else NO_VALUE for name in empty]
            lines.append([*(study.value(name, line[name].iloc[0]) for name in rows), *cells])
        if columns and len(values) == 1:
            title = ": ".join(filter(None, [title, study.label(values[0])]))
        if lines:
            yield Panel([*map(study.label, rows), *header], lines, title)


def default_values(study: Collected, block: pd.DataFrame) -> list[str]:
    placed = named_by({role: study.given.get(role) for role in ("rows", "columns", "panels")})
    names = [name for name in study.quantities(block) if name not in placed]
    chosen = names if len(names) <= MOST_QUANTITIES else study.main_quantities(block)
    return chosen or [str(block.columns[-1])]


def default_title(study: Collected, blocks: list[pd.DataFrame]) -> str:
    """What was computed and what was varied, since the name of the study's file is no caption."""
    results = ", ".join(labels.words(block["result"].iloc[0]) for block in blocks)
    varied = [
        re.sub(r"^[A-Z](?=[a-z]{2})", lambda first: first[0].lower(), study.label(axis))
        for axis in study.axes
    ]
    results = re.sub(r"^(?=(Table|Figure) \d)", "The survey's ", results)
    return f"{results}, by {' and '.join(filter(None, [', '.join(varied[:-1]), varied[-1]]))}"


def main(job: Job) -> None:
    notes: list[str] = []
    panels = []
    with plain_errors(job):
        study = Collected(job, "table")
        require(named_by(study.given), study.frame, "table")
        blocks, wanted = study.by_result(study.selected()), listed(study.given.get("values"))
        for block in blocks:
            values = [name for name in wanted if name in block] if wanted else default_values(study, block)
            result = labels.words(block["result"].iloc[0]) * (len(blocks) > 1)
            for panel in panels_of(study, block, values, notes) if values else ():
                panels.append(Panel(panel.header, panel.rows, ": ".join(filter(None, [result, panel.title]))))
        if not panels:
            raise ConfigError(
                f"no row that meets table.where has a value of {', '.join(wanted)}; change table.values"
            )
    if failed := len(pd.read_csv(job.inputs["failures"])):
        notes.append(f"Results that failed and are missing here: {failed}. The file failures.csv says why.")
    conditions = study.conditions()
    paragraphs = [study.given.get("caption"), *dict.fromkeys(notes)]
    heading = (job.settings["title"] or default_title(study, blocks)) + f" ({conditions})" * bool(conditions)
    title = ". ".join(filter(None, [heading, DATA_KINDS.get(job.data_kind or "")]))
    table = Table(title, panels, list(filter(None, paragraphs)))
    name = re.sub(r"[^\w-]", "_", Path(job.settings["folder"]).name, flags=re.ASCII)
    job.write_text("md", table.markdown())
    job.write_text("tex", table.latex(f"tab:study_{name}", TableLook(**job.settings["tables"])))
