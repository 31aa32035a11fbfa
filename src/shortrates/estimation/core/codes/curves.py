"""The findings on curves as they enter a fit, and those of the least-squares and spread estimators."""

from shortrates.estimation.core.findings import Code

PAR_YIELDS = Code(
    "par_yields",
    "warning",
    "par yields fitted as zero yields",
    "The reader recognised the file's quotes as par yields, but the fit was told that they are zero-coupon yields. "
    "The two differ where the curve slopes, so the long end of the fitted curve is biased.",
    'use quotes="par_semiannual", or quotes="par_annual" for yearly coupons',
)
DISCOUNT_FACTORS = Code(
    "discount_factors",
    "serious",
    "discount factors fitted as yields",
    "The shortest quote lies between 0.9 and 1.1 on every day. That is a yield of about 100%, so the numbers are "
    "probably discount factors, and the estimates mean nothing.",
    'if they are discount factors, use quotes="discount_factors"',
)
ZERO_MATURITY = Code(
    "zero_maturity",
    "note",
    "maturity zero left out",
    "The curves have a column of maturity 0. That is the short rate and no bond's yield, so it was not fitted. "
    "calibrate takes it as its short rate.",
)
CURVES_LEFT_OUT = Code(
    "curves_left_out",
    "warning",
    "some dates left out",
    "At least one curve has a date on which another input (a short rate, or the European or reference curves) has "
    "no value. The fit uses only the dates that the inputs share.",
    "supply the missing dates, or keep only the dates that all inputs share",
)
MIXED_FREQUENCIES = Code(
    "mixed_frequencies",
    "warning",
    "monthly and daily curves are mixed",
    "Of a country's curves and the reference curves, one has at most one date a month and the other has more. Only "
    "their common days are compared. Published monthly yields are usually means, labelled with the month's first "
    "day. The spread then includes the move of rates within the month, and months that begin on a holiday are lost.",
    'take the monthly means of all curves: with the flag --monthly, or in Python with .resample("MS").mean()',
)
NO_EXACT_PRICES = Code(
    "no_exact_prices",
    "serious",
    "the fitted model cannot be priced",
    "The fit used an approximate bond price, and the exact prices of the fitted model could not be computed. "
    "Either its drift pushes the rate to where the volatility is undefined, such as below zero, or the PDE "
    "solver finds no grid that is fine enough. The model cannot be used for prices.",
    'use pricing="exact"',
)
VOLATILITY_IMPRECISE = Code(
    "volatility_imprecise",
    "note",
    "curves do not determine the volatility",
    "Yields depend on σ only through a convexity term of at most σ²/(2β²), where β is the slope of the drift, "
    "and this can be far below the noise in the quotes. Here the estimate of σ is 0, or less than a third of "
    "the short rate's observed volatility, or 3 to 10 times that volatility. A t test of σ² at the 1% level "
    "finds that sampling error can explain the difference. The drift and the fitted yields are sound, but do "
    "not use σ for simulations or option prices.",
    "estimate the volatility from the time series of the short rate, with fit_series",
)
NEGATIVE_VARIANCE = Code(
    "negative_variance",
    "warning",
    "volatility estimated as zero",
    "The estimate of σ is 0. The fitted rate is then deterministic, so simulations and option prices are wrong. "
    "A zero can also arise by chance in a correct model, which gives the note volatility_imprecise instead. "
    "This warning means that chance is unlikely: the fit has failed another check too, or a t test at the 1% "
    "level finds σ² below the short rate's observed variance. Curves without dates give no such variance, so "
    "for them the test is whether the unconstrained estimate of σ² is below 0.",
    "fit a model of several factors with fit_curves",
)
RATE_AT_ZERO = Code(
    "rate_at_zero",
    "warning",
    "estimated short rate held at zero",
    "With γ > 0 the short rate cannot be negative, and on at least one day its estimate lies on that bound. The "
    "curves of those days are fitted too high, which also biases the parameters.",
    "set gamma to 0, which allows negative rates",
)
NOISE_BIAS = Code(
    "noise_bias",
    "warning",
    "bias from an estimated short rate",
    "The short rate is estimated from noisy quotes, so the fit has an errors-in-variables bias, which does "
    "not shrink with more days. For at least one significant parameter, this bias exceeds both 5% of the "
    "estimate and one standard error. The confidence intervals allow for it, but the estimates and the fitted "
    "model are not corrected.",
    'use weights="equal"',
)
SMALL_NOISE_BIAS = Code(
    "small_noise_bias",
    "note",
    "small bias from an estimated rate",
    "The short rate is estimated from noisy quotes, which biases the parameters slightly (errors in variables). "
    "The bias matters less than the sampling error, and the confidence intervals allow for both. The note "
    "appears in two cases: the maturities have unequal weights and the bias is between a half and one standard "
    "error, or the only biased estimates lie within two standard errors of zero.",
)
PDE_YIELDS = Code(
    "pde_yields",
    "note",
    "yields computed numerically",
    "The model has no closed form, so its yields were found by solving the pricing equation, to the stated "
    "absolute tolerance.",
)
RHO_GIVEN = Code(
    "rho_given",
    "note",
    "correlation not estimated",
    "Yields cannot separate the correlation ρ from the domestic volatility, so fit_convergence takes ρ as given. "
    "The estimate of σ_d is conditional on it.",
)
DOMESTIC_RATE = Code(
    "domestic_rate",
    "note",
    "estimates conditional on the domestic short rate",
    "The domestic short rate is not quoted, so fit_convergence either estimates it from the curves, or takes "
    "the shortest quote or a series of yours for it. This note says which. The estimates depend on that choice, "
    "so report it. The function and the command estimate the rate by default, whereas the pipeline takes the "
    "shortest quote.",
)
SIGN_DEPENDS_ON_RATE = Code(
    "sign_depends_on_rate",
    "warning",
    "sign of the domestic reversion not robust",
    "The domestic drift is a₁ + a₂ r_d + a₃ r_e, so the domestic short rate r_d reverts if a₂ < 0. The model "
    "was fitted twice: with r_d estimated from the curves, and with r_d observed (your series, or else the "
    "shortest quote). The two estimates of a₂ differ in sign, so these curves do not show whether the rate "
    "reverts. The confidence intervals do not allow for this choice.",
    "report both fits, or impose mean reversion, as with a2_bounds=(-30, -0.05)",
)
REPELLED = Code(
    "repelled",
    "warning",
    "the European rate repels the domestic one",
    "In the domestic drift a₁ + a₂ r_d + a₃ r_e, the estimate of a₃ is negative, so a rise of the European "
    "rate r_e pushes the domestic rate r_d down. The model may fit the curves, but it does not describe "
    "convergence.",
    "impose convergence, as with tie_speeds=True and a2_bounds=(-30, -0.05)",
)
RISK_FREE_UNDETERMINED = Code(
    "risk_free_undetermined",
    "warning",
    "the risk-free rate is poorly determined",
    "In the joint fit of estimate_spreads, the standard error of the risk-free rate, or the error in fitting the "
    "reference's shortest maturity, exceeds 25 bp in root mean square. One factor cannot fit both ends of the curves, "
    "so the rate may be wrong by percentage points. The spreads of long yields suffer less.",
    'use risk_free="fit_curves"',
)
RISK_FREE_EXTRAPOLATED = Code(
    "risk_free_extrapolated",
    "note",
    "the risk-free rate is an extrapolation",
    "The risk-free rate is the reference country's fitted yield at maturity zero, where there is no quote. If "
    "the pricing errors are persistent, the model's extrapolation is compared with a straight line through "
    "two short quotes. The difference is added to the standard error, and this note appears if it exceeds 5 "
    "bp. An interbank overnight rate can differ from the estimate by more than that standard error.",
)
REFERENCE_COUNTRY = Code(
    "reference_country",
    "note",
    "one spread is zero by definition",
    "Yields determine only the sum of the risk-free rate and a spread. The reference country is given no spread, "
    "so all other spreads are relative to it.",
)
FLAT_SPREAD = Code(
    "flat_spread",
    "note",
    "spread equal at all maturities",
    "A country has fewer than four maturities, too few to identify the level, drift and volatility of its spread. "
    "The spread is assumed equal at all maturities, and its standard error does not allow for that assumption.",
)
BEYOND_REFERENCE = Code(
    "beyond_reference",
    "warning",
    "risk-free curve extrapolated",
    "A country's longest maturity is more than twice the reference country's. The risk-free yield there is an "
    "extrapolation, whose error goes into the spread.",
    "leave those maturities out, or add longer ones to the reference country's curves",
)
