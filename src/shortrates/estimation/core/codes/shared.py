"""The findings that several families of estimators report."""

from shortrates.estimation.core.findings import Code

NOT_CONVERGED = Code(
    "not_converged",
    "serious",
    "the search did not converge",
    "The optimiser stopped before it reached an optimum. The estimates and their standard errors are provisional.",
    "hold some parameters with fixed, or start from other values",
)
NOT_REVERTING = Code(
    "not_reverting",
    "warning",
    "no mean reversion",
    "The fitted drift does not pull the rate back to a level. Prices beyond the fitted maturities and long "
    "simulations grow without bound.",
    "restrict the speed of mean reversion to positive values",
)
LEAVES_DOMAIN = Code(
    "leaves_domain",
    "warning",
    "the rate can leave its domain",
    "The fitted drift is negative at a rate of zero, below which the volatility is undefined. The model cannot be "
    "simulated.",
    "use a Gaussian model (gamma = 0)",
)
ON_BOUND = Code(
    "on_bound",
    "warning",
    "an estimate on its bound",
    "The optimum lies on the edge of the allowed values. Standard errors assume an interior optimum, so that "
    "parameter's is not valid.",
    "hold it at that value with fixed, or choose another model",
)
UNIDENTIFIED = Code(
    "unidentified",
    "warning",
    "parameters not identified",
    "The objective is flat along these parameters: other values fit equally well. Their standard errors are "
    "infinite.",
    "give more, or more varied, data",
)
WEAKLY_IDENTIFIED = Code(
    "weakly_identified",
    "note",
    "some estimates not significant",
    "These estimates lie within two standard errors of zero, so the data determine them poorly. For a parameter "
    "that can take either sign, the sign is uncertain, and zero may be the right value.",
)
FEW_INDEPENDENT_ERRORS = Code(
    "few_independent_errors",
    "note",
    "approximate intervals",
    "The residuals are so autocorrelated that a standard error rests on fewer than 4 degrees of freedom. The "
    "intervals allow for this by Student's t distribution, but are approximate.",
)
APPROXIMATION_ERROR = Code(
    "approximation_error",
    "warning",
    "the pricing formula is too coarse",
    "The fit used an approximate bond price. Its error exceeds half the RMSE of the residuals, or biases a "
    "parameter, so the fitted model's exact yields differ from the fitted ones.",
    'use pricing="exact"',
)
VOLATILITY_MISMATCH = Code(
    "volatility_mismatch",
    "warning",
    "fitted and observed volatility differ",
    "The model's volatility of the short rate differs from the observed one by a factor of more than 3. A fit to "
    "curves takes volatility from their convexity, which also absorbs any misfit. Yields may still be right, but "
    "simulations and option prices are not.",
    "estimate the volatility from the rate's time series with fit_series",
)
MISSES_CURVES = Code(
    "misses_curves",
    "warning",
    "poor fit to the yield curves",
    "The residuals are too large to be noise in the quotes, so the model's prices differ from the market's. A "
    "least squares fit gets this warning if the RMSE exceeds 20 bp and the residuals have an autocorrelation "
    "of 0.5 or more, or if the RMSE exceeds 1 bp and the mean residual of each maturity accounts for over "
    "97% of the sum of squares. For a Kalman filter, as in fit_curves, the limit is 25 bp, or 10 bp with an "
    "autocorrelation above 0.5.",
    "fit a model of several factors with fit_curves",
)
SHORT_RATE_GAP = Code(
    "short_rate_gap",
    "warning",
    "implausible short rate",
    "The estimated short rate differs from the shortest quote by more than 0.5 + 1.5τ percentage points, where τ "
    "is that quote's maturity in years (on the last day, by twice that). It extrapolates the curves to maturity "
    "zero, and is not an estimate of the overnight rate.",
    "give a shorter maturity",
)
EDITED_MODEL = Code(
    "edited_model",
    "serious",
    "the model's class has changed",
    "The fit was saved with a model class of your own, and that class has changed since. With the saved "
    "parameters, it gives another drift, volatility or short rate at two test states that the file records. "
    "The estimates belong to the earlier equations.",
    "fit the model again, or supply the class as it was",
)
LEVEL_OUTSIDE_DATA = Code(
    "level_outside_data",
    "warning",
    "a long-run level far from the data",
    "The estimated real-world long-run level of a rate, or of a spread (a/b), lies more than 3 percentage points "
    "outside the range of the data. The fit extrapolates a trend in the sample, or has stopped at a poor local "
    "maximum. Long-term forecasts and simulations follow that level, and long-term prices may too.",
    "hold the level at a plausible value with fixed",
)
UNCODED = Code(
    "uncoded",
    "warning",
    "see the full text",
    "A warning or note without a code of its own: from a fit that release 0.1.0 saved, or from your own code.",
)
