"""The findings of `fit_entry_odds`, and of any fit to gaps alone."""

from shortrates.estimation.core.findings import Code

GAPS_ALONE = Code(
    "gaps_alone",
    "note",
    "the model's yields are gaps",
    "The data were gaps between domestic and European rates, so no European model could be fitted, and the European "
    "rate of fit.model is zero. Add a European zero yield to the model's to get the domestic one. Options, paths and "
    "forecasts leave out the European rate and its risk.",
)
CURVES_TOO_SHORT = Code(
    "curves_too_short",
    "warning",
    "the curves are too short to tell",
    "On more than 25% of the dates the longest maturity ends before the next candidate date, as money-market curves "
    "do. Entry shows as a forward gap that vanishes on that date. Shorter curves show only a slope, which a spread "
    "outside the euro can have too, so the probability rests on the form of the model.",
    "give maturities that reach beyond the entry date",
)
ODDS_UNDETERMINED = Code(
    "odds_undetermined",
    "warning",
    "the probability is poorly determined",
    "The band of the probability of entry is wider than 0.5 on more than half of the dates. Entry and staying out "
    "give nearly the same gaps, as they do if the spread is small, or if it would close outside the euro too.",
    "give earlier dates, on which the gaps are wider, or hold outside_level and outside_speed with fixed",
)
WEAK_OUTSIDE_LEVEL = Code(
    "weak_outside_level",
    "note",
    "the level outside is weakly identified",
    "Parameters within the confidence region move the probability of entry by more than 0.1 on some date. The same "
    "long gap can mean a likely entry with a high level outside, or an unlikely one with a low level. The band "
    "allows for this, so report it with the estimate. Changes of the probability over time are more certain.",
    "hold outside_level with fixed, if you know it",
)
RISK_NEUTRAL_ODDS = Code(
    "risk_neutral_odds",
    "note",
    "risk-neutral probabilities",
    "The probabilities are those under which prices are expected discounted payoffs. Investors who fear that the "
    "country stays out give that outcome more weight than they believe it to have. The model has no premium for "
    "credit or liquidity, so a gap that would outlast entry is read as doubt about entry.",
)
