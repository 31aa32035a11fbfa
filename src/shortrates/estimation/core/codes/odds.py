"""The findings of `fit_entry_odds`, and of any fit to gaps alone."""

from shortrates.estimation.core.findings import Code

GAPS_ALONE = Code(
    "gaps_alone",
    "note",
    "yields are relative to European yields",
    "The data were gaps between domestic and European rates, so no European model could be fitted, and the European "
    "rate of fit.model is zero. Add a European zero yield to the model's to get the domestic one. Options, paths and "
    "forecasts leave out the European rate and its risk.",
)
CURVES_TOO_SHORT = Code(
    "curves_too_short",
    "warning",
    "maturities end before the entry date",
    "On more than 25% of the dates, the longest maturity ends before the next candidate date of entry, as "
    "with money-market curves. The evidence for entry is that domestic and European forward rates are equal "
    "from that date on, and these curves do not reach it. They show only a narrowing spread, which can occur "
    "without entry too. The probability then depends on the model's assumptions more than on the data.",
    "give maturities that reach beyond the entry date",
)
ODDS_UNDETERMINED = Code(
    "odds_undetermined",
    "warning",
    "the probability is poorly determined",
    "On more than half of the dates, the confidence interval of the probability of entry is wider than 0.5. "
    "Entry and staying out imply nearly the same differences between domestic and European yields. That "
    "happens if the spread is small, or if it would close outside the euro too.",
    "give earlier dates, on which the gaps are wider, or hold outside_level and outside_speed with fixed",
)
SAMPLE_DEPENDENT_ODDS = Code(
    "sample_dependent_odds",
    "warning",
    "the probability depends on the sample",
    "Another period would give another probability of entry, so it is less certain than its band shows. The "
    "band assumes that speed, outside_speed and outside_level are constant in time, and one of two checks "
    "contradicts this. The first fits the data again without the first quarter of the dates. It fails if, on "
    "more than 25% of the remaining dates, the new probability lies more than 0.05 outside the 95% band. The "
    "second is a likelihood ratio test, at the 1% level, of equal parameters in the two halves of the sample.",
    "fit a shorter period too, and report both fits",
)
WEAK_OUTSIDE_LEVEL = Code(
    "weak_outside_level",
    "note",
    "spread's level without entry weakly identified",
    "The parameter outside_level is the long-run spread if the country stays out of the euro. The same "
    "difference between long domestic and European yields can mean a likely entry with a high outside_level, or "
    "an unlikely entry with a low one. Here, parameters that fit about equally well change the probability of "
    "entry by more than 0.1 on some date. The probability's band allows for this, so report the band with the "
    "estimate. Changes of the probability over time are more certain than its level.",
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
