"""What `fit_curves` offers. The command line's help reads this, so it imports nothing."""

PRICES_OF_RISK = ("constant", "affine")
MOST_FACTORS = 5
