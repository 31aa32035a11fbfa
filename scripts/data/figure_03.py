"""Figure 3: term structures of several shapes."""

from pipeline.experiments.curve_figures import save_curves
from pipeline.job import Job
from shortrates.data.shapes import contrasting_shapes


def main(job: Job) -> None:
    shapes = contrasting_shapes(job.read_curves("euribor"))
    save_curves(
        job,
        {f"{curve.name:%Y-%m-%d}, {shape}": curve for shape, curve in shapes.items()},
        2,
        "Examples of Euribor term structures",
        "Our choice: the extreme shapes among the days that have the commonest set of tenors.",
    )
