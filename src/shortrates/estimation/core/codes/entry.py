"""The findings of `fit_euro_entry`, `fit_convergence_series` and `implied_entry`."""

from shortrates.estimation.core.findings import Code

# The data
APART_AFTER_ENTRY = Code(
    "apart_after_entry",
    "warning",
    "the rates differ after entry",
    "Over the first 10 dates from entry on, the median absolute spread exceeds 25 bp, whereas two rates of one "
    "currency are equal. If the entry date is too early, or the spread holds a premium, the speed is biased.",
    "correct the entry date, or use two rates of the same maturity and credit risk",
)
COPIED_SERIES = Code(
    "copied_series",
    "warning",
    "the domestic rate copies the European one",
    "The two rates are exactly equal on the last 3 or more dates. Some publishers fill a member's series with the "
    "European one, from years before its entry. Those dates are left out, so prices start earlier.",
    "take the domestic rate from its national source",
)
DIFFERENT_FREQUENCIES = Code(
    "different_frequencies",
    "warning",
    "the series differ in frequency",
    "One series is monthly or rarer, the other is more frequent, and averaged is False. Only their common days are "
    "used. If the rarer one holds means, the spread compares a mean with one day's quote, which inflates its "
    "volatility.",
    "pass averaged=True if the rarer series holds means",
)
DATES_AFTER_ENTRY = Code(
    "dates_after_entry",
    "note",
    "dates from entry on left out",
    "The model describes the time before entry, so later dates are not used. Prices and forecasts start from the "
    "last date before entry.",
)
MONTHLY_MEANS_TAKEN = Code(
    "monthly_means_taken",
    "note",
    "one series averaged by month",
    "With averaged=True, a daily or weekly series beside a monthly one is replaced by its monthly means. A first or "
    "last month that lacks more than 7 days is left out.",
)
TAKEN_AS_SHORT_RATES = Code(
    "taken_as_short_rates",
    "note",
    "the data are taken as short rates",
    "The data are monthly or rarer, and neither maturity nor averaged was given. Published monthly rates are often "
    "means of 3-month rates. These move less than the short rate, so its volatility would be biased downwards by a "
    "quarter or more.",
    "if they are monthly means of 3-month rates, give maturity=0.25 and averaged=True",
)
EUROPEAN_SAMPLING_IGNORED = Code(
    "european_sampling_ignored",
    "warning",
    "European quotes taken as short rates",
    "A maturity or averaged=True was given with a European model other than Vasicek. Only the Vasicek likelihood "
    "allows for them, so the European volatility is biased downwards. The spread's likelihood allows for both.",
    "leave out model, so that the European rate follows the Vasicek model",
)
BEYOND_EUROPEAN_CURVES = Code(
    "beyond_european_curves",
    "warning",
    "domestic maturities beyond the European ones",
    "The longest domestic maturity is more than twice the longest European one. There the spread is measured "
    "against extrapolated European yields, whose errors bias its speed and its price of risk.",
    "leave out the domestic maturities beyond the longest European one",
)

# The fitted model
SLOWEST_SPEED = Code(
    "slowest_speed",
    "warning",
    "mean reversion at its lower bound",
    "A speed of mean reversion is estimated at its lower bound, so the sample shows no reversion. The bound "
    "is 0.01 a year for b (the domestic rate's reversion to the European one) and for c or kappa (the "
    "European rate's reversion to its level), and 0 for speed (the closing of the spread before entry). That "
    "standard error is not valid, and long-term prices and forecasts are unreliable.",
    "hold that speed at a plausible value with fixed",
)
NEGATIVE_INTERCEPT = Code(
    "negative_intercept",
    "note",
    "a is negative, but not significantly",
    "The domestic drift is a + b(r_e − r_d). With gamma_d > 0 the rate must stay positive, which needs a ≥ 0. "
    "The estimate of a is negative, but its 95% interval includes zero, as happens in half or more of the "
    "samples where a is zero. The estimates and the test of a = 0 are valid, but the model gives no exact "
    "prices or paths until a is held at zero.",
    'to price or simulate, fit again with fixed={"a": 0}',
)
JUMP = Code(
    "jump",
    "warning",
    "a jump in the data",
    "The largest standardised residual is so large that a sample of normal residuals would contain one with a "
    "probability below 0.1% (a Bonferroni bound). The model has no jumps, so that move inflates its volatility.",
    "correct the quote if it is wrong, or fit only the dates on one side of it",
)
SPIKES = Code(
    "spikes",
    "warning",
    "a run of spikes",
    "The spread or the European rate jumps away from its level and returns within 6 dates, as in a currency "
    "crisis. One of these moves exceeds 5 robust standard deviations, and together they raise the volatility "
    "by over 10%. The model mistakes the way back for fast mean reversion with a high volatility, which "
    "distorts its estimates, tests and forecasts. The test for a single jump can miss such an episode.",
    "use robust=True, which leaves those dates out",
)
SPIKES_LEFT_OUT = Code(
    "spikes_left_out",
    "note",
    "spikes left out",
    "With robust=True, short episodes in which a rate jumps away and returns are treated as missing data (the "
    "finding spikes has the test). The model then describes calm periods, and its prices and prediction "
    "intervals do not allow for another such episode.",
)
NOISY_SPREAD = Code(
    "noisy_spread",
    "warning",
    "a noisy spread",
    "The standard deviation of the noise in the quoted spread, pricing_error, exceeds 25 bp. That is more than "
    "errors in quotes explain, so the spread does not close as the model assumes.",
    "correct the entry date and any wrong quotes, or use two rates of the same maturity and credit risk",
)
SPREAD_OUTSIDE_BAND = Code(
    "spread_outside_band",
    "warning",
    "the spread leaves the model's band",
    "On more than 25% of the dates the spread lies outside the 99% band that the model predicts from the first "
    "date. Each move may be likely, but the path as a whole is not, so one speed does not describe the sample.",
    "fit only the later dates, from when the spread began to close",
)
MAGNIFIED_SPREAD = Code(
    "magnified_spread",
    "warning",
    "the last short rate is poorly determined",
    "The last quote is for a loan that ends after entry. The spread is zero for part of that loan, so the "
    "quoted spread is scaled up to give today's spread between the short rates, and any credit premium or "
    "error is scaled up with it. Here the two differ by more than 50 bp. The short rate on the last date, and "
    "yields shorter than the quoted one, are unreliable.",
    "end the data at least one maturity before entry",
)
MISSES_LONG_YIELDS = Code(
    "misses_long_yields",
    "warning",
    "poor fit to the long yields",
    "The model's long yields differ from the given ones by more than 50 bp, in RMSE or on the last date. The prices "
    "of risk are constant and match only the means of those yields, so long bonds are mispriced.",
    "to price long bonds, fit the domestic and the European curves with fit_convergence",
)
RISK_FROM_LONG_YIELDS = Code(
    "risk_from_long_yields",
    "note",
    "prices of risk from the long yields",
    "With long_yields, the two prices of risk are set so that the model matches the means of those yields, "
    "including any credit premium. fit.model is then risk-neutral, and fit.real_model has the real-world drifts.",
)
CORRELATION_HELD = Code(
    "correlation_held",
    "note",
    "correlation fixed at zero",
    "The correlation ρ between the spread and the European rate is fixed at 0. When both inputs are yield "
    "curves, it can be estimated only if the European model is Gaussian: any other would need a PDE to be "
    "solved for every date. The other estimates are conditional on ρ = 0.",
)

# The implied date
NO_IMPLIED_DATE = Code(
    "no_implied_date",
    "serious",
    "the curves imply no date",
    'The interval for the date runs from today to "never": the gaps between the curves are too small relative to '
    "their noise. The best date is arbitrary.",
    "use the curves of a day on which they lie further apart",
)
NO_EARLIEST_DATE = Code(
    "no_earliest_date",
    "warning",
    "only an upper bound for the date",
    "The confidence interval for the entry date starts today, so only its upper end is informative. Every "
    "entry date before the shortest maturity gives the same shape of the differences between domestic and "
    "European yields. The curves cannot tell those dates apart, nor determine today's spread between the "
    "short rates.",
    "give shorter maturities",
)
DATE_BEYOND_MATURITIES = Code(
    "date_beyond_maturities",
    "warning",
    "the date lies beyond the curves",
    "The best date is later than the longest maturity. It is extrapolated from the slope of the gaps, and so depends "
    "on the assumed speed.",
    "give longer maturities, or subtract any credit premium from the domestic curve",
)
MISSES_GAPS = Code(
    "misses_gaps",
    "warning",
    "poor fit to the yield differentials",
    "The gaps, which are domestic less European yields, are fitted with an RMSE above 10 bp. The model "
    "explains them by a spread that closes on entry. They contain something else too, such as credit premia, "
    "so the entry date and the probabilities are biased.",
    "leave out the longest maturities",
)
SPEED_ASSUMED = Code(
    "speed_assumed",
    "note",
    "the date depends on the assumed speed",
    "One day's curves can hardly distinguish a late date from a low speed, so the speed is given and the interval "
    "ignores its uncertainty. The note gives the date at half and at twice that speed.",
)
MATURITIES_LEFT_OUT = Code(
    "maturities_left_out",
    "note",
    "some domestic maturities left out",
    "Domestic maturities outside the range of the European curve are not used, since that curve is interpolated but "
    "not extrapolated.",
)
