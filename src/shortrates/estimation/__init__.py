"""The estimators: a folder for each family, and `core` for what they share."""

from shortrates.moved import keep_importable, keep_renamed

keep_importable(
    __name__,
    {
        "core": ("fits", "panel", "persistence", "storage"),
        "curves": (
            "calibration", "convergence", "leg_fit", "legs", "profiles", "refinement", "search", "short_rate",
        ),
        "credit": ("spreads",),
        "series": ("gmm", "likelihood"),
    },
)  # fmt: skip
keep_renamed(
    __name__,
    {
        "curves.spreads": "credit.spreads",
        "diagnostics": "core.checks",
        "free_parameters": "core.coordinates",
        "uncertainty": "core.covariance",
    },
)
