"""Each country's spread before entry, with the band of the fitted bridge."""

import math

import numpy as np
import pandas as pd

import shortrates as sr
from pipeline.experiments import countries
from pipeline.job import Figure, Job
from shortrates.reporting.style import WIDTH, legend_above, literal, new_figure

YEAR = pd.Timedelta(days=365.25)


def main(job: Job) -> None:
    entrants, blocks, spiky = countries.entrants(job), [], []
    months, robust = (job.settings["euro_entry"][key] for key in ("months", "robust"))
    for entrant in entrants:
        fit = countries.fitted(entrant, months, sr.fit_euro_entry, robust=robust)
        spiky += [entrant.name] * any(each.code == "spikes_left_out" for each in fit.findings)
        dates = pd.date_range(fit.spread.index[0], entrant.entry, freq="MS", inclusive="left", name="date")
        band = fit.band()
        wanted, known = ((index - dates[0]) / YEAR for index in (dates, band.index))
        block = pd.DataFrame({name: np.interp(wanted, known, band[name]) for name in band}, dates)
        left = 12 * (entrant.entry.year - dates.year) + entrant.entry.month - dates.month
        block.insert(0, "spread", entrant.rates["domestic"] - entrant.rates["european"])
        block.insert(0, "months_to_entry", left)
        block.insert(0, "country", entrant.name)
        blocks.append(block.assign(entry=entrant.entry.year, data=entrant.kind).reset_index())
    frame = pd.concat(blocks)
    job.save_numbers(
        frame,
        "Spreads over the European rate before euro entry",
        f"{countries.sources_paragraph(entrants)} The band holds 95% of the paths of a bridge that is fitted to the "
        f"last {months} months of data, starts from the first of them, and knows the entry date. It leaves out the "
        "error of the parameters" + f", and the spikes of {', '.join(spiky)}" * bool(spiky) + ".",
        *countries.data_remarks(entrants),
    )
    countries.write_marked_rows(job, "csv", frame)


def draw(job: Job) -> Figure:
    from shortrates.reporting.entry import draw_spread

    groups = job.read("csv").groupby("country", sort=False)
    columns = min(len(groups), 4 if job.settings["figures"]["width"] > 0.8 * WIDTH else 2)
    rows = math.ceil(len(groups) / columns)
    figure, panels = new_figure(rows, columns, height=1.2 + 1.5 * rows, squeeze=False)
    for axes, (name, block) in zip(panels.flat, groups, strict=False):
        by_year = block.set_axis((0.5 - block["months_to_entry"]) / 12)
        draw_spread(axes, by_year["spread"], by_year)
        axes.set(title=f"{literal(name)}, {block['entry'].iloc[0]}", xlim=(by_year.index[0], 0))
        axes.locator_params(axis="x", nbins=4, integer=True)
    for axes in panels.flat[len(groups) :]:
        axes.remove()
    # A narrow look may have stacked the panels, so count the columns that were made.
    for axes in figure.axes[-panels.flat[0].get_gridspec().ncols :]:
        axes.set_xlabel("Years to entry")
    figure.supylabel("Spread (percentage points)", fontsize="medium")
    legend_above(figure)
    return figure
