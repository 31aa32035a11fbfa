"""The findings of forecasts, of backtests, and of real-world paths from a fit."""

from shortrates.estimation.core.findings import Code

LONG_HORIZON = Code(
    "long_horizon",
    "warning",
    "the horizon is long for the sample",
    "The horizon of a forecast or of real-world paths exceeds half the length of the sample. The model's spread "
    "takes the parameters as known, and at that horizon the error of the estimated drift adds half or more to the "
    "variance. A historical band is extrapolated from the errors at shorter horizons.",
    "look at most half as far ahead as the sample is long, or fit a longer period",
)
BEYOND_FITTED_MATURITIES = Code(
    "beyond_fitted_maturities",
    "warning",
    "maturity far beyond the data",
    "A forecast's maturity exceeds twice the longest fitted one, or exceeds it at all and has a yield more than 3 "
    "percentage points from the longest fitted yield. That yield is an extrapolation that no quote checks.",
    "fit longer maturities",
)
DRIFT_LEAVES_DATA = Code(
    "drift_leaves_data",
    "warning",
    "the fitted drift leaves the range of the data",
    "Under the fitted real-world drift, the expected short rate comes to lie more than 1 percentage point outside "
    "the range of the sample's short rates. Such a drift mostly continues the sample's trend, and out of sample it "
    "is often less accurate than no change. It is tested for affine models from fit_curves, in forecasts with the fitted "
    "drift and in real-world paths.",
    "use a shorter horizon, or compare with the default forecast, which does not use this drift",
)
NO_HISTORY = Code(
    "no_history",
    "warning",
    "the fit has no past errors to forecast from",
    "The default forecast needs the past quotes and errors that fit_curves stores. This fit was saved by an earlier "
    "release, or has fewer than five dates, so the model's own drift or band was used. Out of sample these are less "
    "reliable.",
    "fit the curves again with this release, on at least five dates",
)
MODEL_FORECAST = Code(
    "model_forecast",
    "note",
    "forecast by the model's own drift and band",
    "Only fit_curves stores the past quotes that the damped trend and the historical band need. A forecast from any "
    "other estimator uses the fitted model's drift and band, which take the parameters as known.",
)
BAND_EXTRAPOLATED = Code(
    "band_extrapolated",
    "note",
    "a band beyond the past errors",
    "Past errors are measured at the quoted maturities, and at horizons of up to a quarter of the sample. At a "
    "longer horizon the band grows as that of the trend's model. Outside the quoted maturities it has the width of "
    "the nearest one.",
)
REFITS_WARNED = Code(
    "refits_warned",
    "note",
    "some fits of a backtest had warnings",
    "A backtest fits the model many times, and counts the warnings of those fits by their codes. To read one in "
    "full, fit the curves up to the date that is named.",
)
