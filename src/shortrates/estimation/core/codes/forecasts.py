"""The findings of forecasts, of backtests, and of real-world paths from a fit."""

from shortrates.estimation.core.findings import Code

LONG_HORIZON = Code(
    "long_horizon",
    "warning",
    "the horizon is long for the sample",
    "The horizon of a forecast or of a real-world simulation exceeds half the length of the sample. The "
    "model's variance treats the parameters as known, but at that horizon the error of the estimated drift "
    "adds 50% or more to it, so the model's intervals are too narrow. An interval from past forecast errors "
    "is extrapolated from shorter horizons.",
    "look at most half as far ahead as the sample is long, or fit a longer period",
)
BEYOND_FITTED_MATURITIES = Code(
    "beyond_fitted_maturities",
    "warning",
    "maturity far beyond the data",
    "You asked for a maturity beyond the longest fitted one, so its yield is an extrapolation that no quote "
    "checks. The warning appears if the maturity is more than twice the longest fitted one, or if its yield "
    "differs from the longest fitted yield by more than 3 percentage points.",
    "fit longer maturities",
)
DRIFT_LEAVES_DATA = Code(
    "drift_leaves_data",
    "warning",
    "the expected rate leaves the observed range",
    "Under the fitted real-world drift, the expected short rate moves more than 1 percentage point outside "
    "the range of the sample's short rates. Such a drift mostly continues the sample's trend, and out of "
    "sample it often forecasts worse than the random walk. This is checked for affine models from fit_curves, "
    "whenever a forecast or a real-world simulation uses the fitted drift.",
    "use a shorter horizon, or compare with the default forecast, which does not use this drift",
)
NO_HISTORY = Code(
    "no_history",
    "warning",
    "no past forecast errors stored",
    "The default forecast extrapolates the recent change of each quote, and takes its prediction interval "
    "from the past errors of that rule. fit_curves stores both, but this fit was saved by an earlier release "
    "or has fewer than five dates. The mean or the interval therefore comes from the fitted model, which is "
    "less reliable out of sample.",
    "fit the curves again with this release, on at least five dates",
)
MODEL_FORECAST = Code(
    "model_forecast",
    "note",
    "forecast from the model's drift and variance",
    "The forecast and its prediction interval come from the fitted model's real-world distribution, and "
    "ignore the uncertainty of the parameters. After fit_curves, the default is instead to extrapolate the "
    "recent change of each quote, with an interval from that rule's past errors. Other estimators do not "
    "store the quotes that this needs.",
)
BAND_EXTRAPOLATED = Code(
    "band_extrapolated",
    "note",
    "prediction interval extrapolated",
    "The prediction interval comes from past forecast errors. These are measured at the quoted maturities, "
    "and at horizons of up to a quarter of the sample. At a longer horizon the interval is widened as in the "
    "ARIMA(1,1,0) model behind the forecast. Outside the quoted maturities it has the width of the nearest "
    "one. Its coverage there is untested.",
)
REFITS_WARNED = Code(
    "refits_warned",
    "note",
    "some fits of a backtest had warnings",
    "A backtest fits the model many times, and counts the warnings of those fits by their codes. To read one in "
    "full, fit the curves up to the date that is named.",
)
