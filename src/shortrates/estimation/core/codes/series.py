"""The findings of fits to one rate over time, of comparisons between them, and of the time steps."""

from shortrates.estimation.core.findings import Code

STEP_FROM_DATES = Code(
    "step_from_dates",
    "note",
    "time step taken from the dates",
    "No time step was given, so the time between two observations is computed from their dates. A year counts "
    "as 12 months, 52 weeks, 252 business days or 365 days, according to how the dates are spaced. Speeds "
    "and volatilities are annualised in the same way.",
)
STEP_CONTRADICTS_DATES = Code(
    "step_contradicts_dates",
    "warning",
    "the given step contradicts the dates",
    "A step was given, but at most half of the dates are evenly spaced or it differs from their "
    "median spacing by a factor of 1.5 or more. Volatilities and real-world speeds are then on the wrong time scale.",
    "give no step, so that each follows from its dates",
)
MISSING_VALUES = Code(
    "missing_values",
    "note",
    "missing values",
    "The series has empty values. Nothing is filled in: the move across them is fitted as one longer step.",
)
GAPS_LEFT_OUT = Code(
    "gaps_left_out",
    "note",
    "long gaps left out",
    "A gap counts as long if it exceeds four times the 90th percentile of the time steps. This method is accurate "
    "for short steps only, so the moves across such gaps are not fitted.",
)
PRICE_OF_RISK_NOT_ESTIMATED = Code(
    "price_of_risk_not_estimated",
    "note",
    "market price of risk not estimated",
    "A time series shows only the real-world drift, so the market price of risk keeps the value that you gave. "
    "Bond prices from the fit depend on that value.",
)
REVERSION_NOT_DETECTED = Code(
    "reversion_not_detected",
    "warning",
    "mean reversion not significant",
    "The 95% interval of the speed of mean reversion, which is valid near a unit root, includes zero. The long-run "
    "level and long bond prices are then not determined, even if the model is right; the volatility is unaffected. "
    "Expect this unless the true speed times the span in years exceeds about 15.",
    "use a series that spans more years (more frequent data do not help), or hold the speed with fixed",
)
EXPLOSIVE_SERIES = Code(
    "explosive_series",
    "warning",
    "the series moves away from its level",
    "The 95% interval of the speed of mean reversion lies wholly below zero, as in a period with one accelerating "
    "rise or fall. The fit has no long-run level, and its long bond prices mean nothing.",
    REVERSION_NOT_DETECTED.remedy,
)
DISCRETISATION_BIAS = Code(
    "discretisation_bias",
    "warning",
    "bias from long time steps",
    "The method approximates each move by one Euler step. The resulting bias of a parameter exceeds two standard "
    "errors. The intervals are widened to cover the bias, but the estimates are not corrected.",
    "use fit_series with the method likelihood, which has no such bias",
)
SMALL_DISCRETISATION_BIAS = Code(
    "small_discretisation_bias",
    "note",
    "slight bias from the time step",
    "As discretisation_bias, but the bias is between one and two standard errors, which is usual for GMM on monthly "
    "data with fast mean reversion. The intervals are widened to cover it.",
    DISCRETISATION_BIAS.remedy,
)
OUTLYING_MOVES = Code(
    "outlying_moves",
    "warning",
    "outliers in the series",
    "A move lies more than 6 standard deviations from its forecast, or 15 if the rate is close to the lowest "
    "value that the model allows. The standard deviation is estimated without the outliers. A diffusion makes "
    "no such jumps. They inflate the estimates of the volatility and, if they are reversed, of the speed of "
    "mean reversion.",
    "correct or remove those values, or use fit_series with the method robust_gmm",
)
FIXED_VOLATILITY_WRONG = Code(
    "fixed_volatility_wrong",
    "warning",
    "the fixed volatility does not fit",
    "The volatility was held fixed, and the n moves are larger or smaller than it implies by a factor of more than "
    "1.25 and more than exp(4/√n). The estimates of the drift and their intervals are distorted.",
    "take a parameter of the volatility, such as sigma, out of fixed",
)
AUTOCORRELATED_RESIDUALS = Code(
    "autocorrelated_residuals",
    "warning",
    "autocorrelated residuals",
    "The first-order autocorrelation of the n standardised residuals exceeds both 0.1 and 4/√n in size. The "
    "intervals assume none. Averaging over each period makes it positive. Noise in the quotes makes it negative, "
    "and biases the speed of mean reversion upwards.",
    "keep only every third or fifth observation, or use the method gmm with lags=5, whose intervals allow for it",
)
STALE_RATE = Code(
    "stale_rate",
    "warning",
    "the rate often does not change",
    "More than 25% of the moves are exactly zero, as with a policy rate, coarse rounding or filled-in values. A "
    "diffusion always moves, so the likelihood and the tests of the model are not valid.",
    "remove any filled-in values, or keep only every third or fifth observation",
)
RESTRICTIONS_REJECTED = Code(
    "restrictions_rejected",
    "warning",
    "GMM rejects the model",
    "The χ² test of the overidentifying restrictions has a p-value below 0.01: no values of the free parameters "
    "match all the moments of the series.",
    "free a parameter, or fit a more general model such as ckls",
)
INACCURATE_DENSITY = Code(
    "inaccurate_density",
    "warning",
    "inaccurate transition density",
    "The estimated numerical errors of the log densities add up to 0.1 or more, because some moves lie far in the "
    "model's tails. That is enough to affect a comparison of log-likelihoods.",
    OUTLYING_MOVES.remedy,
)
INACCURATE_EXPANSION = Code(
    "inaccurate_expansion",
    "warning",
    "inaccurate density expansion",
    "At the estimates, the absolute errors of Aït-Sahalia's expansion of the log densities add up to 1 or more. "
    "The estimates and the log-likelihood may differ from those of exact maximum likelihood.",
    "use the method likelihood, which needs no expansion",
)
OUTLIERS_DISCOUNTED = Code(
    "outliers_discounted",
    "note",
    "outliers given less weight",
    "A robust method limits the influence of an unusually large move by giving it a weight below 1. On some "
    "dates this weight is below 0.5, so check their quotes. The fit's attribute discounted has these dates and "
    "their weights.",
)
MANY_OUTLIERS = Code(
    "many_outliers",
    "warning",
    "over 10% of dates treated as outliers",
    "A robust method gave more than 10% of the dates a weight below 0.5. So many are part of the process and not "
    "errors in the data. The estimates and intervals describe the calm dates only.",
    "fit calm and turbulent periods separately, or use the method likelihood, which uses every date",
)
CHAINS_NOT_MIXED = Code(
    "chains_not_mixed",
    "warning",
    "the Markov chains are too short",
    "For some parameter, R-hat exceeds 1.05 or the effective sample size is below 100. The posterior medians and "
    "intervals would change with the seed.",
    "increase draws, or hold a poorly determined parameter with fixed",
)
PRIOR_CONFLICT = Code(
    "prior_conflict",
    "warning",
    "the data contradict a prior",
    "A likelihood ratio test rejects the posterior medians, against an estimate without priors, with a p-value "
    "below 0.001. The estimates reflect your priors more than the data.",
    "widen that prior, or leave it out",
)
SPEED_WITHOUT_PRIORS = Code(
    "speed_without_priors",
    "note",
    "the corrected speed ignores the priors",
    "You gave a prior for the drift. The posterior uses it, but the bias-corrected speed of mean reversion and its "
    "interval come from the data alone.",
)
POSITIVE_MODELS_SKIPPED = Code(
    "positive_models_skipped",
    "warning",
    "models for positive rates left out",
    "The series has a rate of zero or less, so compare_models left out the default models that need positive rates.",
    'list the models yourself, with a shift below the lowest rate, as in models=["vasicek", ("cir", {"shift": -0.02})]',
)
RESIDUALS_REJECTED = Code(
    "residuals_rejected",
    "warning",
    "even the best model is rejected",
    "The residuals of the model with the lowest AIC fail the joint test of normality, independence and constant "
    "variance at the 5% level, as those of a correct model do in up to 1 sample in 20. Likelihood ratio tests "
    "assume that the larger model is right, so their p-values are too small.",
    "compare the models on a shorter period without a change of regime, or add other models",
)
BELOW_SPECIAL_CASE = Code(
    "below_special_case",
    "warning",
    "a local maximum",
    "A model has a lower likelihood than one of its own special cases (the likelihood ratio statistic is "
    "below −0.01). That is impossible at the global maximum, so its search ended at a local one. Its "
    "estimates, its rank and the tests against it are wrong.",
    "start the general model from the estimates of its special case",
)
