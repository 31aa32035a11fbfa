"""What `fit_curves` and `forecast` offer. The command line's help reads this, so it imports nothing."""

PRICES_OF_RISK = ("constant", "affine")
MOST_FACTORS = 5
DRIFTS = ("auto", "trend", "none", "fitted")
BANDS = ("auto", "historical", "model")
