"""The fitted curves of the convergence model, and how far they miss."""

import numpy as np

from pipeline.job import Figure, Job
from shortrates.reporting.style import MARKERS, legend_above, new_figure

CAPTION = (
    "The convergence model fitted to domestic and European curves. Above: quotes (open markers) and the model (lines) on "
    "the first, middle and last day that both have. Below: the root mean square error over all days, by maturity."
)


def draw(job: Job) -> Figure:
    fits = job.read("csv").groupby("fit", sort=False)
    shared = sorted(set.intersection(*(set(block.index) for _, block in fits)))
    days = sorted({shared[0], shared[len(shared) // 2], shared[-1]})
    figure, panels = new_figure(2, len(fits), height=5.4, sharex="col", height_ratios=(2, 1))
    for (above, below), (name, block) in zip(panels.T, fits, strict=True):
        for number, day in enumerate(days):
            curve, colour = block.loc[[day]], f"C{number}"
            months = 12 * curve["maturity"]
            marks = {"color": colour, "marker": MARKERS[number]}
            above.plot(months, 100 * curve["fitted"], label=f"{day:%Y-%m-%d}", **marks)
            above.plot(months, 100 * curve["quote"], linestyle="none", fillstyle="none", **marks)
        squares = ((block["fitted"] - block["quote"]) ** 2).groupby(12 * block["maturity"].to_numpy())
        below.plot(1e4 * np.sqrt(squares.mean()), ".-", color="black")
        above.set_title(name)
        below.set(xlabel="Maturity (months)", xlim=(0, None), ylim=(0, 1.1 * below.get_ylim()[1]))
    panels[0, 0].set_ylabel("Yield (% a year)")
    panels[1, 0].set_ylabel("RMSE (bp)")
    legend_above(figure)
    return figure
