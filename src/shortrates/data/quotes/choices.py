"""The names of the quote conventions. The command line imports this, so it must not load numpy."""

QUOTE_CONVENTIONS = (
    "continuous",
    "simple_act360",
    "simple_act365",
    "annual",
    "semiannual",
    "par_annual",
    "par_semiannual",
    "discount_factors",
)
