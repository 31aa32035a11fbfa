"""The bands of Table 4's estimates against the assumed γ."""

from pipeline.job import Figure, Job
from shortrates.reporting.style import MARKERS, legend_above, line_width, new_figure

CAPTION = (
    "Table 4 over many simulated paths. Each bar spans the central band of an estimate, or of the objective F, "
    "against the γ that the fit assumes. The paths come from the CIR model, γ = 0.5, whose parameters are the "
    "dashed lines."
)
PANELS = {"alpha": "α", "beta": "β", "sigma": "σ", "objective": "Objective $F$"}
MATURITIES = {"months": "Maturities in months", "years": "Maturities in years"}


def draw(job: Job) -> Figure:
    frame, truth = job.read("csv"), job.settings["cir_example"]
    figure, panels = new_figure(2, 2, height=5.2, sharex="col")
    for axes, (name, title) in zip(panels.flat, PANELS.items(), strict=True):
        for number, (maturities, block) in enumerate(frame.groupby("maturities", sort=False)):
            gammas, colour = block["gamma"] + 0.08 * (number - 0.5), f"C{number}"
            ends = block[f"{name}_low"], block[f"{name}_high"]
            axes.vlines(gammas, *ends, color=colour, linewidth=line_width(1.2))
            for end in ends:
                marks = {"color": colour, "markerfacecolor": "white" if number else colour}
                axes.plot(gammas, end, MARKERS[number], label=MATURITIES[maturities], **marks)
        if name in truth:
            axes.axhline(truth[name], color="black", linestyle="--", zorder=1, label="True value")
        axes.set(title=title, yscale="log" if name == "objective" else "linear")
    for axes in panels[-1]:
        axes.set_xlabel("Assumed γ")
    legend_above(figure)
    return figure
