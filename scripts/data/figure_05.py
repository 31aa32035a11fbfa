"""Figure 5: term structures that start from one point, which no one-factor model allows."""

from pipeline.experiments.curve_figures import draw_curves, save_curve_numbers
from pipeline.job import Figure, Job
from shortrates.data.shapes import same_start


def main(job: Job) -> None:
    settings = job.settings["figure_05"]
    curves = same_start(job.read_curves("euribor"), settings["tolerance"], settings["curves"])
    long_end = curves.iloc[:, -1]
    save_curve_numbers(
        job,
        {f"{date:%Y-%m-%d}": curve for date, curve in curves.iterrows()},
        "Euribor term structures that start from the same point",
        f"Our choice: of the days whose shortest rates agree within {100 * settings['tolerance']:g} points, those "
        f"whose long ends differ most, here by {100 * (long_end.max() - long_end.min()):.3f} points.",
    )


def draw(job: Job) -> Figure:
    return draw_curves(job.read("csv"), legend_columns=4)
