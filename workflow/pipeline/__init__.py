"""What the workflow needs beside the library. A script starts from `pipeline.job`."""

from shortrates.moved import keep_importable

# Users' own rules and scripts may import these from the top of the package.
keep_importable(
    __name__,
    {
        "engine": (
            "build", "dependencies", "display", "launch", "notebooks", "paths", "provenance", "runner", "settings",
        ),
        "experiments": (
            "cir_experiment", "curve_figures", "datasets", "error_norms", "examples", "fit_tables", "grids",
            "map_methods", "stand_ins", "us_series", "wording", "yearly_fits",
        ),
        "comparison": ("side_by_side", "survey_settings", "verdicts"),
    },
)  # fmt: skip
