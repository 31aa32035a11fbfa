"""Option prices against the short rate, under each model."""

from pipeline.job import Figure, Job
from shortrates.reporting.style import MARKERS, legend_above, new_figure

CAPTION = (
    "Prices of one bond option under Table 2's models, against the short rate. K is the strike and F the "
    "unrestricted model's forward price. Left: the models as fitted. Right: all matched to one yield curve, "
    "so that only their volatilities and speeds differ."
)
PRICES = {"price": "As fitted", "matched_price": "One curve"}


def draw(job: Job) -> Figure:
    strikes = job.read("csv").groupby("moneyness")
    figure, panels = new_figure(
        len(strikes), 2, height=1.2 + 1.7 * len(strikes), sharex=True, sharey="row", squeeze=False
    )
    for row, (moneyness, block) in zip(panels, strikes, strict=True):
        for axes, (column, title) in zip(row, PRICES.items(), strict=True):
            for marker, (model, line) in zip(MARKERS, block.groupby("model", sort=False), strict=False):
                name = "CIR" if model == "cir" else str(model).capitalize()
                label = f"{name}, γ = {line['gamma'].iloc[0]:.3g}"
                axes.plot(100 * line["rate"], 100 * line[column], marker=marker, label=label)
            axes.set_title(f"{title}, $K/F$ = {moneyness:g}")
        row[0].set_ylim(0, 1.05 * row[0].get_ylim()[1])
    for axes in panels[-1]:
        axes.set_xlabel("Short rate (% a year)")
    figure.supylabel("Price per 100 of face value", fontsize="medium")
    legend_above(figure)
    return figure
