"""Figure 3: term structures of several shapes."""

from pipeline.experiments.curve_figures import draw_curves, save_curve_numbers
from pipeline.job import Figure, Job
from shortrates.data.shapes import contrasting_shapes


def main(job: Job) -> None:
    shapes = contrasting_shapes(job.read_curves("euribor"))
    save_curve_numbers(
        job,
        {f"{curve.name:%Y-%m-%d}, {shape}": curve for shape, curve in shapes.items()},
        "Examples of Euribor term structures",
        "Our choice: the extreme shapes among the days that have the commonest set of tenors.",
    )


def draw(job: Job) -> Figure:
    return draw_curves(job.read("csv"), legend_columns=2)
