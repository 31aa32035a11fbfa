"""The estimators, a folder for each family, and what they all share."""

from shortrates.moved import keep_importable

keep_importable(
    __name__,
    {
        "curves": (
            "calibration", "convergence", "leg_fit", "legs", "profiles", "refinement", "short_rate", "spreads",
        ),
        "series": ("gmm", "likelihood"),
    },
)  # fmt: skip
