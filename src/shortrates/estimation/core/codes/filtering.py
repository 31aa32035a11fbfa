"""The findings of `fit_curves`."""

from shortrates.estimation.core.findings import Code

FACTORS_CHOSEN = Code(
    "factors_chosen",
    "note",
    "number of factors selected by RMSE",
    "No number of factors was given, so the fit added one at a time. It stopped when the RMSE was at most 2 "
    "bp (a limit that falls to 1 bp for curves that hardly move), or when another factor did not help. The "
    "message says which. fit.candidates compares the models that were tried.",
)
PENALTY_BINDS = Code(
    "penalty_binds",
    "note",
    "penalised likelihood, with a binding penalty",
    "The fit maximises the likelihood less a penalty that keeps the model plausible. The penalty is zero "
    "unless a yield beyond the longest maturity lies more than 1.5 percentage points from the longest quote, "
    "or a volatility differs from the data's by a factor of more than 1.25. Here one of those limits is "
    "reached, so report the estimates as penalised maximum likelihood. The standard errors take the limits as "
    "given, and likelihood ratio tests are not valid.",
    "for the plain maximum of the likelihood, use penalty=False",
)
YIELD_VOLATILITY_MISMATCH = Code(
    "yield_volatility_mismatch",
    "warning",
    "fitted and observed yield volatilities differ",
    "From one date to the next, the model's volatility of a fitted yield differs from the observed one by a factor "
    "of more than 1.5, and by more than sampling error or noise in the quotes explains. Bond prices may be right, "
    "but option prices and simulations are not. fit.volatilities() has the comparison.",
    "use penalty=True",
)
VOLATILITY_DEPENDS_ON_HORIZON = Code(
    "volatility_depends_on_horizon",
    "warning",
    "volatility wrong at longer horizons",
    "The model has the data's volatilities from one date to the next, but over a month or a year one differs by a "
    "factor of more than 1.5, and by more than sampling error explains. The changes are autocorrelated, as those of "
    "daily fixings such as Euribor are, and the model cannot match both horizons. A fit to fewer dates comes closer "
    "at the longer one.",
    "for risk at that horizon, fit a longer period and thin its dates with the option every",
)
HIGH_SHARPE_RATIO = Code(
    "high_sharpe_ratio",
    "warning",
    "implausible prices of risk",
    "On most days, the model's highest Sharpe ratio of a bond portfolio exceeds 5 a year. That ratio is "
    "√(λᵀρ⁻¹λ), for prices of risk λ and correlations ρ. The fit has mistaken a trend in the sample, or a "
    "lasting feature of the curve's shape, for a nearly riskless profit. Prices are still valid. Do not trust "
    "term premia, real-world simulations or forecasts from the fitted drift.",
    "fit a longer period",
)
MANY_PARAMETERS = Code(
    "many_parameters",
    "note",
    "many parameters for the sample",
    "The sample has fewer than 10 dates for each estimated parameter, so the model may be overfitted. It "
    "reproduces these curves, but its volatilities, correlations and drifts may be very different in another "
    "period.",
)
FEW_YEARS_FOR_PREMIUM = Code(
    "few_years_for_premium",
    "warning",
    "too few years for a term premium",
    "An affine price of risk was estimated from less than 10 years of curves. It rests on the real-world speeds of "
    "mean reversion, whose estimates are biased upwards by about 4/T or more in T years. Prices are still valid. The "
    "term premium mostly reflects the sample's own ups and downs.",
    'fit at least 10 years, or use price_of_risk="constant"',
)
CONSTANT_TERM_PREMIUM = Code(
    "constant_term_premium",
    "warning",
    "term premium constant by construction",
    "The model's speeds of mean reversion are the same under both measures, as for Gaussian factors with a constant "
    "price of risk. Its term premium then depends on the maturity alone, whatever the data.",
    'use fit_curves with price_of_risk="affine", on decades of curves',
)
RANDOM_WALK_FACTOR = Code(
    "random_walk_factor",
    "note",
    "a factor without mean reversion",
    "A risk-neutral speed lies at its lower bound of 0.0001 a year. That factor shifts all fitted maturities "
    "equally, which is common for the level of the curve. The speed's standard error is not valid.",
)
FACTOR_TOO_FAST = Code(
    "factor_too_fast",
    "warning",
    "a factor fits the shortest maturity alone",
    "A speed of mean reversion lies at its upper bound of 3/τ, where τ is the shortest maturity. That factor dies "
    "out so fast that it serves only to fit the shortest quote, which is out of line with the others. The short "
    "rate, an extrapolation to maturity zero, is unreliable.",
    "leave out the shortest maturity",
)
PARAMETERS_HELD = Code(
    "parameters_held",
    "note",
    "parameters kept at their starting values",
    "These parameters were not estimated: a change of 0.1% makes the model invalid, or loses its closed-form bond "
    "prices. The fit and its intervals are conditional on their values.",
)
SIGN_UNDETERMINED = Code(
    "sign_undetermined",
    "warning",
    "a parameter's sign is not determined",
    "The likelihood has a second maximum at which this parameter has the other sign, and which is less than 3 "
    "lower in log-likelihood or could not be evaluated. The intervals describe one maximum only.",
    "hold that parameter at a value with fixed",
)
NO_PRICE_OF_RISK = Code(
    "no_price_of_risk",
    "note",
    "no market price of risk",
    "The model has the same drift under the risk-neutral and the real-world measure. Its term premium is zero, so "
    "its forecasts read the whole slope of the curve as expected changes of the short rate.",
)
PERSISTENT_PRICING_ERRORS = Code(
    "persistent_pricing_errors",
    "note",
    "autocorrelated pricing errors",
    "The likelihood assumes independent pricing errors, but the residuals are autocorrelated, as they usually are "
    "on market data. The intervals are widened to cover the resulting bias of the volatilities.",
)
OUTLYING_QUOTE = Code(
    "outlying_quote",
    "warning",
    "one day dominates the residuals",
    "One day makes up over 25% of the sum of squared residuals, and its worst residual exceeds both 20 bp and 10 "
    "times the RMSE. Such a day can distort the estimates. The quote may be wrong. It may also be a true "
    "turn-of-the-year premium: interbank rates step up at the first maturity that runs into the new year, as Euribor "
    "did in November 2007. The text says so if the curve has such a step.",
    "correct that quote if it is wrong, or leave that day out by deleting its row",
)
MISSES_LAST_DAY = Code(
    "misses_last_day",
    "warning",
    "poor fit to the last curve",
    "A residual of the last day exceeds both 20 bp and 4 times the RMSE. Prices, simulations and forecasts start "
    "from that day's state, so they inherit the error.",
    OUTLYING_QUOTE.remedy,
)
OUTLYING_CURVE = Code(
    "outlying_curve",
    "warning",
    "a whole curve jumps and returns",
    "A day's whole curve jumps away and back by more than 20 bp and more than 10 times the 90th percentile of the "
    "moves, and such jumps make up over 25% of the squared moves. The factors follow them, so the residuals stay "
    "small, but the volatilities and the forecast bands are too large.",
    "correct that day's quotes, or leave that day out",
)
FEW_DAYS = Code(
    "few_days",
    "warning",
    "too few days",
    "The sample has fewer than 20 days. The fitted curves can be used, but the volatilities and real-world drifts, "
    "and so forecasts and simulations, cannot.",
    "fit a longer period, of at least 20 days",
)
RUNAWAY_EXTRAPOLATION = Code(
    "runaway_extrapolation",
    "warning",
    "implausible yields beyond the data",
    "On the last day, a yield of the model lies more than 2 percentage points from the longest fitted one, or has "
    "no finite price. Yields are checked out to three times the longest maturity, or 30 years past it if that is "
    "less. Use the model within the fitted maturities only.",
    "add longer maturities, or price only up to the longest fitted one",
)
FLOOR_TOO_LOW = Code(
    "floor_too_low",
    "warning",
    "a floor far below all rates",
    "The estimated shift puts the model's lowest possible rate more than 25 percentage points below the lowest "
    "quote. The volatility then hardly depends on the rate: the model imitates a Gaussian one, and the floor "
    "means nothing.",
    "fit a Gaussian model, or hold the shift with fixed",
)
