"""Figure 11: the common risk-free rate and the credit spreads."""

from pipeline.job import Figure, Job
from shortrates.reporting.style import COLOURS, legend_above, literal, new_figure


def main(job: Job) -> None:
    settings, rates = job.settings["credit_spreads"], job.read("rates")
    job.save_numbers(
        rates.reset_index(),
        "The risk-free rate and credit spreads in European countries",
        "The survey used daily curves by country. We use monthly means of the ECB's AAA curve, to "
        f"{settings['longest_maturity']:g} years, and Eurostat's {settings['yield_maturity']:g}-year yields, taken as "
        "zero-coupon yields.",
        "The AAA curve has no spread, which fixes the level of the common factor. One maturity a country cannot "
        "identify the drift or volatility of a spread. We set them to zero, so each spread is flat across maturities "
        "and is the country's yield less the model's risk-free yield.",
    )


def draw(job: Job) -> Figure:
    settings, apart = job.settings["credit_spreads"], job.settings["figure_11"]["right_axis"]
    rates = job.read("csv")
    figure, (above, below) = new_figure(2, 1, height=5.6, sharex=True)
    level, margin = 100 * rates["risk_free"], 200 * rates["risk_free_error"]
    above.plot(level, color="black")
    above.fill_between(rates.index, level - margin, level + margin, color="black", alpha=0.12, linewidth=0)
    above.set(title="Risk-free short rate, ± 2 standard errors", ylabel="Rate (% a year)")
    colours = [colour for colour in COLOURS if colour != "#000000"]
    for number, country in enumerate(name for name in settings["countries"] if name != apart):
        below.plot(100 * rates[country], color=colours[number % len(colours)], label=literal(country))
    below.set(title="Credit spreads", xlabel="Date", ylabel="Spread (percentage points)")
    if apart in settings["countries"]:
        right = below.twinx()
        right.plot(100 * rates[apart], "--", color="black", label=f"{literal(apart)} (right axis)")
        right.set_ylabel(f"{literal(apart)} (percentage points)")
        right.spines["right"].set_visible(True)
        right.grid(False)
        # Both axes put zero at one height, with the left stretched so that its lines stay below the dashed one's peak.
        tops = {below: 2 * max(below.get_ylim()[1], 0.1), right: max(right.get_ylim()[1], 0.1)}
        depth = min(-0.05, *(axes.get_ylim()[0] / top for axes, top in tops.items()))
        for axes, top in tops.items():
            axes.set_ylim(depth * top, top)
    legend_above(figure)
    return figure
