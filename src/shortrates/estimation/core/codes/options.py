"""The findings of a calibration to swaptions and caps."""

from shortrates.estimation.core.findings import Code

MISSING_QUOTES = Code(
    "missing_quotes",
    "note",
    "options without a quote left out",
    "Some cells of the matrix, or entries of the list, have no volatility or price, or only one of a bid and an "
    "ask. The calibration uses the other quotes.",
)
INTERPOLATED_QUOTES = Code(
    "interpolated_quotes",
    "note",
    "co-terminal quotes interpolated",
    "The calibration uses co-terminal swaptions, whose swaps all end on the same date. One of them has a "
    "tenor that is not quoted, so its normal volatility is interpolated linearly between the two nearest "
    "tenors of its expiry. An expiry is left out if that would need extrapolation.",
)
NOT_CALIBRATED = Code(
    "not_calibrated",
    "note",
    "some parameters are not estimated",
    "These parameters were not estimated. Either they have no effect on the options once the model is matched to "
    "the curve, as with the long-run mean in Hull–White, or the quotes cannot tell them from other parameters.",
)
MISSES_OPTIONS = Code(
    "misses_options",
    "warning",
    "poor fit to the option quotes",
    "The RMSE exceeds 5% of the mean normal volatility. Prices near the money are proportional to the volatility, "
    "so the model's option prices differ from the market's by as much.",
    "calibrate the model g2++, or use piecewise=True",
)
OUTLYING_OPTION = Code(
    "outlying_option",
    "warning",
    "one quote far from the others",
    "An error exceeds a quarter of the median volatility, 10 times the median absolute error and twice any other "
    "error. The quote may be mistyped or stale, and it pulls the estimates towards itself.",
    "check that quote, and correct it or leave it out",
)
STRIP_NOT_MATCHED = Code(
    "strip_not_matched",
    "warning",
    "no volatility matches these quotes",
    "The piecewise constant volatility is calibrated one expiry after another. For one period, even a "
    "volatility of zero leaves the model's price above the quote, because the variance from earlier periods "
    "is already too large. Faster mean reversion lets that variance decay.",
    "check that quote, or start from a higher speed of mean reversion",
)
OPTIONS_BEYOND_CURVE = Code(
    "options_beyond_curve",
    "warning",
    "options outlast the curve",
    "Some options have payments after the curve's last quote. Their forward rates and annuities rest on the last "
    "forward rate, which is held constant.",
    "give a longer curve, or leave those options out",
)
