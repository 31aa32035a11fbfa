"""The pictures of a forecast and of a backtest."""

import pandas as pd
from matplotlib.figure import Figure

from shortrates.data.tenors import tenor_label
from shortrates.reporting.style import MARKERS, legend_above, new_figure

_CHOSEN = {"trend": "Damped trend", "none": "Last quote", "fitted": "Fitted drift"}
_DASHES = ("-", (0, (5, 3)), (0, (2, 4)), (0, (1, 5)))


def forecast_figure(forecast: pd.DataFrame, level: float) -> Figure:
    """A curve with its band for each horizon or, for a single maturity, that yield over the horizons."""
    figure, axes = new_figure()
    single = len(forecast.index.unique("maturity")) == 1
    along, apart = ("horizon", "maturity") if single else ("maturity", "horizon")
    for number, (years, rows) in enumerate((100 * forecast).sort_index().groupby(apart)):
        x, label = rows.index.get_level_values(along), tenor_label(years)
        # Without a trend all horizons have one mean, so each line must leave those beneath it visible.
        (line,) = axes.plot(
            x,
            rows["mean"],
            label=f"{label} yield" if single else f"In {label}",
            linestyle=_DASHES[number % len(_DASHES)],
            marker=MARKERS[number % len(MARKERS)],
            markersize=max(9 - 2 * number, 3),
            markerfacecolor="none",
            markevery=max(len(x) // 10, 1),
        )
        axes.fill_between(
            x, rows["low"], rows["high"], color=line.get_color(), alpha=0.15, lw=int(len(x) == 1)
        )
    axes.set(xlabel=f"{along.title()} (years)", ylabel=f"Yield (% a year), with {100 * level:g}% band")
    legend_above(figure, 6)
    return figure


def backtest_figure(table: pd.DataFrame) -> Figure:
    """A column for each horizon, and a row for each score."""
    horizons = table.index.unique("horizon")
    drift, bands = table.attrs.get("drift"), table.attrs.get("bands")
    figure, panels = new_figure(3, len(horizons), height=5.6, sharex=True, squeeze=False)
    for axes in panels[1, 1:]:  # before anything is drawn, so that the limits hold all of it
        axes.sharey(panels[1, 0])
    lines = {
        _CHOSEN.get(str(drift), "Forecast") + f", {bands} band" * bool(bands): ("", "", "o-", "C0"),
        "Model's own forecast": ("model_", "model_", "s-.", "C1"),
        "Random walk": ("random_walk_", "plain_", "x--", "black"),
    }
    if (drift, bands) == ("fitted", "model"):
        del lines["Model's own forecast"]
    for horizon, (errors, coverage, score) in zip(horizons, panels.T, strict=True):
        rows = table.loc[horizon]
        for label, (mean, band, form, colour) in lines.items():
            look = {"color": colour, "markevery": max(len(rows) // 6, 1), "markerfacecolor": "white"}
            errors.plot(rows[f"{mean}rmse_bp"], form, label=label, **look)
            coverage.plot(100 * rows[f"{band}coverage"], form, **look)
            score.plot(rows[f"{band}interval_score_bp"], form, **look)
        if "level" in table.attrs:
            coverage.axhline(
                100 * table.attrs["level"], color="grey", linestyle=":", label="Nominal coverage"
            )
        errors.set_title(f"{tenor_label(horizon)} ahead")
        for axes in (errors, score):
            axes.set_ylim(0, 1.05 * axes.get_ylim()[1])
    panels[0, 0].set_ylabel("RMSE (bp)")
    panels[1, 0].set_ylabel("Coverage (%)")
    panels[2, 0].set_ylabel("Interval score (bp)")
    figure.supxlabel("Maturity (years)", fontsize="medium")
    legend_above(figure, 2)
    return figure
