"""Each country's probability of entry, and the fit of its gaps."""

from itertools import cycle

from pipeline.job import Figure, Job
from shortrates.reporting.entry import draw_gaps, draw_odds
from shortrates.reporting.style import legend_over, literal, new_figure

CAPTION = (
    "The risk-neutral probability of euro entry that the gaps between domestic and European yields imply, with a 95% "
    "band that allows for the parameters; and the observed (marks) and fitted (lines) gaps on four dates. A broken "
    "line is the estimate from a sample that starts later. Where it leaves the band, the parameters are not "
    "constant, which the band assumes."
)


def draw(job: Job) -> Figure:
    groups = job.read("csv").groupby("country", sort=False)
    figure, panels = new_figure(2 * len(groups), height=5.4 * len(groups))
    for (odds, gaps), (name, block) in zip(panels.reshape(-1, 2), groups, strict=True):
        whole, *later = (sample for _, sample in block.groupby("first", sort=False))
        draw_odds(odds, whole.groupby("date").first(), 0.95)
        for sample, dashes in zip(later, cycle(("--", ":", "-."))):
            label = f"Fitted from {sample.index[0]:%Y-%m}"
            odds.plot(sample["estimate"].groupby("date").first(), dashes, color="C1", label=label)
        odds.set_ylabel(f"Probability of entry, {literal(name)}")
        legend_over(odds)
        draw_gaps(gaps, *(whole.pivot(columns="maturity", values=column) for column in ("gap", "fitted")))
    return figure
